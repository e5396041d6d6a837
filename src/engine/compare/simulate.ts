// Plays a plan many times with random overruns. Every task starts as soon as its window and its links allow,
// and a crew stays inside its windows when each of its tasks ends by the time that its window promises.
// An overrun counts on its task's calendar, and only work that is still to be done can overrun.
// A maximum lag cannot undo a start, so it plays no part. O(runs * (tasks + links)).
import type { Plan } from '../../plan/plan.ts';
import { withAddedLimits } from '../capacity/added-limits.ts';
import { precedenceGraph } from '../metrics/pairs.ts';
import { follow } from '../network/graph.ts';
import { buildNetwork } from '../network/network.ts';
import { timelineOf } from '../network/timeline.ts';
import { withPlanOptions } from '../options.ts';
import { seededRandom } from '../random.ts';
import { bindingsOf, windowsOf, withDeadlineOf } from '../read-schedule.ts';
import type { Schedule } from '../schedule.ts';

export interface Delays {
  /** How often a task overruns, from 0 to 1. */
  chance: number;
  /** The largest overrun, as a part of the duration. Each overrun is drawn evenly from 0 up to that. */
  size: number;
  seed: number;
}

export const DEFAULT_DELAYS: Delays = { chance: 0.2, size: 0.5, seed: 1 };

export interface Odds {
  runs: number;
  deadline: number;
  crews: { id: string | null; chance: number }[];
}

/** Enough for one percentage point on a small plan, and fewer on a large one, to stay within a second. */
function runsFor(taskCount: number): number {
  return Math.max(200, Math.min(10_000, Math.round(5e6 / (taskCount + 1))));
}

/** One seed gives the same overruns for every schedule of a plan, so that modes compare fairly. */
export function simulate(plan: Plan, schedule: Schedule, delays: Partial<Delays> = {}): Odds {
  const { chance = DEFAULT_DELAYS.chance, size = DEFAULT_DELAYS.size, seed = DEFAULT_DELAYS.seed } = delays;
  if (!(chance >= 0 && chance <= 1 && size >= 0))
    throw new RangeError('The chance must be from 0 to 1, and the size at least 0.');
  const limited = withDeadlineOf(withAddedLimits(plan, schedule.addedLimits), schedule);
  const solved = withPlanOptions(limited, { allowLate: schedule.late && true });
  const network = buildNetwork(solved, undefined, schedule.addedLinks, bindingsOf(plan, schedule));
  const { duration, crew, source, deadline, roles } = network;
  const { first, node, arc } = network.forward;
  const { order } = precedenceGraph(network);
  const isMinimum = arc.map((own) => Number(source[own] >= 0));
  const followsFinish = arc.map((own) => Number(plan.links[source[own]]?.type?.[0] !== 'S'));
  const { first: opens, last: closes } = windowsOf(network, schedule.tasks);
  const isWork = Uint8Array.from(duration, (_, task) =>
    Number(roles?.[task] !== 'finished' && roles?.[task] !== 'level-of-effort'),
  );
  const lastFinish = duration.map((_, task) =>
    isWork[task] ? timelineOf(network, task).lastFinishBy(network.moments.deadline) : Infinity,
  );
  const tolerance = 1e-7 + 1e-12 * deadline;

  const random = seededRandom(seed);
  const runs = runsFor(network.size);
  const start = new Float64Array(network.size);
  const lastMiss = new Int32Array(network.crewSize.length);
  const misses = new Int32Array(lastMiss.length);
  let lateRuns = 0;
  for (let run = 1; run <= runs; run++) {
    start.set(opens);
    let isLate = false;
    for (const task of order) {
      // The one draw decides both whether and by how much.
      const draw = random();
      const overrun = draw < chance ? (draw / chance) * size * duration[task] : 0;
      isLate ||= start[task] + overrun + duration[task] > lastFinish[task] + tolerance;
      // A task that is done by the time that its window promises delays nobody.
      if (start[task] + overrun <= closes[task] + tolerance) continue;
      if (isWork[task] && lastMiss[crew[task]] < run) {
        lastMiss[crew[task]] = run;
        misses[crew[task]]++;
      }
      for (let slot = first[task]; slot < first[task + 1]; slot++) {
        const allowed = follow(network, arc[slot], start[task] + followsFinish[slot] * overrun);
        if (isMinimum[slot] && allowed > start[node[slot]]) start[node[slot]] = allowed;
      }
    }
    if (isLate) lateRuns++;
  }
  const crews = schedule.crews.map(({ id }, at) => ({ id, chance: (runs - misses[at]) / runs }));
  return { runs, deadline: (runs - lateRuns) / runs, crews };
}
