import { fingerprint } from '../../plan/fingerprint.ts';
import type { Plan } from '../../plan/plan.ts';
import { isoDateTime } from '../../plan/time/wall-time.ts';
import { checkSchedule, type Checkable, type Violation } from '../check.ts';
import { compile } from '../network/compile.ts';
import { follow } from '../network/graph.ts';
import { timelineOf } from '../network/timeline.ts';
import { windowsOf } from '../read-schedule.ts';
import { followsProgress } from '../run/publishing.ts';

/** What the check needs of a schedule. A crew's own tool need write no more than this. */
export interface CrewSchedule {
  planVersion?: string;
  tasks: Checkable['tasks'];
}

/** What the check needs of the whole plan's schedule. Its order tells which tasks cannot help being late. */
export type WholeSchedule = Pick<Checkable, 'deadline' | 'dates' | 'addedLinks' | 'addedLimits'>;

/** A task that finished out of order passes on the dates of predecessors that its own crew may not see. */
function withWaitsPassedOn(plan: Plan, entries: Checkable['tasks']): Checkable['tasks'] {
  if (!followsProgress(plan) || plan.progress !== 'retained') return entries;
  const compiled = compile(plan);
  const { order, backward, roles = [], release } = compiled;
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const { last } = windowsOf(
    compiled,
    plan.tasks.map(({ id }) => byId.get(id)),
  );
  const waits = new Map<string, number>();
  for (const task of order.filter((each) => roles[each] === 'finished')) {
    last[task] = release[task];
    for (let slot = backward.first[task]; slot < backward.first[task + 1]; slot++)
      last[task] = Math.max(last[task], follow(compiled, backward.arc[slot], last[backward.node[slot]]));
    waits.set(plan.tasks[task].id, timelineOf(compiled, task).startAt(last[task]));
  }
  return entries.map((entry) => {
    const moment = waits.get(entry.id);
    if (moment === undefined) return entry;
    if (!compiled.timelines) return { ...entry, resume: moment };
    return { ...entry, dates: entry.dates && { ...entry.dates, resume: isoDateTime(moment) } };
  });
}

/** `checkMerged` for a deadline that is known, and so without the search that finding it can take. */
export function checkMergedBy(
  plan: Plan,
  parts: readonly { name: string; schedule: CrewSchedule }[],
  whole: number | WholeSchedule,
): Violation[] {
  const versions = [undefined, fingerprint(plan), plan.partOf?.version];
  const outdated = parts
    .filter(({ schedule }) => !versions.includes(schedule.planVersion))
    .map(({ name }): Violation => ({
      message: `${name} was made for another version of the plan.`,
      tasks: [],
    }));
  const { deadline, dates, addedLinks, addedLimits }: WholeSchedule =
    typeof whole === 'number' ? { deadline: whole } : whole;
  const tasks = withWaitsPassedOn(
    plan,
    parts.flatMap(({ schedule }) => schedule.tasks),
  );
  return [...outdated, ...checkSchedule(plan, { deadline, dates, addedLinks, addedLimits, tasks })];
}
