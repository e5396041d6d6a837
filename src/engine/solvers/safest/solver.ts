// The Safest mode: as many promises kept as can be, while the deadline and each due date keep their chance.
//
// Only the openings of windows put a limit at risk, so each opening gets a bound. Within the bounds, leximin shares
// out the time by each task's need. Runs of the simulation then correct the bounds, and the round repeats.
// Effort is counted in tasks and runs, so every machine gives the same windows.
import type { Plan } from '../../../plan/plan.ts';
import { confidenceOf } from '../../../plan/settings.ts';
import type { Grid } from '../../grid.ts';
import type { Network } from '../../network/network.ts';
import type { TriedWindows } from '../../risk/safety.ts';
import { Simulation } from '../../risk/simulation.ts';
import { earliestWindows, Tally, tallyAll } from '../../risk/tally.ts';
import type { Windows } from '../../windows.ts';
import { drive, phase, type Checkpoint } from '../solver.ts';
import { Caution } from './caution.ts';
import { widthsByNeed } from './needs.ts';
import { closingBefore, Openings, windowsOpeningBy } from './openings.ts';

/** The rounds, and the runs in each, fall as the plan grows. */
const TASKS_IN_ROUNDS = 10_000;
const [FEWEST_ROUNDS, MOST_ROUNDS] = [2, 5];
const TASKS_IN_RUNS = 200_000;
const [FEWEST_RUNS, MOST_RUNS] = [100, 2000];

const clamped = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, Math.round(value)));

/** A first answer in a few passes. It loses no run that earliest starts win. */
export function harmlessWindows(plan: Plan, network: Network, grid: Grid): Windows {
  const simulation = new Simulation(plan, network);
  return windowsOpeningBy(network, grid, new Openings(simulation, grid, 0).last(), simulation.overruns.most);
}

export async function safestWindows(
  plan: Plan,
  network: Network,
  grid: Grid,
  checkpoint: Checkpoint,
): Promise<TriedWindows> {
  const simulation = new Simulation(plan, network);
  const rounds = clamped(TASKS_IN_ROUNDS / network.size, FEWEST_ROUNDS, MOST_ROUNDS);
  const runs = clamped(TASKS_IN_RUNS / network.size, FEWEST_RUNS, MOST_RUNS);
  const earliest = await drive(tallyAll(simulation, earliestWindows(network)), phase(checkpoint, 0, 0.3));
  const caution = new Caution(simulation, earliest, confidenceOf(plan));
  const openings = new Openings(simulation, grid, runs);
  const lastOpenings = (): Float64Array => openings.last(caution.byTask());
  const placed = (width: Float64Array): Windows => windowsOpeningBy(network, grid, lastOpenings(), width);

  let width: Float64Array = new Float64Array(0);
  for (let round = 0; round < rounds; round++) {
    const done = 0.3 + (0.3 * round) / rounds;
    if (round > 0) caution.adjust(new Tally(simulation, placed(width)).playFirst(runs));
    width = await drive(
      widthsByNeed(closingBefore(network, lastOpenings()), grid, simulation.overruns.most),
      phase(checkpoint, done, done),
    );
  }

  const tried = await drive(tallyAll(simulation, placed(width)), phase(checkpoint, 0.6, 0.8));
  const isRaised = await caution.settle(tried, async (failing) => {
    await checkpoint(0.8);
    const tally = new Tally(simulation, placed(width));
    for (const run of failing) tally.play(run);
    return tally;
  });
  const own = isRaised ? await drive(tallyAll(simulation, placed(width)), phase(checkpoint, 0.8, 1)) : tried;
  return { ...own.windows, tallies: { own, earliest } };
}
