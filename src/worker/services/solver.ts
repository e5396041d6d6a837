import { simulate } from '../../engine/compare/simulate.ts';
import { decoupleEachWay, type DecoupleOptions } from '../../engine/decoupling/decouple.ts';
import { explainNoFreedom } from '../../engine/explain/no-freedom.ts';
import { allMetrics } from '../../engine/metrics/metrics.ts';
import { NoScheduleError } from '../../engine/network/faults.ts';
import type { Settings } from '../../engine/options.ts';
import { replan } from '../../engine/run/replan.ts';
import { solve } from '../../engine/solve.ts';
import { UnsupportedError } from '../../engine/solvers/solver.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Solved, Split } from '../outcome.ts';
import { packOutcome, planReceiver, type PackedOutcome, type SentPlan } from '../transport.ts';

type Question<Options> = (plan: SentPlan, options: Options) => Promise<PackedOutcome>;

interface Methods {
  solve: Question<Settings>;
  split: Question<DecoupleOptions>;
  replan: Question<Settings>;
  simulate: typeof simulate;
  metrics: typeof allMetrics;
}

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

  return {
    solve: question(async (plan, options) => {
      const schedule = await solve(plan, options);
      return { schedule, noFreedom: explainNoFreedom(plan, schedule) };
    }),
    split: question(async (plan, options) => {
      const each = await decoupleEachWay(plan, options);
      const decoupling = each.find(({ method }) => method === options.method) ?? each[0];
      const totals = Object.fromEntries(each.map(({ method, schedule }) => [method, schedule.flexibility]));
      return { schedule: decoupling.schedule, split: { decoupling, totals: totals as Split['totals'] } };
    }),
    replan: question(async (plan, options) => {
      const { schedule, ...progress } = await replan(plan, options);
      return { schedule, progress };
    }),
    simulate,
    metrics: allMetrics,
  };
}
