// Makes orders from starts, and carries an order over to a plan that has changed.
import type { Graph } from '../network/graph.ts';
import { longestPaths, pathTo } from '../network/longest-paths.ts';
import { seededRandom } from '../random.ts';
import { Chainer } from './chaining.ts';
import {
  compareTimings,
  meets,
  negatedLatest,
  tiedGraph,
  timingOf,
  type Problem,
  type Tie,
  type Timing,
} from './problem.ts';
import { Scheduler } from './scheduler.ts';
import { Sorter } from './sorting.ts';
import { completeTies, type Spans } from './resource-flow.ts';

/** Ties that keep every capacity, with the earliest starts that they allow. */
export interface Order extends Timing {
  ties: Tie[];
}

const MOST_LOOPS_OPENED = 20;
/** Mending gets this many tasks and arcs in all its rounds together. */
const MENDING_WORK = 40_000;
const MOST_MENDING_ROUNDS = 30;
/** Beyond this, needless ties are too dear to find for a first answer. */
const MOST_PRUNED_TASKS = 2000;

export function orderOf(problem: Problem, ties: Tie[]): Order {
  return { ...timingOf(problem, longestPaths(tiedGraph(problem, ties), problem.release).value), ties };
}

function spansOf({ size, graph, duration }: Problem, starts: Float64Array): Spans {
  const list = new Sorter(size).sort(graph.order.slice(), starts);
  return { list, starts, ends: starts.map((start, task) => start + duration[task]) };
}

export function pruned(problem: Problem, order: Order): Order {
  if (problem.size > MOST_PRUNED_TASKS) return order;
  return orderOf(problem, completeTies(problem, order.ties, spansOf(problem, order.starts), true));
}

/** `starts` must keep the lags and the capacities. */
export function chained(problem: Problem, starts: Float64Array): Order {
  return orderOf(problem, new Chainer(problem).chain(spansOf(problem, starts), 'fewest'));
}

/** Drops the ties that contradict the plan's links. */
function withoutLoops(problem: Problem, given: Tie[]): { ties: Tie[]; graph: Graph; earliest: Float64Array } {
  const own = problem.graph.from.length;
  for (let [ties, opened] = [given, 0]; ; opened++) {
    const graph = tiedGraph(problem, ties);
    const { value: earliest, loop } = longestPaths(graph, problem.release);
    if (!loop || ties.length === 0) return { ties, graph, earliest };
    const [onLoop, part] = [new Set(loop), graph.part as Int32Array];
    ties = ties.filter(({ from, to }, at) =>
      opened < MOST_LOOPS_OPENED ? !onLoop.has(own + at) : part[from] !== part[to],
    );
  }
}

/**
 * The order that keeps as many of the given ties as make sense, and fits in whatever they leave open. With a
 * deadline, the most urgent tasks choose first. Undefined when a loop of lags finds no place.
 */
export function carriedOver(problem: Problem, given: Tie[], deadline?: number): Order | undefined {
  const { ties, graph, earliest } = withoutLoops(problem, given);
  const scheduler = new Scheduler({ ...problem, graph });
  const key =
    deadline === undefined ? earliest : negatedLatest(problem, graph, deadline).map((time) => -time);
  const starts = new Float64Array(problem.size);
  if (!scheduler.generate(scheduler.listBy(key), starts)) return undefined;
  return orderOf(problem, completeTies(problem, ties, spansOf(problem, starts), false));
}

/** The places among the order's ties of those on the chain that is latest. */
function criticalTies(problem: Problem, { ties, starts }: Order, deadline: number): number[] {
  const { duration, due, release } = problem;
  const miss = (task: number): number => starts[task] + duration[task] - Math.min(due[task], deadline);
  const latest = starts.reduce((worst, _, task) => (miss(task) > miss(worst) ? task : worst), 0);
  const graph = tiedGraph(problem, ties);
  return pathTo(latest, longestPaths(graph, release).via, graph.from)
    .map((arc) => arc - problem.graph.from.length)
    .filter((at) => at >= 0);
}

/** Reopens ties on the late chains, a few at a time, so that the limits are met with little change. */
export function mended(problem: Problem, order: Order, deadline: number): Order {
  const random = seededRandom(1);
  const each = problem.size + problem.graph.from.length + order.ties.length;
  const rounds = Math.max(2, Math.min(MOST_MENDING_ROUNDS, MENDING_WORK / each));
  let [best, current] = [order, order];
  for (let round = 0; round < rounds && !meets(problem, best, deadline); round++) {
    const critical = criticalTies(problem, current, deadline);
    if (critical.length === 0) break;
    const share = current.lateness > 0 && round === 0 ? 1 : 0.1 + (random() * round) / rounds;
    const opened = critical.filter(() => random() < share);
    if (opened.length === 0) opened.push(critical[Math.floor(random() * critical.length)]);
    // Reopening a single tie seldom frees a task, as its others hold it in place.
    const freed = new Set(opened.map((at) => current.ties[at].to));
    const rest = current.ties.filter(({ from, to }) => !freed.has(from) && !freed.has(to));
    const next = carriedOver(problem, rest, deadline);
    if (!next || compareTimings(problem, next, current) > 0) continue;
    current = next;
    if (compareTimings(problem, next, best) < 0) best = next;
  }
  return best;
}
