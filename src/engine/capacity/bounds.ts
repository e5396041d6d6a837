// Quick proofs from the amount of work: tasks that must all lie between two times need the pool for at least
// the sum of their durations times their demands.
import { longestPaths } from '../network/longest-paths.ts';
import { negatedLatest, type Problem } from './problem.ts';

/** How many different beginnings of a stretch of time are tried for each pool. */
const MOST_BEGINNINGS = 24;

/** Work that must lie between two times, and how long it takes with its pool in full use. */
interface Workload {
  pool: number;
  from: number;
  until: number;
  takes: number;
}

/** The stretch of time whose work overfills it most, or comes closest to that. */
function tightestStretch(
  problem: Problem,
  earliest: Float64Array,
  negated: Float64Array,
): Workload | undefined {
  const { duration } = problem;
  let [tightest, most]: [Workload | undefined, number] = [undefined, -Infinity];
  problem.pools.forEach(({ tasks, amounts, capacity }, pool) => {
    const ends = Float64Array.from(tasks, (task) => duration[task] - negated[task]);
    const byEnd = [...tasks.keys()].sort((a, b) => ends[a] - ends[b]);
    const beginnings = [...new Set(Float64Array.from(tasks, (task) => earliest[task]).sort())];
    const usable = amounts.every(Number.isInteger) ? Math.floor(capacity + 1e-9) : capacity;
    for (let at = 0; at < beginnings.length; at += Math.ceil(beginnings.length / MOST_BEGINNINGS)) {
      const from = beginnings[at];
      let takes = 0;
      for (const use of byEnd) {
        if (earliest[tasks[use]] < from) continue;
        takes += (duration[tasks[use]] * amounts[use]) / usable;
        if (from + takes - ends[use] <= most) continue;
        most = from + takes - ends[use];
        tightest = { pool, from, until: ends[use], takes };
      }
    }
  });
  return tightest;
}

/** A stretch of time that holds more work than fits, given the due dates and this deadline. */
export function findOverload(problem: Problem, deadline: number): Workload | undefined {
  const { graph, release, horizon, tolerance } = problem;
  const negated = negatedLatest(problem, graph, Math.min(deadline, horizon));
  const found = tightestStretch(problem, longestPaths(graph, release).value, negated);
  const margin = 10 * tolerance + 1e-9 * horizon;
  return found && found.from + found.takes > found.until + margin ? found : undefined;
}

/** No order ends before this. */
export function finishBound(problem: Problem): number {
  const { graph, release, duration, isWhole, horizon } = problem;
  const earliest = longestPaths(graph, release).value;
  const path = earliest.reduce((most, start, task) => Math.max(most, start + duration[task]), 0);
  // With a deadline of 0, the amount by which the work overfills its stretch is a bound on the finish.
  const found = tightestStretch(problem, earliest, longestPaths(graph, duration, { backward: true }).value);
  const work = found ? found.from + found.takes - found.until : 0;
  return Math.max(path, isWhole ? Math.ceil(work - 1e-9 * horizon) : work);
}
