// The chances that a schedule of the Safest mode carries.
import type { Plan } from '../../plan/plan.ts';
import { confidenceOf, stepOf } from '../../plan/settings.ts';
import { clockOf, isWholeDays } from '../../plan/time/clock.ts';
import { DAY, isoDateTime } from '../../plan/time/wall-time.ts';
import type { Network } from '../network/network.ts';
import { snap } from '../network/time.ts';
import { Timelines } from '../network/timeline.ts';
import type { Finish, Safety, Schedule } from '../schedule.ts';
import { runToEnd } from '../solvers/solver.ts';
import type { Windows } from '../windows.ts';
import { Simulation } from './simulation.ts';
import { earliestWindows, tallyAll, type Tally } from './tally.ts';

/** Windows, with the tallies of their runs and of those of earliest starts if the solver has them already. */
export interface TriedWindows extends Windows {
  tallies?: { own: Tally; earliest: Tally };
}

/** A moment at which the plan ends, rounded up to the step, or else to what can be typed. */
export function finishAt(plan: Plan, moment: number): Finish {
  const [clock, timelines, step] = [clockOf(plan), new Timelines(plan), stepOf(plan)];
  const exact = timelines.numberAt(moment);
  const time = step === undefined ? clock.round(exact, 'up') : snap(step * Math.ceil(exact / step - 1e-7));
  const { dates } = clock;
  if (!dates) return { time };
  if (!timelines.isSeveral) return { time, date: isoDateTime(dates.wallAt(time, 'finish')) };
  // Another calendar's work can end after the plan's last shift, and a day's step runs to the end of the day.
  const [isDaily, midnight] = [isWholeDays(step, clock), Math.ceil(moment / DAY) * DAY];
  const ends = isDaily ? dates.timeAt(midnight) : time;
  const shiftEnds = dates.wallAt(ends, 'finish');
  const afterHours = isDaily ? midnight : Math.ceil(moment - 1e-6);
  return { time: ends, date: isoDateTime(shiftEnds >= moment - 1e-6 ? shiftEnds : afterHours) };
}

export function withSafety(
  schedule: Schedule,
  plan: Plan,
  network: Network,
  windows: TriedWindows,
): Schedule {
  const play = (): { own: Tally; earliest: Tally } => {
    const simulation = new Simulation(plan, network);
    const [own, earliest] = [windows, earliestWindows(network)].map((each) =>
      runToEnd(tallyAll(simulation, each)),
    );
    return { own, earliest };
  };
  const { own, earliest } = windows.tallies ?? play();
  const confidence = confidenceOf(plan);
  const safety: Safety = {
    confidence,
    deadline: own.deadlineChance,
    deadlineIfEarliest: earliest.deadlineChance,
    promisesKept: own.promisesKept,
    ...(earliest.deadlineChance < confidence && {
      neededDeadline: finishAt(plan, earliest.finishBy(confidence)),
    }),
    dueDates: plan.tasks.flatMap(({ id, chosenStart }, task) =>
      network.due[task] === Infinity || chosenStart !== undefined
        ? []
        : { task: id, chance: own.dueChance(task), chanceIfEarliest: earliest.dueChance(task) },
    ),
  };
  const tasks = schedule.tasks.map((entry, task) =>
    own.simulation.hasPromise(task) ? { ...entry, chance: own.promiseChance(task) } : entry,
  );
  return { ...schedule, tasks, safety };
}
