// A file's values as a plan remembers them. A digest is enough to tell later which side has changed a value. It takes
// little room, and a task that the planner deletes leaves no text behind.
import { textAt } from '../imported-from.ts';
import type { ImportRecord, Link, Plan } from '../plan.ts';
import { calendarsOf, calendarValues } from './calendar-values.ts';
import {
  CREW_VALUES,
  GROUP_VALUES,
  LINK_VALUES,
  PLAN_VALUES,
  RESOURCE_VALUES,
  TASK_VALUES,
  type Value,
} from './values.ts';

/** Stored plans hold these, so what it gives must never change. It is FNV-1a. */
function valueDigest(reading: unknown): string {
  const text = String(reading);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}

export const linkName = ({ from, to }: Link, type: string): string => `link ${from} > ${to} ${type}`;

/** For each record, such as `task 12`, a text such as `name=1xk2d duration=9f0ab`. */
function digestsOf(plan: Plan): ImportRecord['digests'] {
  const digests: ImportRecord['digests'] = {};
  function add<T>(name: string, values: readonly Value<T>[], record: T): void {
    const parts: string[] = [];
    for (const value of values) {
      const reading = value.read(plan, record);
      if (reading !== undefined) parts.push(`${value.name}=${valueDigest(reading)}`);
    }
    digests[name] = parts.join(' ');
  }
  add('plan', PLAN_VALUES, plan);
  for (const calendar of calendarsOf(plan))
    add(`calendar ${calendar.id}`, calendarValues(calendar), calendar);
  for (const crew of plan.crews) add(`crew ${crew.id}`, CREW_VALUES, crew);
  for (const resource of plan.resources ?? []) add(`resource ${resource.id}`, RESOURCE_VALUES, resource);
  for (const group of plan.groups ?? []) add(`group ${group.id}`, GROUP_VALUES, group);
  for (const task of plan.tasks) add(`task ${task.id}`, TASK_VALUES, task);
  for (const link of plan.links) add(linkName(link, link.type ?? 'FS'), LINK_VALUES, link);
  return digests;
}

/** Says whether the earlier file had this reading of a value. Undefined if it did not have the record. */
export function earlierValues(
  record: ImportRecord | undefined,
  name: string,
): ((value: string, reading: unknown) => boolean) | undefined {
  const text = textAt(record?.digests, name);
  if (text === undefined) return undefined;
  let digests: Map<string, string> | undefined;
  return (value, reading) => {
    digests ??= new Map(text.split(' ').map((part) => part.split('=') as [string, string]));
    return digests.get(value) === (reading === undefined ? undefined : valueDigest(reading));
  };
}

export type Origin = Omit<ImportRecord, 'keys' | 'guids' | 'digests'>;
type LastingIds = (id: string, kind: 'task' | 'group') => { key?: string; guid?: string } | undefined;

/** What to remember of a file, given the plan that was read from it. */
export function importRecord(plan: Plan, origin: Origin = {}, lastingIds?: LastingIds): ImportRecord {
  const [keys, guids]: [string, string][][] = [[], []];
  for (const [kind, items] of [['group', plan.groups ?? []] as const, ['task', plan.tasks] as const]) {
    for (const { id } of items) {
      const { key = id, guid } = lastingIds?.(id, kind) ?? {};
      if (key !== id) keys.push([id, key]);
      if (guid !== undefined) guids.push([id, guid]);
    }
  }
  const given = Object.entries(origin).filter(([, value]) => (value as unknown) !== undefined);
  return {
    ...Object.fromEntries(given),
    keys: Object.fromEntries(keys),
    guids: Object.fromEntries(guids),
    digests: digestsOf(plan),
  };
}
