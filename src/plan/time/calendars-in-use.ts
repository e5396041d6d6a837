// Which calendars a plan's crews, tasks and lags name.
import { PLAN_VERSION, type NamedCalendar, type Plan } from '../plan.ts';
import { nameOf } from '../text.ts';
import { ELAPSED } from './calendars.ts';
import { calendarsNamedIn } from './named-calendars.ts';

export function calendarsInUse({ version, calendar, crews, tasks, links }: Plan): Set<string> {
  return new Set(
    version === PLAN_VERSION || !calendar ? [] : [crews, tasks, links].flatMap(calendarsNamedIn),
  );
}

export const PLAN_CALENDAR_NAME = 'Plan calendar';

/** Undefined for the plan's own. */
export function calendarById({ calendars }: Plan, id: string | undefined): NamedCalendar | undefined {
  return id === ELAPSED.id ? ELAPSED : calendars?.find((each) => each.id === id);
}

export function calendarName(plan: Plan, id: string | undefined): string {
  const calendar = calendarById(plan, id);
  return calendar ? nameOf(calendar) : PLAN_CALENDAR_NAME;
}
