// Makes orders from start times, and adapts an order to a plan that has been edited.
import type { Graph } from '../network/graph.ts';
import { longestPaths, pathTo } from '../network/longest-paths.ts';
import { seededRandom } from '../random.ts';
import { Chainer } from './chaining.ts';
import {
  compareTimings,
  meets,
  negatedLatest,
  graphWithAdded,
  timingOf,
  type Problem,
  type AddedArc,
  type Timing,
} from './problem.ts';
import { Scheduler } from './scheduler.ts';
import { Sorter } from './sorting.ts';
import { completeOrder, type Spans } from './resource-flow.ts';

/** Added arcs that keep every capacity, with the earliest starts that they allow. */
export interface Order extends Timing {
  added: AddedArc[];
}

const MOST_LOOPS_OPENED = 20;
/** A repair may visit this many tasks and arcs, over all its rounds. */
const REPAIR_WORK = 40_000;
const MOST_REPAIR_ROUNDS = 30;
/** On larger plans, finding the needless arcs takes too long for a first answer. */
const MOST_PRUNED_TASKS = 2000;

export function orderOf(problem: Problem, added: AddedArc[]): Order {
  return { ...timingOf(problem, longestPaths(graphWithAdded(problem, added), problem.release).value), added };
}

function spansOf({ size, graph, duration }: Problem, starts: Float64Array): Spans {
  const list = new Sorter(size).sort(graph.order.slice(), starts);
  return { list, starts, ends: starts.map((start, task) => start + duration[task]) };
}

/** Drops the added arcs that others make needless. */
export function pruneOrder(problem: Problem, order: Order): Order {
  if (problem.size > MOST_PRUNED_TASKS) return order;
  return orderOf(problem, completeOrder(problem, order.added, spansOf(problem, order.starts), true));
}

/** The order in which these starts pass each pool's units on. They must keep the lags and the capacities. */
export function orderFromStarts(problem: Problem, starts: Float64Array): Order {
  return orderOf(problem, new Chainer(problem).chain(spansOf(problem, starts), 'fewest'));
}

/** Drops the added arcs that contradict the plan's links. */
function withoutLoops(
  problem: Problem,
  given: AddedArc[],
): { added: AddedArc[]; graph: Graph; earliest: Float64Array } {
  const own = problem.graph.from.length;
  for (let [added, opened] = [given, 0]; ; opened++) {
    const graph = graphWithAdded(problem, added);
    const { value: earliest, loop } = longestPaths(graph, problem.release);
    if (!loop || added.length === 0) return { added, graph, earliest };
    const [onLoop, part] = [new Set(loop), graph.part as Int32Array];
    added = added.filter(({ from, to }, at) =>
      opened < MOST_LOOPS_OPENED ? !onLoop.has(own + at) : part[from] !== part[to],
    );
  }
}

/**
 * Keeps as many of the given arcs as still make sense, and adds arcs where the capacities need more. With a
 * deadline, the most urgent tasks choose first. Undefined when a loop of lags finds no place.
 */
export function adaptOrder(problem: Problem, given: AddedArc[], deadline?: number): Order | undefined {
  const { added, graph, earliest } = withoutLoops(problem, given);
  const scheduler = new Scheduler({ ...problem, graph });
  const key =
    deadline === undefined ? earliest : negatedLatest(problem, graph, deadline).map((time) => -time);
  const starts = new Float64Array(problem.size);
  if (!scheduler.generate(scheduler.listBy(key), starts)) return undefined;
  return orderOf(problem, completeOrder(problem, added, spansOf(problem, starts), false));
}

/** The added arcs on the chain that misses its limit by most, as places in the order's list. */
function criticalArcs(problem: Problem, { added, starts }: Order, deadline: number): number[] {
  const { duration, due, release } = problem;
  const miss = (task: number): number => starts[task] + duration[task] - Math.min(due[task], deadline);
  const latest = starts.reduce((worst, _, task) => (miss(task) > miss(worst) ? task : worst), 0);
  const graph = graphWithAdded(problem, added);
  return pathTo(latest, longestPaths(graph, release).via, graph.from)
    .map((arc) => arc - problem.graph.from.length)
    .filter((at) => at >= 0);
}

/** Takes added arcs off the late chains, a few at a time, so as to be on time with little change. */
export function repairOrder(problem: Problem, order: Order, deadline: number): Order {
  const random = seededRandom(1);
  const workPerRound = problem.size + problem.graph.from.length + order.added.length;
  const rounds = Math.max(2, Math.min(MOST_REPAIR_ROUNDS, REPAIR_WORK / workPerRound));
  let [best, current] = [order, order];
  for (let round = 0; round < rounds && !meets(problem, best, deadline); round++) {
    const critical = criticalArcs(problem, current, deadline);
    if (critical.length === 0) break;
    const share = current.lateness > 0 && round === 0 ? 1 : 0.1 + (random() * round) / rounds;
    const opened = critical.filter(() => random() < share);
    if (opened.length === 0) opened.push(critical[Math.floor(random() * critical.length)]);
    // Removing one arc seldom frees a task, as its other arcs hold it in place.
    const freed = new Set(opened.map((at) => current.added[at].to));
    const rest = current.added.filter(({ from, to }) => !freed.has(from) && !freed.has(to));
    const next = adaptOrder(problem, rest, deadline);
    if (!next || compareTimings(problem, next, current) > 0) continue;
    current = next;
    if (compareTimings(problem, next, best) < 0) best = next;
  }
  return best;
}
