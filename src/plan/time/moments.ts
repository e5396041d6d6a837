// A plan's moments, such as a due date, are numbers in the working time of the plan's calendar. That cannot tell
// Saturday noon from Friday evening, though a weekend crew can. So a record may also hold a moment's date in
// `exactDates`. The date counts only while the number agrees with it, so a program that changes the number alone is safe.
import { changed } from '../edits.ts';
import { PLAN_VERSION, type ExactDates, type Plan } from '../plan.ts';
import { plainClock } from './clock.ts';
import { DAY, isoDateTime, parseIso } from './wall-time.ts';
import type { Edge, WorkingTime } from './working-time.ts';

/** For each moment, whether it is a start or a finish where its number alone leaves that open. */
export const MOMENT_EDGES = {
  deadline: 'finish',
  now: 'start',
  release: 'start',
  due: 'finish',
  chosenStart: 'start',
  publishedFirst: 'start',
  publishedLast: 'start',
  actualStart: 'start',
  actualFinish: 'finish',
  resume: 'start',
  mandatoryStart: 'start',
  mandatoryFinish: 'finish',
  pinnedHandoff: 'finish',
  from: 'start',
  until: 'finish',
} as const satisfies Record<string, Edge>;

export type Moment = keyof typeof MOMENT_EDGES;

/** A plan, task, group, link or capacity period. */
type Dated = object & { exactDates?: ExactDates };

function numberOf(record: Dated, moment: Moment): number | undefined {
  const fields = record as Partial<Record<Moment, number>> & { published?: [number, number] };
  if (moment === 'publishedFirst' || moment === 'publishedLast')
    return fields.published?.[Number(moment === 'publishedLast')];
  return fields[moment];
}

/** The moment as minutes on the wall clock, or undefined if the record has none. The plan must have a calendar. */
export function wallOfMoment(plan: Plan, record: Dated, moment: Moment): number | undefined {
  const time = numberOf(record, moment);
  if (time === undefined) return undefined;
  const dates = plainClock(plan).dates as WorkingTime;
  const date = plan.version === PLAN_VERSION ? undefined : record.exactDates?.[moment];
  const exact = date === undefined ? undefined : parseIso(date);
  const agrees =
    exact !== undefined && Math.abs(Math.max(0, dates.timeAt(exact)) - time) * dates.unitMinutes < 1 / 60;
  return agrees ? exact : dates.wallAt(time, MOMENT_EDGES[moment]);
}

/**
 * The record with some moments set from the wall clock, or removed. A date is stored only where the number would lose
 * it. That needs version 2, so use this for plans with several calendars. Set both ends of a published window together.
 */
export function withMoments<T extends Dated>(
  plan: Plan,
  record: T,
  walls: Partial<Record<Moment, number | undefined>>,
): T {
  const dates = plainClock(plan).dates as WorkingTime;
  const numbers: Partial<Record<Moment, number>> = {};
  const exact: ExactDates = {};
  for (const [moment, wall] of Object.entries(walls) as [Moment, number | undefined][]) {
    const time = (numbers[moment] = wall === undefined ? undefined : Math.max(0, dates.timeAt(wall)));
    const isLost =
      wall !== undefined && Math.abs(dates.wallAt(time as number, MOMENT_EDGES[moment]) - wall) >= 1 / 120;
    exact[moment] = isLost ? isoDateTime(wall) : undefined;
  }
  const { publishedFirst: first, publishedLast: last, ...fields } = numbers;
  const published = 'publishedFirst' in walls && {
    published: first === undefined ? undefined : [first, last],
  };
  const exactDates = changed(record.exactDates ?? {}, exact);
  const change = {
    ...fields,
    ...published,
    exactDates: Object.keys(exactDates).length > 0 ? exactDates : undefined,
  };
  return changed(record, change as Partial<T>);
}

/** `withMoments` for a library's user: local times such as `2027-03-06T12:00`. A date alone is that day's start or end. */
export function withDates<T extends Dated>(plan: Plan, record: T, dates: Partial<Record<Moment, string>>): T {
  if (!plan.calendar) throw new RangeError('A date needs a plan that has a calendar.');
  const walls = Object.entries(dates).map(([moment, date]): [string, number] => {
    const wall = parseIso(date);
    if (!Object.hasOwn(MOMENT_EDGES, moment))
      throw new RangeError(`The field ${moment} does not hold a date.`);
    if (wall === undefined)
      throw new RangeError(`The field ${moment} must be a date such as 2027-03-01T08:00, but is ${date}.`);
    return [moment, MOMENT_EDGES[moment as Moment] === 'finish' && !date.includes(':') ? wall + DAY : wall];
  });
  return withMoments(plan, record, Object.fromEntries(walls));
}
