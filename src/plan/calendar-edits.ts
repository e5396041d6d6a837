// Pure edits of the plan's further calendars.
import { changed, freeNumber, mapped } from './edits.ts';
import type { NamedCalendar, Plan } from './plan.ts';

export function newCalendarId({ calendars = [] }: Plan): string {
  return `k${freeNumber('k', calendars.length, calendars)}`;
}

/** Adds the calendar, or replaces the one that has its id. */
export function withNamedCalendar(plan: Plan, calendar: NamedCalendar): Plan {
  const { calendars = [] } = plan;
  const at = calendars.findIndex(({ id }) => id === calendar.id);
  return { ...plan, calendars: at < 0 ? [...calendars, calendar] : calendars.with(at, calendar) };
}

/** What followed a calendar that goes then follows its crew's, its predecessor's or the plan's. */
export function withoutCalendars(plan: Plan, isRemoved: (id: string) => boolean): Plan {
  const kept = (id: string | undefined): string | undefined =>
    id !== undefined && isRemoved(id) ? undefined : id;
  const calendars = plan.calendars?.filter(({ id }) => !isRemoved(id));
  return changed(plan, {
    calendars: calendars?.length ? calendars : undefined,
    crews: mapped(plan.crews, (crew) => changed(crew, { calendar: kept(crew.calendar) })),
    tasks: mapped(plan.tasks, (task) => changed(task, { calendar: kept(task.calendar) })),
    links: mapped(plan.links, (link) => changed(link, { lagCalendar: kept(link.lagCalendar) })),
  });
}
