import { updatePlan } from '../plan/edits.ts';
import type { Plan, PlanSettings } from '../plan/plan.ts';
import { widthLimits } from '../plan/settings.ts';
import { hasCapacities } from './capacity/pools.ts';
import { checkWithHints } from './check.ts';
import { boundsOnGrid, EXACT, gridOf, roundedToGrid } from './grid.ts';
import { buildNetwork, type Network } from './network/network.ts';
import {
  resolveSettings,
  withPlanOptions,
  type Settings,
  type SolveOptions,
  type SolverName,
} from './options.ts';
import type { TriedWindows } from './risk/safety.ts';
import { buildSchedule, crossesCalendars, type Schedule } from './schedule.ts';
import { solveFast } from './solvers/fast/solver.ts';
import { drive, phase, type Checkpoint, type Solver } from './solvers/solver.ts';
import { placeWindows, type Windows } from './windows.ts';

const loadThesis = (): Promise<typeof import('./solvers/thesis/solver.ts')> =>
  import('./solvers/thesis/solver.ts');

/** The two solvers that are there for comparison load on demand. */
const SOLVER_BY_NAME: Record<SolverName, Solver> = {
  auto: solveFast,
  glpk: async (...job) => (await import('./solvers/glpk/solver.ts')).solveWithGlpk(...job),
  thesis: async (...job) => (await loadThesis()).solveAsThesis(...job),
};

// The search is as large as all the solvers together, and most plans never need it.
const loadSearch = (): Promise<typeof import('./capacity/ordered-network.ts')> =>
  import('./capacity/ordered-network.ts');

const REPORT_EVERY_MS = 40;
/** The part of a solve's progress that the search for an order takes. */
const SEARCH_SHARE = 0.9;

export function checkpointFor({ onProgress, signal }: SolveOptions): Checkpoint {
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

/** Windows in the nodes' own times. It reads the graph, `earliest`, `latest`, the weights and the crews. */
export async function solveNetwork(
  network: Network,
  settings: PlanSettings & Partial<Settings>,
  checkpoint: Checkpoint = () => Promise.resolve(),
): Promise<Windows> {
  const solver = SOLVER_BY_NAME[settings.solver ?? 'auto'];
  if (!network.crewSize.some((count) => count > 0))
    return placeWindows(network, new Float64Array(network.size));
  if (!crossesCalendars(network)) return placeWindows(network, await solver(network, settings, checkpoint));
  const { solveAcrossCalendars } = await import('./solvers/calendars/solver.ts');
  return solveAcrossCalendars(network, settings, solver, checkpoint);
}

/** The windows that the mode gives, within the plan's `step` and `enough`. */
export async function windowsFor(
  plan: Plan,
  given: Network,
  settings: PlanSettings & SolveOptions,
  checkpoint: Checkpoint,
): Promise<Windows> {
  const grid = gridOf(plan, given);
  const enough = widthLimits(plan);
  const network = enough ? { ...given, enough } : given;
  if (settings.mode === 'safe') {
    const { harmlessWindows, safestWindows } = await import('./solvers/safest/solver.ts');
    return settings.isDraft
      ? harmlessWindows(plan, network, grid)
      : safestWindows(plan, network, grid, checkpoint);
  }
  if (grid === EXACT) return solveNetwork(network, settings, checkpoint);
  const rounded = boundsOnGrid(network, grid);
  return roundedToGrid(rounded, grid, await solveNetwork(rounded, settings, checkpoint), settings);
}

/** The schedule, which in the Safest mode has its chances. */
export async function scheduleOf(
  plan: Plan,
  network: Network,
  settings: PlanSettings & SolveOptions,
  windows: Windows,
): Promise<Schedule> {
  const schedule = buildSchedule(plan, network, settings, windows);
  if (settings.mode !== 'safe' || settings.isDraft) return schedule;
  return (await import('./risk/safety.ts')).withSafety(schedule, plan, network, windows);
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
  return (await solveWithWindows(given, options)).schedule;
}

export interface Solution {
  plan: Plan;
  schedule: Schedule;
  /** As the solver gave them, in the nodes' own times. */
  windows: TriedWindows;
}

/** The same as `solve`, with what a caller needs to build on the answer. */
export async function solveWithWindows(given: Plan, options: SolveOptions): Promise<Solution> {
  const settings = resolveSettings(options, given);
  const plan = withPlanOptions(given, options);
  options.signal?.throwIfAborted();
  if (settings.solver === 'thesis') (await loadThesis()).requireThesisModel(plan, settings);
  const checkpoint = checkpointFor(options);
  const searching = hasCapacities(plan) && options.effort !== 0 ? SEARCH_SHARE : 0;
  const network = hasCapacities(plan)
    ? await drive(
        (await loadSearch()).orderedNetwork(plan, { ...options, ...settings }),
        phase(checkpoint, 0, searching),
      )
    : buildNetwork(plan, options.deadline);
  const goal = { ...options, ...settings };
  const windows = await windowsFor(plan, network, goal, phase(checkpoint, searching, 1));
  const schedule = await scheduleOf(plan, network, goal, windows);
  requireSafe(plan, schedule, network);
  options.onProgress?.(1);
  return { plan: given, schedule, windows };
}

/** Searches for an order and stores it in the plan. Later solves with an effort of 0 then use that order. */
export async function searchedPlan(given: Plan, options: SolveOptions): Promise<Plan> {
  resolveSettings(options, given);
  const plan = withPlanOptions(given, options);
  if (!hasCapacities(plan) || options.effort === 0) return plan;
  const { SearchInput } = await import('./capacity/search-input.ts');
  const search = (await loadSearch()).currentOrder(new SearchInput(plan, options.deadline), options.effort);
  return updatePlan(plan, { capacityOrder: await drive(search, checkpointFor(options)) });
}
