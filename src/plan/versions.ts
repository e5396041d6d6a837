// Which fields belong to which version of the plan's format.
import { changed, mapped } from './edits.ts';
import { NEWEST_PLAN_VERSION, PLAN_VERSION, type Plan } from './plan.ts';
import { isRecord } from './problems.ts';

/**
 * The fields that version 2 added. They change the windows, so an older Leeway must refuse a plan that uses one.
 * In a version 1 plan they are unknown fields, which are kept and have no effect.
 */
export const NEWER_FIELDS = {
  plan: [
    'settings',
    'calendars',
    'progress',
    'allowLate',
    'exactDates',
    'step',
    'enough',
    'delays',
    'confidence',
  ],
  crews: ['calendar', 'capacityPeriods'],
  resources: ['capacityPeriods'],
  groups: ['release', 'due', 'exactDates'],
  tasks: [
    'calendar',
    'kind',
    'asLateAsPossible',
    'mandatoryStart',
    'mandatoryFinish',
    'remaining',
    'resume',
    'enough',
    'estimate',
    'exactDates',
  ],
  links: ['lagCalendar', 'exactDates'],
} as const;

const LISTS = ['crews', 'resources', 'groups', 'tasks', 'links'] as const;

/** The first place of each such field, as a path. The document need not have been checked. */
export function newerFieldsIn(document: object): (string | number)[][] {
  const fieldsOf = document as Record<string, unknown>;
  const paths: (string | number)[][] = [];
  for (const field of NEWER_FIELDS.plan) if ((fieldsOf[field] ?? null) !== null) paths.push([field]);
  for (const name of LISTS) {
    const list = fieldsOf[name];
    if (!Array.isArray(list)) continue;
    const sought = new Set<string>(NEWER_FIELDS[name]);
    list.forEach((record: unknown, at) => {
      if (!isRecord(record)) return;
      for (const key in record)
        if (sought.has(key) && (record[key] ?? null) !== null && sought.delete(key))
          paths.push([name, at, key]);
    });
  }
  return paths;
}

/** Gives the plan the oldest version that can hold it, so that an older Leeway opens all that it can. */
export function withOldestVersion(plan: Plan): Plan {
  const { mode = 'max', leximin = false } = plan.settings ?? {};
  const isUsed = ([field]: (string | number)[]): boolean => field !== 'settings' || mode !== 'max' || leximin;
  return changed(plan, { version: newerFieldsIn(plan).some(isUsed) ? NEWEST_PLAN_VERSION : PLAN_VERSION });
}

/**
 * Somebody's own field in a version 1 plan may have a name that version 2 gives a meaning. Call this before an edit
 * that can raise the version: it keeps `calendar`, say, as `calendarInVersion1`.
 */
export function withClashesSetAside(plan: Plan): Plan {
  if (plan.version !== PLAN_VERSION || newerFieldsIn(plan).length === 0) return plan;
  function renamed<T extends object>(record: T, fields: readonly string[]): T {
    if (!fields.some((field) => field in record)) return record;
    const entries = Object.entries(record).map(([key, value]) => [
      fields.includes(key) ? `${key}InVersion1` : key,
      value,
    ]);
    return Object.fromEntries(entries) as T;
  }
  const next = { ...renamed(plan, NEWER_FIELDS.plan) };
  for (const name of LISTS) {
    const list: object[] | undefined = next[name];
    if (list) Object.assign(next, { [name]: mapped(list, (record) => renamed(record, NEWER_FIELDS[name])) });
  }
  return next;
}
