import type { assessEarliest, assessRisk } from '../../engine/compare/simulate.ts';
import type { DecoupleOptions } from '../../engine/decoupling/decouple.ts';
import type { allMetrics } from '../../engine/metrics/metrics.ts';
import { NoScheduleError } from '../../engine/network/faults.ts';
import type { SolveOptions } from '../../engine/options.ts';
import { solve } from '../../engine/solve.ts';
import { UnsupportedError } from '../../engine/unsupported.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Solved, Split } from '../outcome.ts';
import { packOutcome, planReceiver, type PackedOutcome, type SentPlan } from '../transport.ts';

type Question<Options> = (plan: SentPlan, options: Options) => Promise<PackedOutcome>;

type Later<Work extends (...input: never[]) => unknown> = (
  ...input: Parameters<Work>
) => Promise<Awaited<ReturnType<Work>>>;

interface Methods {
  solve: Question<SolveOptions>;
  split: Question<DecoupleOptions>;
  replan: Question<SolveOptions>;
  assessRisk: Later<typeof assessRisk>;
  assessEarliest: Later<typeof assessEarliest>;
  metrics: Later<typeof allMetrics>;
}

const loadSimulation = (): Promise<typeof import('../../engine/compare/simulate.ts')> =>
  import('../../engine/compare/simulate.ts');

export function solverService(onProgress: (fraction: number) => void): Methods {
  const receive = planReceiver();

  /** A plan that cannot be met is an answer like any other. Only a crash is thrown. */
  function question<Options>(
    answer: (plan: Plan, options: Options) => Promise<Omit<Solved, 'kind'>>,
  ): Question<Options> {
    return async (sent, options) => {
      try {
        // No effort goes into an order within the capacities here. The search service writes one into the plan.
        const solved = await answer(receive(sent), { ...options, effort: 0, onProgress });
        return packOutcome({ kind: 'solved', ...solved });
      } catch (error) {
        if (error instanceof NoScheduleError)
          return { kind: 'fault', fault: error.fault, isFromPins: error.name === 'PinError' };
        if (error instanceof UnsupportedError) return { kind: 'unsupported', message: error.message };
        throw error;
      }
    };
  }

  // A first visit only solves, so all else is fetched when it is first needed.
  return {
    solve: question(async (plan, options) => {
      const schedule = await solve(plan, options);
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
    assessRisk: async (...input) => (await loadSimulation()).assessRisk(...input),
    assessEarliest: async (...input) => (await loadSimulation()).assessEarliest(...input),
    metrics: async (...input) => (await import('../../engine/metrics/metrics.ts')).allMetrics(...input),
  };
}
