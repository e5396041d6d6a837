// A calendar's values. Each holiday and each special day is one, so that both sides can add their own.
import { changed } from '../edits.ts';
import { WEEKDAYS, type Calendar, type NamedCalendar, type Plan } from '../plan.ts';
import { weekdayTexts } from '../time/calendar-text.ts';
import { weekShifts } from '../time/calendar.ts';
import { PLAN_CALENDAR } from '../time/calendars.ts';
import { plain, type Value } from './values.ts';

export type AnyCalendar = NamedCalendar & Partial<Calendar>;

/** The plan's own calendar comes first, with the id that tasks know it by. */
export function calendarsOf({ calendar, calendars = [] }: Plan): AnyCalendar[] {
  return calendar ? [{ ...calendar, id: PLAN_CALENDAR }, ...calendars] : [];
}

const HOURS: Value<AnyCalendar>[] = [
  plain('name', 'name'),
  plain('start', 'start'),
  plain('week', 'working week', {
    read: (_, { week }) => JSON.stringify(weekShifts({ start: '', week })),
    text: (_, { week }) =>
      weekdayTexts(week)
        .flatMap((hours, day) => (hours ? `${WEEKDAYS[day]} ${hours}` : []))
        .join('; '),
  }),
  plain('hoursPerDay', 'hours in a day', { owner: 'file' }),
  plain('hoursPerWeek', 'hours in a week', { owner: 'file' }),
];

const holidaySets = new WeakMap<readonly string[], Set<string>>();

function hasHoliday({ holidays }: AnyCalendar, days: string): boolean {
  if (!holidays) return false;
  if (!holidaySets.has(holidays)) holidaySets.set(holidays, new Set(holidays));
  return holidaySets.get(holidays)?.has(days) === true;
}

function holiday(days: string): Value<AnyCalendar> {
  return {
    name: days,
    label: 'holiday',
    read: (_, calendar) => hasHoliday(calendar, days) || undefined,
    text: () => days.replace('/', ' to '),
    take(into, from) {
      const others = into.holidays?.filter((each) => each !== days) ?? [];
      const holidays = hasHoliday(from, days) ? [...others, days].sort() : others;
      return changed(into, { holidays: holidays.length > 0 ? holidays : undefined });
    },
  };
}

function specialDay(day: string): Value<AnyCalendar> {
  const read = (_: Plan, { specialDays }: AnyCalendar): string | undefined => specialDays?.[day]?.join(', ');
  return {
    name: `${day}h`,
    label: 'special day',
    read,
    text: (plan, calendar) => `${day} ${read(plan, calendar) || 'off'}`,
    take(into, from) {
      const days = changed(into.specialDays ?? {}, { [day]: from.specialDays?.[day] });
      return changed(into, { specialDays: Object.keys(days).length > 0 ? days : undefined });
    },
  };
}

/** The values that any of these calendars has. */
export function calendarValues(...calendars: AnyCalendar[]): Value<AnyCalendar>[] {
  const holidays = new Set(calendars.flatMap((calendar) => calendar.holidays ?? []));
  const specialDays = new Set(calendars.flatMap((calendar) => Object.keys(calendar.specialDays ?? {})));
  return [...HOURS, ...Array.from(holidays, holiday), ...Array.from(specialDays, specialDay)];
}
