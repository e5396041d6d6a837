// The week and the exceptions of a calendar in Primavera XML.
import { quote } from '../../plan/text.ts';
import type { Shift } from '../../plan/time/calendar.ts';
import { DAY, dayOf, isoDate } from '../../plan/time/wall-time.ts';
import type { Notes } from '../notes.ts';
import { shiftsWithinDay } from '../projects/calendars.ts';
import { codeOf, dateOf, fieldReader, refuseField, textOf } from '../projects/fields.ts';
import { recordsAt, type XmlRecord } from '../text/xml.ts';
import type { CalendarHours } from '../xer/calendars.ts';

/** Counted from Monday. Version 6 has numbers, from Sunday. */
const DAYS: Record<string, number> = Object.fromEntries(
  ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'].flatMap((name, day) => [
    [name, day],
    [((day + 1) % 7) + 1, day],
  ]),
);

/** Minutes since midnight. Seconds and a time zone are passed over. */
const timeOf = fieldReader('a time such as 08:00:00', (text) => {
  const [, hours, minutes] = /^(?:[\d-]+T)?(\d\d?):([0-5]\d)(?::[\d.]+)?(?:Z|[+-][\d:]+)?$/.exec(text) ?? [];
  const time = 60 * Number(hours) + Number(minutes);
  return time <= DAY ? time : undefined;
});

function shiftsOf(day: XmlRecord): Shift[] {
  const spans = recordsAt(day, 'WorkTime').filter((span) => textOf(span, 'Start') ?? textOf(span, 'Finish'));
  return shiftsWithinDay(
    spans.map((span) => {
      const [from, last] = ['Start', 'Finish'].map(
        (field) => timeOf(span, field) ?? refuseField(span, field, 'given'),
      );
      // Primavera writes a shift's last minute, such as 16:59. Other programs write its end, 17:00.
      return [from, last % 5 === 0 ? last : last + 1];
    }),
  );
}

const isWholeDay = (shifts: readonly Shift[]): boolean => shifts[0]?.[1] - shifts[0]?.[0] === DAY;

export function readCalendarHours(calendar: XmlRecord, name: string, notes: Notes): CalendarHours {
  const days = new Map(
    recordsAt(calendar, 'StandardWorkWeek', 'StandardWorkHours').map((day) => [
      codeOf(day, 'DayOfWeek', DAYS) ?? refuseField(day, 'DayOfWeek', 'given'),
      shiftsOf(day),
    ]),
  );
  const week = days.size > 0 ? Array.from({ length: 7 }, (_, day) => days.get(day) ?? []) : undefined;
  const exceptions = new Map(
    recordsAt(calendar, 'HolidayOrExceptions', 'HolidayOrException').map((day) => [
      dayOf(dateOf(day, 'Date') ?? (textOf(day, 'Date') ? 0 : refuseField(day, 'Date', 'given'))),
      shiftsOf(day),
    ]),
  );
  // Primavera can write a day off as work from 00:00 to 23:59. Only a calendar with such days in its week means work.
  const doubtful = week?.some(isWholeDay) ? [] : [...exceptions].filter(([, shifts]) => isWholeDay(shifts));
  for (const [day] of doubtful) exceptions.set(day, []);
  if (doubtful.length > 0)
    notes.add(
      'calendar-assumed',
      `its exceptions from 00:00 to 23:59, such as that on ${isoDate(doubtful[0][0] * DAY)}, were read as days off.`,
      `calendar ${quote(name)}`,
    );
  return { week, exceptions };
}
