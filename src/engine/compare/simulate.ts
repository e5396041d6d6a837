// How any schedule fares under delays.
import { NEWEST_PLAN_VERSION, type Delays as PlanDelays, type Plan } from '../../plan/plan.ts';
import { delaysOf } from '../../plan/settings.ts';
import { withClashesSetAside } from '../../plan/versions.ts';
import { withAddedLimits } from '../capacity/added-limits.ts';
import { buildNetwork } from '../network/network.ts';
import { timelineOf, Timelines } from '../network/timeline.ts';
import { withPlanOptions } from '../options.ts';
import { bindingsOf, windowsOf, withDeadlineOf } from '../read-schedule.ts';
import { FINISH_SHARES } from '../risk/describe.ts';
import { finishAt } from '../risk/safety.ts';
import { Simulation } from '../risk/simulation.ts';
import { earliestWindows, tallyAll, type Tally } from '../risk/tally.ts';
import type { Finish, Schedule } from '../schedule.ts';
import { runToEnd } from '../solvers/solver.ts';

/** `chance` and `size` replace the plan's. One seed gives the same overruns for every schedule of a plan. */
export interface Delays extends PlanDelays {
  seed: number;
}

export interface Odds {
  runs: number;
  deadline: number;
  /** The chance that all the crew's tasks keep their promises. */
  crews: { id: string | null; chance: number }[];
}

export interface Risk extends Odds {
  /** The share of the tasks that end by the time that their window gives. */
  promisesKept: number;
  /** The chance of that for each task, in the plan's order. Null for finished work and level of effort. */
  taskChances: (number | null)[];
  /** When the plan has ended in 50%, 80% and 90% of the runs. */
  finish: Record<(typeof FINISH_SHARES)[number], Finish>;
  /** The times, on the plan's calendar, by which 1%, 2% and so on up to all of the runs have ended. */
  finishTimes: number[];
  /** The tasks whose overruns delay the finish most, and by how much of their own working time on average. */
  drivers: { id: string; delay: number }[];
}

const MOST_DRIVERS = 8;

/** The plan with these delays as its own. */
export function withDelays(plan: Plan, delays: Partial<PlanDelays>): Plan {
  const own = delaysOf(plan);
  const { chance = own.chance, size = own.size } = delays;
  if (!(chance >= 0 && chance <= 1 && size >= 0))
    throw new RangeError('The chance must be from 0 to 1, and the size at least 0.');
  if (chance === own.chance && size === own.size) return plan;
  return { ...withClashesSetAside(plan), version: NEWEST_PLAN_VERSION, delays: { chance, size } };
}

function tallyOf(given: Plan, schedule: Schedule, delays: Partial<Delays>, isEarliest = false): Tally {
  const plan = withDelays(given, delays);
  const limited = withDeadlineOf(withAddedLimits(plan, schedule.addedLimits), schedule);
  const solved = withPlanOptions(limited, { allowLate: schedule.late && true });
  const network = buildNetwork(solved, undefined, schedule.addedLinks, bindingsOf(plan, schedule));
  const windows = isEarliest ? earliestWindows(network) : windowsOf(network, schedule.tasks);
  return runToEnd(tallyAll(new Simulation(solved, network, delays.seed), windows));
}

function oddsOf({ runs, deadlineChance, crewBroken }: Tally, { crews }: Schedule): Odds {
  return {
    runs,
    deadline: deadlineChance,
    crews: crews.map(({ id }, at) => ({ id, chance: (runs - crewBroken[at]) / runs })),
  };
}

export function riskOf(plan: Plan, schedule: Schedule, tally: Tally): Risk {
  const { simulation, added, runs } = tally;
  const timelines = new Timelines(plan);
  const finishes = FINISH_SHARES.map((share) => [share, finishAt(plan, tally.finishBy(share / 100))]);
  const minutesAdded = (task: number): number =>
    added[task] * (timelineOf(simulation.network, task).dates?.unitMinutes ?? 1);
  return {
    ...oddsOf(tally, schedule),
    promisesKept: tally.promisesKept,
    taskChances: plan.tasks.map((_, task) =>
      simulation.hasPromise(task) ? tally.promiseChance(task) : null,
    ),
    finish: Object.fromEntries(finishes) as Risk['finish'],
    finishTimes: Array.from({ length: 100 }, (_, at) => timelines.numberAt(tally.finishBy((at + 1) / 100))),
    drivers: [...added.keys()]
      .filter((task) => added[task] > 0)
      .sort((a, b) => minutesAdded(b) - minutesAdded(a))
      .slice(0, MOST_DRIVERS)
      .map((task) => ({ id: plan.tasks[task].id, delay: added[task] / runs })),
  };
}

export function simulate(plan: Plan, schedule: Schedule, delays: Partial<Delays> = {}): Odds {
  return oddsOf(tallyOf(plan, schedule, delays), schedule);
}

/** What `simulate` gives, and also the promises, the finish and the tasks that drive it. */
export function assessRisk(plan: Plan, schedule: Schedule, delays: Partial<Delays> = {}): Risk {
  return riskOf(plan, schedule, tallyOf(plan, schedule, delays));
}

/** The same for plain earliest dates, as other tools give them, with the schedule's deadline and order of work. */
export function assessEarliest(plan: Plan, schedule: Schedule, delays: Partial<Delays> = {}): Risk {
  return riskOf(plan, schedule, tallyOf(plan, schedule, delays, true));
}
