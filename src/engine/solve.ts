import type { Plan } from '../plan/plan.ts';
import { hasCapacities } from './capacity/pools.ts';
import { checkWithHints } from './check.ts';
import { buildNetwork, type Network } from './network/network.ts';
import { resolveSettings, underOptions, type SolveOptions, type SolverName } from './options.ts';
import { buildSchedule, type Schedule } from './schedule.ts';
import { solveFast } from './solvers/fast/solver.ts';
import { phase, type Checkpoint, type Solver } from './solvers/solver.ts';
import { placeWindows } from './windows.ts';

/** Only the fast solver is in the editor's first load. */
const thesis = (): Promise<typeof import('./solvers/thesis/solver.ts')> =>
  import('./solvers/thesis/solver.ts');

const SOLVER_BY_NAME: Record<SolverName, Solver> = {
  auto: solveFast,
  glpk: async (...input) => (await import('./solvers/glpk/solver.ts')).solveWithGlpk(...input),
  thesis: async (...input) => (await thesis()).solveAsThesis(...input),
};

const REPORT_EVERY_MS = 40;
/** The part of a solve's progress that the search for an order takes. */
const SEARCH_SHARE = 0.9;

/** Plans without capacities never load the search. */
const ordering = (): Promise<typeof import('./capacity/ordering.ts')> => import('./capacity/ordering.ts');

function checkpointFor({ onProgress, signal }: SolveOptions): Checkpoint {
  let reportedAt = Date.now();
  let furthest = 0;
  return async (fraction) => {
    furthest = Math.min(1, Math.max(furthest, fraction));
    if (Date.now() - reportedAt >= REPORT_EVERY_MS) {
      onProgress?.(furthest);
      // Whoever aborts needs a turn of the event loop to do so.
      if (signal) await new Promise((resolve) => setTimeout(resolve));
      reportedAt = Date.now();
    }
    signal?.throwIfAborted();
  };
}

export function requireSafe(plan: Plan, schedule: Schedule, network: Network): void {
  const [violation] = checkWithHints(plan, schedule, network.linkEnds);
  if (violation)
    throw new Error(`The windows failed their check, so they are withheld. ${violation.message}`);
}

/**
 * Gives each task a window of starts. Rejects with a `NoScheduleError` when the plan cannot be met, and
 * never returns a schedule that the checker has not passed.
 */
export async function solve(given: Plan, options: SolveOptions = {}): Promise<Schedule> {
  const settings = resolveSettings(options, given);
  const plan = underOptions(given, options);
  options.signal?.throwIfAborted();
  if (settings.solver === 'thesis') (await thesis()).requireThesisModel(plan, settings);
  const checkpoint = checkpointFor(options);
  const searching = hasCapacities(plan) && options.effort !== 0 ? SEARCH_SHARE : 0;
  const network = hasCapacities(plan)
    ? await (
        await ordering()
      ).orderedNetwork(plan, { ...options, ...settings }, phase(checkpoint, 0, searching))
    : buildNetwork(plan, options.deadline);
  const widths = network.crewSize.some((count) => count > 0)
    ? await SOLVER_BY_NAME[settings.solver](network, settings, phase(checkpoint, searching, 1))
    : new Float64Array(network.size);
  const schedule = buildSchedule(plan, network, settings, placeWindows(network, widths));
  requireSafe(plan, schedule, network);
  options.onProgress?.(1);
  return schedule;
}

/** The plan with the search for an order done, so that solves with an effort of 0 give its result. */
export async function searchedPlan(given: Plan, options: SolveOptions): Promise<Plan> {
  resolveSettings(options, given);
  const plan = underOptions(given, options);
  if (!hasCapacities(plan) || options.effort === 0) return plan;
  return (await ordering()).withOrder(plan, options, checkpointFor(options));
}
