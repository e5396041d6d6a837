import { hasCapacities } from '../../engine/capacity/pools.ts';
import type { assessEarliest, assessRisk } from '../../engine/compare/simulate.ts';
import type { DecoupleOptions } from '../../engine/decoupling/decouple.ts';
import type { allMetrics } from '../../engine/metrics/metrics.ts';
import { NoScheduleError } from '../../engine/network/faults.ts';
import { resolveSettings, type SolveOptions } from '../../engine/options.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { solveWithWindows, type Solution } from '../../engine/solve.ts';
import { UnsupportedError } from '../../engine/unsupported.ts';
import type { Mode } from '../../plan/modes.ts';
import type { Plan } from '../../plan/plan.ts';
import { hasSeveralCalendars } from '../../plan/time/calendars.ts';
import type { Solved, Split } from '../outcome.ts';
import { packOutcome, planReceiver, type PackedOutcome, type SentPlan } from '../transport.ts';

type Question<Options> = (plan: SentPlan, options: Options) => Promise<PackedOutcome>;

type Later<Work> = Work extends (plan: Plan, ...rest: infer Rest) => infer Answer
  ? (plan: SentPlan, ...rest: Rest) => Promise<Answer>
  : never;

interface Methods {
  /** With `isDraft` it may give a first answer, and then says so. */
  solve: Question<SolveOptions>;
  split: Question<DecoupleOptions>;
  replan: Question<SolveOptions>;
  /** Ends the question that is under way with an `AbortError`, at its next checkpoint. */
  stop(): void;
  assessRisk: Later<typeof assessRisk>;
  assessEarliest: Later<typeof assessEarliest>;
  metrics: Later<typeof allMetrics>;
}

const loadSimulation = (): Promise<typeof import('../../engine/compare/simulate.ts')> =>
  import('../../engine/compare/simulate.ts');

/** Below this size the full answer comes about as soon as a first one would. */
const FEWEST_TASKS_FOR_A_DRAFT = 1000;

function isSlowToSolve(plan: Plan, mode: Mode): boolean {
  if (mode === 'safe') return true;
  const isSearched = hasCapacities(plan) || hasSeveralCalendars(plan) || mode === 'eaf' || mode === 'eaaf';
  return isSearched && plan.tasks.length >= FEWEST_TASKS_FOR_A_DRAFT;
}

/** The Safest mode has a first answer of its own, for when there is no last solution to go by. */
const lacksChances = ({ mode, safety }: Schedule): boolean => mode === 'safe' && !safety;

export function solverService(onProgress: (fraction: number) => void): Methods {
  const receive = planReceiver();
  let running = new AbortController();
  let last: Solution | undefined;

  async function firstAnswer(plan: Plan, options: SolveOptions): Promise<Schedule | undefined> {
    const { mode, leximin } = resolveSettings(options, plan);
    const isSameGoal = last?.schedule.mode === mode && last.schedule.leximin === leximin;
    if (!last || !isSameGoal || plan.partOf || !isSlowToSolve(plan, mode)) return undefined;
    return (await import('../../engine/draft.ts')).draftFrom(last, plan);
  }

  /** A plan that cannot be met is an answer like any other. Only a crash is thrown. */
  function question<Options>(
    answer: (plan: Plan, options: Options) => Promise<Omit<Solved, 'kind'>>,
  ): Question<Options> {
    return async (sent, options) => {
      const { signal } = (running = new AbortController());
      try {
        // No effort goes into an order within the capacities here. The search service writes one into the plan.
        const solved = await answer(receive(sent), { ...options, effort: 0, onProgress, signal });
        return packOutcome({
          kind: 'solved',
          ...(lacksChances(solved.schedule) && { isDraft: true }),
          ...solved,
        });
      } catch (error) {
        if (error instanceof NoScheduleError)
          return { kind: 'fault', fault: error.fault, isFromPins: error.name === 'PinError' };
        if (error instanceof UnsupportedError) return { kind: 'unsupported', message: error.message };
        throw error;
      }
    };
  }

  function later<Rest extends unknown[], Answer>(
    load: () => Promise<(plan: Plan, ...rest: Rest) => Answer>,
  ): (sent: SentPlan, ...rest: Rest) => Promise<Answer> {
    return async (sent, ...rest) => {
      // Plans must be received in the order in which they were sent.
      const plan = receive(sent);
      return (await load())(plan, ...rest);
    };
  }

  // A first visit only solves, so all else is fetched when it is first needed.
  return {
    solve: question(async (plan, options) => {
      const draft = options.isDraft && (await firstAnswer(plan, options));
      if (draft) return { schedule: draft, isDraft: true };
      const solution = await solveWithWindows(plan, options);
      const { schedule } = solution;
      if (!lacksChances(schedule)) last = solution;
      const noFreedom =
        schedule.flexibility > 0
          ? undefined
          : (await import('../../engine/explain/no-freedom.ts')).explainNoFreedom(plan, schedule);
      const ranges = plan.partOf && (await import('./part-ranges.ts')).rangesBeforeChoosing(plan, schedule);
      return { schedule, noFreedom, ranges };
    }),
    split: question(async (plan, options) => {
      const { decoupleEachWay } = await import('../../engine/decoupling/decouple.ts');
      const each = await decoupleEachWay(plan, options);
      const decoupling = each.find(({ method }) => method === options.method) ?? each[0];
      const totals = Object.fromEntries(each.map(({ method, schedule }) => [method, schedule.flexibility]));
      return { schedule: decoupling.schedule, split: { decoupling, totals: totals as Split['totals'] } };
    }),
    replan: question(async (plan, options) => {
      const { replan } = await import('../../engine/run/replan.ts');
      const { schedule, ...progress } = await replan(plan, options);
      return { schedule, progress };
    }),
    stop: () => running.abort(),
    assessRisk: later(async () => (await loadSimulation()).assessRisk),
    assessEarliest: later(async () => (await loadSimulation()).assessEarliest),
    metrics: later(async () => (await import('../../engine/metrics/metrics.ts')).allMetrics),
  };
}
