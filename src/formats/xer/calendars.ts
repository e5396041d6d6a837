// Primavera's calendars, each with what it inherits from its base.
import { MAX_NESTING } from '../../plan/limits.ts';
import { quote } from '../../plan/text.ts';
import type { Notes } from '../notes.ts';
import { OFFICE_WEEK } from '../projects/calendars.ts';
import { amountOf, indexBy, textOf, type Fields } from '../projects/fields.ts';
import type { SourceCalendar } from '../projects/source.ts';

/** A calendar's own hours. It may have no week. */
export type CalendarHours = Partial<Pick<SourceCalendar, 'week'>> & Pick<SourceCalendar, 'exceptions'>;
export type HoursReader = (row: Fields, name: string, notes: Notes) => CalendarHours;

/** Reads each calendar when it is first asked for. */
export function calendarFinder(
  rows: readonly Fields[],
  hoursOf: HoursReader,
  notes: Notes,
): (id: string | undefined) => SourceCalendar | undefined {
  const byId = indexBy(rows, 'clndr_id');
  const known = new Map<Fields, SourceCalendar>();

  function find(id: string | undefined, depth = 0): SourceCalendar | undefined {
    const row = byId.get(id);
    if (!row || depth > MAX_NESTING) return undefined;
    const calendar = known.get(row) ?? read(row, find(textOf(row, 'base_clndr_id'), depth + 1));
    known.set(row, calendar);
    return calendar;
  }

  function read(row: Fields, base: SourceCalendar | undefined): SourceCalendar {
    const name = textOf(row, 'clndr_name') ?? `Calendar ${textOf(row, 'clndr_id')}`;
    const { week, exceptions } = hoursOf(row, name, notes);
    if (!week && !base)
      notes.add(
        'calendar-damaged',
        'it has no hours, and was read as Monday to Friday, 8 hours a day.',
        `calendar ${quote(name)}`,
      );
    return {
      name,
      week: week ?? base?.week ?? OFFICE_WEEK,
      exceptions,
      base,
      hoursPerDay: amountOf(row, 'day_hr_cnt'),
      hoursPerWeek: amountOf(row, 'week_hr_cnt'),
    };
  }

  return (id) => find(id);
}
