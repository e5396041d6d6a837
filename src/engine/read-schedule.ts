// From a schedule back to the network that it was made on, and to its windows in the nodes' own times.
import { groupMembers, hasGroupLinks } from '../plan/groups.ts';
import type { Plan } from '../plan/plan.ts';
import { parseIso } from '../plan/time/wall-time.ts';
import type { CheckableTask } from './checkable.ts';
import { compile, type CompiledPlan } from './network/compile.ts';
import { follow } from './network/graph.ts';
import { boundEnds, candidatesFor, type Bindings } from './network/group-links.ts';
import { noise } from './network/time.ts';
import { timelineOf, Timelines } from './network/timeline.ts';
import type { Schedule } from './schedule.ts';
import type { Windows } from './windows.ts';
import { momentWriter } from './with-bounds.ts';

/** The plan with the deadline that the schedule was solved for. */
export function withDeadlineOf(plan: Plan, { deadline, dates }: Pick<Schedule, 'deadline' | 'dates'>): Plan {
  const wall = new Timelines(plan).isSeveral ? parseIso(dates?.deadline ?? '') : undefined;
  return wall === undefined ? { ...plan, deadline } : momentWriter(plan)(plan, 'deadline', wall);
}

/** `tasks` are in the plan's order. The node of a started task is its remaining work. */
export function windowsOf(compiled: CompiledPlan, tasks: readonly (CheckableTask | undefined)[]): Windows {
  const { release, roles, timelines } = compiled;
  const [first, last] = [0, 1].map((end) =>
    release.map((time, at) => {
      const [task, role] = [tasks[at], roles?.[at]];
      if (!task || role === 'level-of-effort') return time;
      const hasStarted = role === 'started' || role === 'finished';
      if (!timelines) return (hasStarted ? task.resume : task.window[end]) ?? time;
      const wall = parseIso((hasStarted ? task.dates?.resume : task.dates?.window[end]) ?? '');
      return wall === undefined ? time : timelineOf(compiled, at).timeAt(wall);
    }),
  );
  return { first, last };
}

/**
 * The tasks that meet the links from groups' starts and to their finishes in these windows: the one that has surely
 * started first, and the one that surely ends last.
 */
export function bindingsFor(plan: Plan, compiled: CompiledPlan, { first, last }: Windows): Bindings {
  const timelines = new Timelines(plan);
  const bindings = new Map<string, string | null>();
  for (const key of compiled.bindings?.keys() ?? []) {
    const merit = (id: string): number => {
      const task = compiled.places.placeOf(id);
      const [timeline, role] = [timelineOf(compiled, task), compiled.roles?.[task]];
      const actual = (field: 'actualStart' | 'actualFinish'): number | undefined =>
        timelines.momentOf(plan.tasks[task], field);
      if (key[0] === 'F')
        return role === 'finished'
          ? (actual('actualFinish') ?? 0)
          : timeline.finishAt(first[task] + compiled.duration[task]);
      const isPast = role === 'finished' || (role === 'started' && last[task] <= compiled.release[task]);
      return -(isPast ? (actual('actualStart') as number) : timeline.startAt(last[task]));
    };
    bindings.set(
      key,
      candidatesFor(plan, key).reduce((best, id) => (merit(id) > merit(best) ? id : best)),
    );
  }
  return bindings;
}

/** The bindings that a schedule keeps. Undefined where it keeps the usual ones. */
export function bindingsOf(plan: Plan, { tasks }: Pick<Schedule, 'tasks'>): Bindings | undefined {
  const usual = hasGroupLinks(plan) ? compile(plan) : undefined;
  if (!usual?.bindings) return undefined;
  const windows = windowsOf(usual, tasks);
  const { from, to, source, caps = [] } = usual;
  const members = groupMembers(plan);
  const isBound = (link: number): boolean => link >= 0 && boundEnds(plan.links[link], members).length > 0;
  const exceeds = (time: number, limit: number): boolean => time > limit + 100 * noise(limit);
  const isBroken =
    source.some(
      (link, arc) =>
        isBound(link) && exceeds(follow(usual, arc, windows.last[from[arc]]), windows.first[to[arc]]),
    ) ||
    caps.some(
      ({ task, link, latest }) => isBound(link) && exceeds(windows.last[task], latest(windows.first)),
    );
  return isBroken ? bindingsFor(plan, usual, windows) : undefined;
}
