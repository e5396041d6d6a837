import { hasGroupLinks } from '../../plan/groups.ts';
import { checkSize } from '../../plan/size.ts';
import { isPlainLink, type AddedLink, type Plan } from '../../plan/plan.ts';
import { PlanError } from '../../plan/problems.ts';
import { referenceProblems } from '../../plan/references.ts';
import { joinWithArrows } from '../../plan/text.ts';
import type { Chain } from './faults.ts';
import { buildGraph, withRoomFor, type Graph } from './graph.ts';
import { expandGroupLinks, type TaskLinks } from './group-links.ts';
import { IdTable } from './id-table.ts';
import { longestPaths } from './longest-paths.ts';
import { noise, snap } from './time.ts';

/** A plan as numbers: a node for each task, in the plan's order, and one or two arcs for each link between tasks. */
export interface CompiledPlan extends Graph {
  duration: Float64Array;
  release: Float64Array;
  /** Infinity where the task has none. */
  due: Float64Array;
  /** 0 for a milestone or a chosen start, which is how every solver knows to give it no width. */
  weight: Float64Array;
  /** A place in the plan's crews. Tasks with no crew share the place after the last. */
  crew: Int32Array;
  /** For each of those places, the tasks that have a weight. */
  crewSize: Int32Array;
  /** The link behind each arc, or its bitwise complement for the arc of a maximum lag. */
  source: Int32Array;
  /** The places of each link's `from` and `to`, in turn. Empty when some link names a group. */
  linkEnds: Int32Array;
  /** When capacities are in force. In `source` these count on from the last of the plan's links. */
  added: AddedLink[] | undefined;
}

export function linkOfArc({ source }: CompiledPlan, arc: number): number {
  return source[arc] < 0 ? ~source[arc] : source[arc];
}

/** The plan's links, with each one that names a group replaced by the links between tasks that it stands for. */
export function taskLinks(plan: Plan): TaskLinks {
  if (!hasGroupLinks(plan)) return { links: plan.links, origin: [...plan.links.keys()] };
  return expandGroupLinks(plan, (links) => {
    const compiled = compileFlat({ ...plan, links });
    // Chosen starts are left out, so that choosing one never moves a group's link to another task.
    return longestPaths(
      compiled,
      Float64Array.from(plan.tasks, ({ release = 0 }) => release),
    ).value;
  });
}

export function compile(plan: Plan): CompiledPlan {
  checkSize(plan);
  if (!hasGroupLinks(plan)) return compileFlat(plan);
  const { links, origin } = taskLinks(plan);
  const compiled = compileFlat({ ...plan, links });
  compiled.source = compiled.source.map((link) => (link < 0 ? ~origin[~link] : origin[link]));
  compiled.linkEnds = new Int32Array(0);
  return compiled;
}

/** A copy with a finish-to-start arc for each added link. Links between groups stay bound as they were. */
export function withAddedLinks(plan: Plan, compiled: CompiledPlan, added: AddedLink[]): CompiledPlan {
  const { size, duration, release, due, weight, crew, crewSize, linkEnds } = compiled;
  const places = new IdTable(plan.tasks.map((task) => task.id));
  const own = compiled.from.length;
  const { from, to, gap } = withRoomFor(compiled, added.length);
  const source = new Int32Array(from.length);
  source.set(compiled.source);
  added.forEach((link, at) => {
    from[own + at] = places.placeOf(link.from);
    to[own + at] = places.placeOf(link.to);
    if (from[own + at] < 0 || to[own + at] < 0)
      throw new RangeError(
        `The added link ${joinWithArrows([link.from, link.to])} names a task that the plan does not have.`,
      );
    gap[own + at] = snap(duration[from[own + at]]);
    source[own + at] = plan.links.length + at;
  });
  const tasks = { duration, release, due, weight, crew, crewSize };
  return Object.assign(buildGraph(size, { from, to, gap }), tasks, { source, linkEnds, added });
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

function compileFlat(plan: Plan): CompiledPlan {
  const places = new IdTable(plan.tasks.map((task) => task.id));
  if (places.hasRepeats) refuseReferences(plan);
  const tasks = compileTasks(plan);
  const { source, linkEnds, ...arcs } = compileLinks(plan, places, tasks.duration);
  // A spread would give each result a new shape, and so undo the optimised code of all that reads it.
  return Object.assign(buildGraph(plan.tasks.length, arcs), tasks, { source, linkEnds, added: undefined });
}

function compileTasks(plan: Plan): Omit<CompiledPlan, keyof Graph | 'source' | 'linkEnds' | 'added'> {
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
    duration[at] = task.duration;
    release[at] = task.release ?? 0;
    due[at] = task.due ?? Infinity;
    crew[at] =
      task.crew === undefined ? plan.crews.length : (crewPlaces.get(task.crew) ?? refuseReferences(plan));
    if (task.chosenStart !== undefined) {
      release[at] = Math.max(release[at], task.chosenStart);
      due[at] = Math.min(due[at], snap(task.chosenStart + task.duration));
    } else if (task.duration > 0) {
      weight[at] = task.weight ?? 1;
      crewSize[crew[at]]++;
    }
  }
  return compiled;
}

function compileLinks(
  plan: Plan,
  places: IdTable,
  duration: Float64Array,
): Pick<CompiledPlan, 'from' | 'to' | 'gap' | 'source' | 'linkEnds'> {
  const { links } = plan;
  let most = links.length;
  for (let at = 0; at < links.length; at++) if (links[at].maxLag !== undefined) most++;
  const linkEnds = new Int32Array(2 * links.length);
  const from = new Int32Array(most);
  const to = new Int32Array(most);
  const gap = new Float64Array(most);
  const source = new Int32Array(most);
  let count = 0;

  for (let at = 0; at < links.length; at++) {
    const link = links[at];
    const { type = 'FS', lag = 0, maxLag } = link;
    const i = (linkEnds[2 * at] = places.placeOf(link.from));
    const j = (linkEnds[2 * at + 1] = places.placeOf(link.to));
    if (i < 0 || j < 0) refuseReferences(plan);
    const ends =
      (type === 'FS' || type === 'FF' ? duration[i] : 0) - (type === 'FF' || type === 'SF' ? duration[j] : 0);

    // A task's link to itself holds for every start or for none, so only a broken one needs an arc.
    if (i !== j || ends + lag > noise(0) || isPlainLink(link)) {
      from[count] = i;
      to[count] = j;
      gap[count] = snap(ends + lag);
      source[count++] = at;
    }
    if (maxLag !== undefined && (i !== j || ends + maxLag < -noise(0))) {
      from[count] = j;
      to[count] = i;
      gap[count] = snap(-ends - maxLag);
      source[count++] = ~at;
    }
  }
  return {
    from: from.subarray(0, count),
    to: to.subarray(0, count),
    gap: gap.subarray(0, count),
    source: source.subarray(0, count),
    linkEnds,
  };
}

/** For a plan that a program changed after it was parsed. */
function refuseReferences(plan: Plan): never {
  throw new PlanError(referenceProblems(plan));
}
