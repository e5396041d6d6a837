// Which calendars a plan's crews, tasks and lags name. Views ask at every render, so each list is read only once.
import { PLAN_VERSION, type NamedCalendar, type Plan } from '../plan.ts';
import { nameOf } from '../text.ts';
import { ELAPSED } from './calendars.ts';

type Follower = { calendar?: string; lagCalendar?: string };

const named = new WeakMap<readonly Follower[], string[]>();

function namedIn(list: readonly Follower[]): string[] {
  let ids = named.get(list);
  if (!ids) {
    const found = new Set<string | undefined>();
    for (const record of list) found.add(record.calendar ?? record.lagCalendar);
    named.set(list, (ids = [...found].filter((id) => id !== undefined)));
  }
  return ids;
}

export function calendarsInUse({ version, calendar, crews, tasks, links }: Plan): Set<string> {
  return new Set(version === PLAN_VERSION || !calendar ? [] : [crews, tasks, links].flatMap(namedIn));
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
