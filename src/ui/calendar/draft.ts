// The calendar dialog's fields as typed, and the calendar that they spell.
import { changed } from '../../plan/edits.ts';
import { WEEKDAYS, type Calendar, type Weekday } from '../../plan/plan.ts';
import {
  exceptionsText,
  readExceptions,
  readWeekday,
  weekdayTexts,
  weekOf,
} from '../../plan/time/calendar-text.ts';
import { USUAL_WEEK } from '../../plan/time/calendar.ts';
import { parseTypedDate } from '../../plan/time/dates.ts';
import {
  civilOf,
  clockText,
  DAY,
  isoDate,
  isoDateTime,
  parseIso,
  spokenDate,
  wallOf,
  weekdayOf,
} from '../../plan/time/wall-time.ts';
import type { Typed } from '../../plan/typed.ts';
import { numberReader, optional } from '../controls/typed-value.ts';

export type DraftField = 'name' | 'start' | Weekday | 'exceptions' | 'hoursPerDay' | 'hoursPerWeek';
export type Draft = Record<DraftField, string>;

export function weekFields(week: Calendar['week'] = USUAL_WEEK): Partial<Draft> {
  return Object.fromEntries(weekdayTexts(week).map((text, at) => [WEEKDAYS[at], text]));
}

export function startText(wall: number): string {
  return `${spokenDate(wall)} ${wall % DAY ? clockText(wall % DAY) : ''}`.trim();
}

function nextMonday(): number {
  const now = new Date();
  const today = wallOf({ year: now.getFullYear(), month: now.getMonth() + 1, day: now.getDate() }) as number;
  return today + (7 - weekdayOf(today / DAY)) * DAY;
}

export function draftOf(calendar: (Calendar & { name?: string }) | undefined): Draft {
  return {
    name: calendar?.name ?? '',
    start: startText(parseIso(calendar?.start ?? '') ?? nextMonday()),
    ...weekFields(calendar?.week),
    exceptions: exceptionsText(calendar ?? {}),
    hoursPerDay: String(calendar?.hoursPerDay ?? ''),
    hoursPerWeek: String(calendar?.hoursPerWeek ?? ''),
  } as Draft;
}

/** Fields of `old` that the dialog does not know are kept. */
export function readDraft(
  draft: Draft,
  old: Calendar | undefined,
): { calendar?: Calendar; errors: Partial<Draft> } {
  const errors: Partial<Draft> = {};
  function take<T>(field: DraftField, read: (text: string) => Typed<T>): T | undefined {
    const typed = read(draft[field]);
    if ('value' in typed) return typed.value;
    errors[field] = typed.error;
    return undefined;
  }
  const { midnight = 0, minutes } =
    take('start', (text) => parseTypedDate(text, civilOf(nextMonday()).year)) ?? {};
  const days = WEEKDAYS.map((day) => take(day, readWeekday));
  if (days.every((shifts) => shifts?.length === 0)) errors.mon = 'At least one day needs working hours.';
  const fields = {
    start: minutes ? isoDateTime(midnight + minutes) : isoDate(midnight),
    week: weekOf(days.map((shifts) => shifts ?? [])),
    ...take('exceptions', (text) => readExceptions(text, civilOf(midnight).year)),
    hoursPerDay: take('hoursPerDay', optional(numberReader(0.1, 24))),
    hoursPerWeek: take('hoursPerWeek', optional(numberReader(0.1, 168))),
  };
  return Object.keys(errors).length > 0
    ? { errors }
    : { calendar: changed<Calendar>(old ?? { start: '' }, fields), errors };
}
