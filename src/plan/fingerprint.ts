import { PLAN_VERSION, type ExactDates, type Plan } from './plan.ts';
import { unitMinutes, weekShifts } from './time/calendar.ts';
import { hasSeveralCalendars, PLAN_CALENDAR } from './time/calendars.ts';

/**
 * Changes whenever the plan changes in a way that bears on which starts are safe, and not with names,
 * positions, weights, settings, pins or the order of its lists. Recorded work counts only in a plan with `progress`.
 * Crews' files hold the result, so what it gives for a plan must never change: a new field counts only where it is present.
 */
export function fingerprint(plan: Plan): string {
  const { deadline, tasks, links } = plan;
  const sums = new Uint32Array(2);
  function add(...fields: unknown[]): void {
    const text = JSON.stringify(fields);
    let [low, high] = [0x811c9dc5, 0x9e3779b9];
    for (let at = 0; at < text.length; at++) {
      low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
      high = Math.imul((high ^ (high >>> 15)) + low, 0x85ebca6b);
    }
    sums[0] += low ^ (low >>> 16);
    sums[1] += high;
  }
  add(deadline);
  for (const { id, duration, crew, release = 0, due, chosenStart } of tasks)
    add(id, duration, crew, release, due, chosenStart);
  for (const { from, to, type = 'FS', lag = 0, maxLag } of links) add(from, to, type, lag, maxLag);
  if (plan.version !== PLAN_VERSION) for (const fields of newerFields(plan)) add(...fields);
  return Array.from(sums, (sum) => sum.toString(16).padStart(8, '0')).join('');
}

/** What version 2 adds, as one list of values for each field that is present. */
function* newerFields(plan: Plan): Generator<unknown[]> {
  const { crews, resources = [], groups = [], tasks, links, calendar, calendars = [], progress } = plan;
  function* present(
    owner: unknown,
    record: object & { exactDates?: ExactDates },
    fields: string[],
    dated: string[] = [],
  ): Generator<unknown[]> {
    const values = record as Record<string, unknown>;
    for (const field of fields)
      if (values[field] !== undefined && values[field] !== false) yield [owner, field, values[field]];
    for (const field of [...fields, ...dated])
      if (record.exactDates?.[field]) yield [owner, field, 'at', record.exactDates[field]];
  }
  const recorded = progress ? ['actualStart', 'actualFinish', 'remaining', 'resume'] : [];
  const constraints = ['calendar', 'kind', 'asLateAsPossible', 'mandatoryStart', 'mandatoryFinish'];
  yield* present('plan', plan, progress ? ['allowLate', 'progress', 'now'] : ['allowLate'], ['deadline']);
  for (const task of tasks)
    yield* present(['task', task.id], task, [...constraints, ...recorded], ['release', 'due', 'chosenStart']);
  for (const link of links)
    yield* present([link.from, link.to, link.type ?? 'FS', link.lag ?? 0], link, ['lagCalendar']);
  for (const crew of crews) yield* present(['crew', crew.id], crew, ['calendar']);
  for (const group of groups) yield* present(['group', group.id], group, ['release', 'due']);
  if (groups.some(({ release, due }) => (release ?? due) !== undefined))
    for (const item of [...groups, ...tasks]) yield* present(['member', item.id], item, ['group']);
  for (const [kind, pools] of Object.entries({ crews, resources }))
    for (const { id, capacityPeriods = [] } of pools)
      for (const period of capacityPeriods)
        yield* present([kind, id, period.from, period.until], period, ['capacity'], ['from', 'until']);

  // With one calendar the hours only put dates to the numbers. With several they decide what is safe.
  if (!calendar || !hasSeveralCalendars(plan)) return;
  yield [calendar.start, unitMinutes(calendar)[plan.unit ?? 'day'], plan.unit ?? 'day'];
  for (const { id, week, holidays = [], specialDays = {} } of [
    { ...calendar, id: PLAN_CALENDAR },
    ...calendars,
  ]) {
    yield [id, weekShifts({ start: calendar.start, week })];
    for (const day of [...holidays, ...Object.entries(specialDays)]) yield [id, day];
  }
}
