import { changed } from '../../plan/edits.ts';
import { hasGroupLinks } from '../../plan/groups.ts';
import type { IdTable } from '../../plan/id-table.ts';
import { MAX_TIME } from '../../plan/limits.ts';
import { isPlainLink, PLAN_VERSION, type AddedLink, type Link, type Plan } from '../../plan/plan.ts';
import { PlanError } from '../../plan/problems.ts';
import { referenceProblems } from '../../plan/references.ts';
import { checkSize } from '../../plan/size.ts';
import { taskIndexOf } from '../../plan/task-index.ts';
import { joinWithArrows } from '../../plan/text.ts';
import { endOf, stepBetween, type Crossing, type Step } from './crossing.ts';
import type { Chain } from './faults.ts';
import { buildGraph, firstArcs, withRoomFor, type Graph } from './graph.ts';
import {
  expandGroupLinks,
  type Bindings,
  type BoundLinks,
  type Ranking,
  type TaskLinks,
} from './group-links.ts';
import { longestPaths } from './longest-paths.ts';
import { hasRules, Rules, type Cap, type Role } from './rules.ts';
import { noise, snap } from './time.ts';
import { timelineOf, type Timeline, type Timelines } from './timeline.ts';

/** What only a plan with several calendars, progress or constraints has. */
interface CompiledRules {
  roles: Role[];
  /** Absent with one calendar. Use `timelineOf`. */
  timelines: Timeline[] | undefined;
  planTimelines: Timelines;
  caps: Cap[];
  /** The places of the links that recorded work has broken. */
  broken: number[];
}

/** A plan as numbers: a node for each task, in the plan's order, and one or two arcs for each link between tasks. */
export interface CompiledPlan extends Graph, Partial<CompiledRules> {
  /** These three count in each node's own time. See timeline.ts. */
  duration: Float64Array;
  release: Float64Array;
  /** Infinity where the task has none. */
  due: Float64Array;
  /** 0 for a milestone, a task whose start is settled and a late task, which is how every solver knows to give it no width. */
  weight: Float64Array;
  /** A place in the plan's crews. Tasks with no crew share the place after the last. */
  crew: Int32Array;
  /** For each of those places, the tasks that have a weight. */
  crewSize: Int32Array;
  /** The link behind each arc, or its bitwise complement for the arc of a maximum lag. */
  source: Int32Array;
  places: IdTable;
  /** The places of each link's `from` and `to`, in turn. Empty when some link names a group. */
  linkEnds: Int32Array;
  /** When capacities are in force. In `source` these count on from the last of the plan's links. */
  added: AddedLink[] | undefined;
  /** When some link leaves a group's start or reaches its finish: the tasks that such links are bound to. */
  bindings?: Bindings;
  /** In a network: the fields that it replaced, as they were, so that another network can be made from this one. */
  asCompiled?: Pick<CompiledPlan, 'crossings' | 'weight' | 'crewSize'>;
}

export function linkOfArc({ source }: CompiledPlan, arc: number): number {
  return source[arc] < 0 ? ~source[arc] : source[arc];
}

/** The plan's links, with each one that names a group replaced by the links between tasks that it stands for. */
export function taskLinks(plan: Plan, bindings?: Bindings): TaskLinks {
  if (!hasGroupLinks(plan)) return { links: plan.links, origin: [...plan.links.keys()] };
  const { links, origin } = boundLinks(plan, bindings);
  return { links, origin };
}

const MOST_RANKINGS = 8;

function boundLinks(plan: Plan, bindings: Bindings | undefined): BoundLinks {
  const rankWith = (links: Link[]): Ranking => {
    // Chosen starts are left out, so that choosing one never moves a group's link to another task.
    const tasks = plan.tasks.map((task) => changed(task, { chosenStart: undefined }));
    const compiled = compileFlat({ ...plan, tasks, links }, plan);
    const { value } = longestPaths(compiled, compiled.release);
    return (task, end) => {
      const timeline = timelineOf(compiled, task);
      const role = compiled.roles?.[task];
      // A group has started once any of its tasks has, and a finished task cannot wait for anything.
      if (role === 'finished' || (role === 'started' && end === 'S'))
        return (plan.tasks[task][end === 'S' ? 'actualStart' : 'actualFinish'] ?? 0) - 2 * MAX_TIME;
      return end === 'S'
        ? timeline.startAt(value[task])
        : timeline.finishAt(value[task] + compiled.duration[task]);
    };
  };
  let bound = expandGroupLinks(plan, bindings, rankWith);
  // The first ranking leaves the bound links out, and they can change which task starts first. That is an error only
  // where it misses a limit, but in a plan that may be late it would make tasks later than they must be.
  const isRefined = plan.version !== PLAN_VERSION && (plan.allowLate || hasRules(plan));
  for (let round = 0; isRefined && round < MOST_RANKINGS; round++) {
    const { links, bindings: present = new Map<string, string | null>() } = bound;
    const settled = new Map([...present].filter(([end]) => end[0] === 'F' || bindings?.has(end)));
    if (settled.size === present.size) break;
    bound = expandGroupLinks(plan, settled, () => rankWith(links));
    if ([...present].every(([end, task]) => bound.bindings?.get(end) === task)) break;
  }
  return bound;
}

export function compile(plan: Plan, bindings?: Bindings): CompiledPlan {
  checkSize(plan);
  if (!hasGroupLinks(plan)) return compileFlat(plan, plan);
  const flat = boundLinks(plan, bindings);
  const { links, origin } = flat;
  const compiled = compileFlat({ ...plan, links }, plan);
  compiled.source = compiled.source.map((link) => (link < 0 ? ~origin[~link] : origin[link]));
  compiled.linkEnds = new Int32Array(0);
  compiled.bindings = flat.bindings;
  compiled.caps &&= compiled.caps.map((cap) => ({ ...cap, link: origin[cap.link] }));
  compiled.broken &&= compiled.broken.map((link) => origin[link]);
  return compiled;
}

/** A copy with a finish-to-start arc for each added link. Links between groups stay bound as they were. */
export function withAddedLinks(plan: Plan, given: CompiledPlan, added: AddedLink[]): CompiledPlan {
  const compiled = given.asCompiled ? { ...given, ...given.asCompiled } : given;
  const { size, duration, release, due, weight, crew, crewSize, places, linkEnds } = compiled;
  const own = compiled.from.length;
  const { from, to, gap, crossings } = withRoomFor(compiled, added.length);
  const source = new Int32Array(from.length);
  source.set(compiled.source);
  added.forEach((link, at) => {
    const i = (from[own + at] = places.placeOf(link.from));
    const j = (to[own + at] = places.placeOf(link.to));
    if (i < 0 || j < 0)
      throw new RangeError(
        `The added link ${joinWithArrows([link.from, link.to])} names a task that the plan does not have.`,
      );
    gap[own + at] = snap(duration[i]);
    if (crossings) crossings[own + at] = finishToStart(compiled, i, j).crossing;
    source[own + at] = plan.links.length + at;
  });
  const tasks = { duration, release, due, weight, crew, crewSize };
  const { roles, timelines, planTimelines, caps, broken, bindings } = compiled;
  const rules = roles && { roles, timelines, planTimelines, caps, broken };
  const graph = buildGraph(size, { from, to, gap, crossings });
  return Object.assign(graph, tasks, { source, places, linkEnds, added }, rules, bindings && { bindings });
}

/** What a finish-to-start link with no lag would ask of two nodes. */
export function finishToStart(compiled: CompiledPlan, from: number, to: number): Step {
  const finish = endOf(timelineOf(compiled, from), 'F', compiled.duration[from]);
  return stepBetween(finish, undefined, endOf(timelineOf(compiled, to), 'S', 0));
}

/** The tasks along a path of arcs that ends at `end`. */
export function tasksAlong({ from }: CompiledPlan, path: readonly number[], end: number): number[] {
  return [...path.map((arc) => from[arc]), end];
}

export function chainAlong(plan: Plan, compiled: CompiledPlan, path: readonly number[], end: number): Chain {
  return {
    tasks: tasksAlong(compiled, path, end).map((task) => plan.tasks[task].id),
    ...linksOfArcs(plan, compiled, path),
  };
}

/** The plan's links behind some arcs, and apart from them the added ones. */
export function linksOfArcs(
  plan: Plan,
  compiled: CompiledPlan,
  arcs: readonly number[],
): Omit<Chain, 'tasks'> {
  const places = arcs.map((arc) => linkOfArc(compiled, arc));
  const links = places.filter((at) => at < plan.links.length);
  if (links.length === places.length) return { links };
  return { links, added: places.flatMap((at) => compiled.added?.[at - plan.links.length] ?? []) };
}

/** `drawn` is the plan before its links to groups were replaced. */
function compileFlat(plan: Plan, drawn: Plan): CompiledPlan {
  const { places, linkEnds } = taskIndexOf(plan);
  if (places.hasRepeats) refuseReferences(plan);
  const rules = hasRules(drawn) ? new Rules(drawn) : undefined;
  const tasks = compileTasks(plan, rules);
  const { source, ...arcs } = compileLinks(plan, linkEnds, tasks.duration, rules);
  // A link from an actual date can raise a release.
  rules?.nodes.forEach(({ release }, at) => (tasks.release[at] = release));
  // A spread would give each result a new shape, and so undo the optimised code of all that reads it.
  const graph = buildGraph(plan.tasks.length, arcs);
  return Object.assign(
    graph,
    tasks,
    { source, places, linkEnds, added: undefined },
    rules && compiledRules(rules),
  );
}

function compiledRules({ nodes, timelines, caps, overruled }: Rules): CompiledRules {
  return {
    roles: nodes.map(({ role }) => role),
    timelines: timelines.isSeveral ? nodes.map(({ timeline }) => timeline) : undefined,
    planTimelines: timelines,
    caps,
    broken: overruled,
  };
}

function compileTasks(
  plan: Plan,
  rules: Rules | undefined,
): Pick<CompiledPlan, 'duration' | 'release' | 'due' | 'weight' | 'crew' | 'crewSize'> {
  const size = plan.tasks.length;
  const duration = new Float64Array(size);
  const release = new Float64Array(size);
  const due = new Float64Array(size);
  const weight = new Float64Array(size);
  const crew = new Int32Array(size);
  const crewSize = new Int32Array(plan.crews.length + 1);
  const compiled = { duration, release, due, weight, crew, crewSize };
  const crewPlaces = new Map(plan.crews.map(({ id }, at) => [id, at]));

  for (let at = 0; at < size; at++) {
    const task = plan.tasks[at];
    const node = rules?.nodes[at];
    duration[at] = (node ?? task).duration;
    release[at] = (node ?? task).release ?? 0;
    due[at] = (node ?? task).due ?? Infinity;
    crew[at] =
      task.crew === undefined ? plan.crews.length : (crewPlaces.get(task.crew) ?? refuseReferences(plan));
    if (task.chosenStart !== undefined && !node) {
      release[at] = Math.max(release[at], task.chosenStart);
      due[at] = Math.min(due[at], snap(task.chosenStart + task.duration));
    } else if (task.duration > 0 && (!node || (node.role === 'open' && task.chosenStart === undefined))) {
      weight[at] = task.weight ?? 1;
      crewSize[crew[at]]++;
    }
  }
  return compiled;
}

function compileLinks(
  plan: Plan,
  linkEnds: Int32Array,
  duration: Float64Array,
  rules: Rules | undefined,
): Pick<CompiledPlan, 'from' | 'to' | 'gap' | 'crossings' | 'source'> {
  const { links } = plan;
  let most = links.length;
  for (let at = 0; at < links.length; at++) if (links[at].maxLag !== undefined) most++;
  const from = new Int32Array(most);
  const to = new Int32Array(most);
  const gap = new Float64Array(most);
  const source = new Int32Array(most);
  const crossings: CompiledPlan['crossings'] = rules?.timelines.isSeveral ? [] : undefined;
  let count = 0;

  function addArc(tail: number, head: number, link: number, least: number, crossing?: Crossing): void {
    from[count] = tail;
    to[count] = head;
    gap[count] = least;
    source[count++] = link;
    crossings?.push(crossing);
  }

  for (let at = 0; at < links.length; at++) {
    const link = links[at];
    const { type = 'FS', lag = 0, maxLag } = link;
    const i = linkEnds[2 * at];
    const j = linkEnds[2 * at + 1];
    if (i < 0 || j < 0) refuseReferences(plan);
    if (rules) {
      rules.addLink(link, at, i, j, addArc);
      continue;
    }
    const ends =
      (type === 'FS' || type === 'FF' ? duration[i] : 0) - (type === 'FF' || type === 'SF' ? duration[j] : 0);

    // A task's link to itself holds for every start or for none, so only a broken one needs an arc.
    if (i !== j || ends + lag > noise(0) || isPlainLink(link)) addArc(i, j, at, snap(ends + lag));
    if (maxLag !== undefined && (i !== j || ends + maxLag < -noise(0)))
      addArc(j, i, ~at, snap(-ends - maxLag));
  }
  return { ...firstArcs({ from, to, gap }, count), crossings, source: source.subarray(0, count) };
}

/** For a plan that a program changed after it was parsed. */
function refuseReferences(plan: Plan): never {
  throw new PlanError(referenceProblems(plan));
}
