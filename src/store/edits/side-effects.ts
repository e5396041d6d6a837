// What an edit removed that the planner did not ask for, such as the demands for a resource that is deleted.
import { placesOf } from '../../plan/places.ts';
import type { Plan, Task } from '../../plan/plan.ts';
import { countOf, nameOf } from '../../plan/text.ts';

/** How a notice names each value of a task. A new field must be added here before it compiles. */
const VALUES: Record<Exclude<keyof Task, 'id' | 'group' | 'position' | 'duration' | 'exactDates'>, string> = {
  name: 'the name',
  crew: 'the crew',
  release: 'the release',
  due: 'the due date',
  weight: 'the weight',
  enough: 'the limit on width',
  estimate: 'the estimate',
  demands: 'a demand',
  activityCodes: 'an activity code',
  chosenStart: 'the chosen start',
  published: 'the published window',
  actualStart: 'the actual start',
  actualFinish: 'the actual finish',
  remaining: 'the remaining duration',
  resume: 'the resume date',
  calendar: 'the calendar',
  kind: 'the kind',
  asLateAsPossible: 'the late start',
  mandatoryStart: 'the mandatory start',
  mandatoryFinish: 'the mandatory finish',
};

const sizeOf = (value: unknown): number =>
  value === undefined ? 0 : typeof value === 'object' ? Object.keys(value ?? {}).length : 1;

function lostValues(plan: Plan, next: Plan, aims: readonly string[]): string[] {
  if (next.tasks === plan.tasks) return [];
  const fields = (Object.keys(VALUES) as (keyof typeof VALUES)[]).filter((field) => !aims.includes(field));
  const counts = fields.map(() => 0);
  const places = placesOf(plan.tasks);
  next.tasks.forEach((task, at) => {
    const old = plan.tasks[at] === task ? task : plan.tasks[places.get(task.id) ?? -1];
    if (!old || old === task) return;
    fields.forEach((field, place) => (counts[place] += Number(sizeOf(task[field]) < sizeOf(old[field]))));
  });
  return fields.flatMap((field, at) =>
    counts[at] ? `${VALUES[field]} of ${countOf(counts[at], 'task')}` : [],
  );
}

function lostGroups(plan: Plan, next: Plan): string[] {
  if (next.groups === plan.groups) return [];
  const kept = new Set(next.groups?.map(({ id }) => id));
  const lost = plan.groups?.filter(({ id }) => !kept.has(id)) ?? [];
  if (lost.length === 0) return [];
  const ids = new Set(lost.map(({ id }) => id));
  const links = plan.links.filter(({ from, to }) => ids.has(from) || ids.has(to)).length;
  const groups = lost.length === 1 ? `the empty group “${nameOf(lost[0])}”` : `${lost.length} empty groups`;
  return [links > 0 ? `${groups} with ${countOf(links, 'link')}` : groups];
}

function lostCalendars(plan: Plan, next: Plan, aims: readonly string[]): string[] {
  if (next.calendars === plan.calendars && next.calendar === plan.calendar) return [];
  const count = (list: readonly { calendar?: string; lagCalendar?: string }[]): number =>
    list.filter((record) => (record.calendar ?? record.lagCalendar) !== undefined).length;
  const lost = { crew: count(plan.crews) - count(next.crews), lag: count(plan.links) - count(next.links) };
  const calendars = aims.includes('calendars')
    ? 0
    : (plan.calendars?.length ?? 0) - (next.calendars?.length ?? 0);
  return [
    ...(calendars > 0 ? [countOf(calendars, 'further calendar')] : []),
    ...Object.entries(lost).flatMap(([noun, each]) =>
      each > 0 ? `the calendar of ${countOf(each, noun)}` : [],
    ),
  ];
}

/** One sentence, or none if nothing was lost. */
export function sideEffects(plan: Plan, next: Plan, aims: readonly string[]): string[] {
  const lost = [
    ...lostCalendars(plan, next, aims),
    ...lostValues(plan, next, aims),
    ...(aims.includes('groups') ? [] : lostGroups(plan, next)),
  ];
  return lost.length > 0 ? [`That removed ${new Intl.ListFormat('en-GB').format(lost)}.`] : [];
}
