// Reads MS Project's calendars: the working week, periods with another week, and exceptions.
import { MAX_NESTING } from '../../plan/limits.ts';
import { refuse } from '../../plan/problems.ts';
import { countOf } from '../../plan/text.ts';
import type { Shift } from '../../plan/time/calendar.ts';
import { parseTimeOfDay } from '../../plan/time/dates.ts';
import { dayOf, weekdayOf } from '../../plan/time/wall-time.ts';
import { OFFICE_WEEK, shiftsWithinDay } from '../projects/calendars.ts';
import {
  amountOf,
  dateOf,
  fieldReader,
  flagOf,
  indexBy,
  numberOf,
  refuseField,
  textOf,
} from '../projects/fields.ts';
import type { SourceCalendar } from '../projects/source.ts';
import { recordsAt, type XmlRecord } from '../text/xml.ts';
import { exceptionDays, isRecurring } from './recurrence.ts';

/** MS Project's own dates span 60,000 days. */
const [LONGEST_PERIOD, MOST_DAYS] = [100_000, 1_000_000];

const timeOf = fieldReader('a time such as 08:00:00', parseTimeOfDay);

/** Undefined for a working day that has the usual hours. */
function shiftsOf(day: XmlRecord): Shift[] | undefined {
  if (flagOf(day, 'DayWorking') === false) return [];
  const spans = recordsAt(day, 'WorkingTimes', 'WorkingTime').flatMap((span): Shift[] => {
    const [from, until] = [timeOf(span, 'FromTime'), timeOf(span, 'ToTime')];
    return from === undefined || until === undefined ? [] : [[from, until]];
  });
  if (spans.length > 0) return shiftsWithinDay(spans);
  return flagOf(day, 'DayWorking') ? undefined : [];
}

/** Day type 1 is Sunday. Days that are not listed stay as they are. */
function weekOf(days: readonly XmlRecord[], usual: Shift[][]): Shift[][] {
  const week = [...usual];
  for (const day of days) {
    const type = numberOf(day, 'DayType') ?? 0;
    if (![0, 1, 2, 3, 4, 5, 6, 7].includes(type)) refuseField(day, 'DayType', 'from 0 to 7');
    const at = (type + 5) % 7;
    if (type > 0) week[at] = shiftsOf(day) ?? (usual[at].length > 0 ? usual[at] : OFFICE_WEEK[0]);
  }
  return week;
}

/** Reads each calendar when it is first asked for. One that adds nothing to its base is that base. */
export function calendarFinder(project: XmlRecord): (uid: string | undefined) => SourceCalendar | undefined {
  const records = indexBy(recordsAt(project, 'Calendars', 'Calendar'), 'UID');
  const known = new Map<XmlRecord, SourceCalendar>();
  const lengths = dayLengths(project);
  const weekStart = numberOf(project, 'WeekStartDay') ?? 0;
  let spanned = 0;

  function daysOf(record: XmlRecord): number[] {
    const [period = record] = recordsAt(record, 'TimePeriod');
    const from = dateOf(period, 'FromDate');
    if (from === undefined) return [];
    const [first, last] = [dayOf(from), dayOf(dateOf(period, 'ToDate') ?? from)];
    // An .mpp has no lines.
    const place = record.line ? `line ${record.line}, ${record.name}` : '';
    if (last - first > LONGEST_PERIOD)
      refuse(`the limit for its period is ${countOf(LONGEST_PERIOD, 'day')}.`, place);
    const days = exceptionDays(record, first, last, weekStart);
    spanned += days.length;
    if (spanned > MOST_DAYS)
      refuse(`the limit for all calendars is ${countOf(MOST_DAYS, 'day')} of exceptions.`, place);
    return days;
  }

  function read(record: XmlRecord, base: SourceCalendar | undefined): SourceCalendar {
    const days = recordsAt(record, 'WeekDays', 'WeekDay');
    const workWeeks = recordsAt(record, 'WorkWeeks', 'WorkWeek');
    const listed = recordsAt(record, 'Exceptions', 'Exception');
    if (base && days.length + workWeeks.length + listed.length === 0) return base;
    const week = weekOf(days, base?.week ?? OFFICE_WEEK);
    const exceptions = new Map<number, Shift[]>();
    for (const workWeek of workWeeks) {
      const own = weekOf(
        [...recordsAt(workWeek, 'WeekDays', 'WeekDay'), ...recordsAt(workWeek, 'WeekDay')],
        week,
      );
      for (const day of daysOf(workWeek))
        if (own[weekdayOf(day)] !== week[weekdayOf(day)]) exceptions.set(day, own[weekdayOf(day)]);
    }
    // Project 2003 lists exceptions as days of type 0, and later versions repeat theirs in that form.
    const older = days.filter((day) => !numberOf(day, 'DayType'));
    for (const exception of [
      ...older,
      ...listed.filter(isRecurring),
      ...listed.filter((each) => !isRecurring(each)),
    ]) {
      const shifts = shiftsOf(exception) ?? OFFICE_WEEK[0];
      for (const day of daysOf(exception)) exceptions.set(day, shifts);
    }
    return {
      name: textOf(record, 'Name') ?? `Calendar ${textOf(record, 'UID')}`,
      week,
      exceptions,
      base,
      ...lengths,
    };
  }

  function find(uid: string | undefined, depth: number): SourceCalendar | undefined {
    const record = records.get(uid);
    if (!record || depth > MAX_NESTING) return undefined;
    const calendar =
      known.get(record) ??
      read(
        record,
        flagOf(record, 'IsBaseCalendar') ? undefined : find(textOf(record, 'BaseCalendarUID'), depth + 1),
      );
    known.set(record, calendar);
    return calendar;
  }
  return (uid) => find(uid, 0);
}

/** In MS Project the length of "a day" is a setting of the project, whatever the calendar's hours. */
export function dayLengths(project: XmlRecord): Pick<SourceCalendar, 'hoursPerDay' | 'hoursPerWeek'> {
  const [hoursPerDay, hoursPerWeek] = ['MinutesPerDay', 'MinutesPerWeek'].map(
    (field) => (amountOf(project, field) ?? 0) / 60 || undefined,
  );
  return { hoursPerDay, hoursPerWeek };
}
