// The resources and activity codes that a Primavera file assigns to each activity.
import { groupBy } from '../../plan/lookups.ts';
import { amountOf, dateOf, indexBy, numberOf, textOf, type Fields } from '../projects/fields.ts';
import {
  UNKNOWN_RESOURCE,
  type SourceCalendar,
  type SourceItem,
  type SourceResource,
} from '../projects/source.ts';
import type { Tables } from './tables.ts';

interface Context {
  tables: Tables;
  calendarOf: (id: string | undefined) => SourceCalendar | undefined;
}

/** The first limit also holds before its date. Files that set no limits have 0 for them. */
function capacityChangesOf(limits: readonly Fields[] = []): SourceResource['capacityChanges'] {
  const since = (limit: Fields): number => dateOf(limit, 'start_date') ?? 0;
  return limits
    .toSorted((a, b) => since(a) - since(b))
    .map((limit, at) => ({
      from: at === 0 ? -Infinity : since(limit),
      capacity: amountOf(limit, 'max_qty_per_hr') ?? 0,
    }));
}

/** Finds the resource of an assignment or, while it has none, its role. */
function resourceFinder({ tables, calendarOf }: Context): (assignment: Fields) => SourceResource | undefined {
  const [resources, roles] = [indexBy(tables.RSRC, 'rsrc_id'), indexBy(tables.ROLES, 'role_id')];
  const rates = groupBy(tables.RSRCRATE, (rate) => textOf(rate, 'rsrc_id'));
  // Later versions keep a role's limits with its rates.
  const [roleRates, roleLimits] = [tables.ROLERATE, tables.ROLELIMIT].map((rows) =>
    groupBy(rows, (row) => textOf(row, 'role_id')),
  );
  const known = new Map<Fields, SourceResource>();

  function readRole(row: Fields): SourceResource {
    const id = textOf(row, 'role_id');
    const key = `role ${id}`;
    const capacityChanges = capacityChangesOf(roleLimits.get(id) ?? roleRates.get(id));
    return { key, name: textOf(row, 'role_name') ?? key, kind: 'labour', capacityChanges };
  }

  function readResource(row: Fields): SourceResource {
    const key = textOf(row, 'rsrc_id') as string;
    const name = textOf(row, 'rsrc_name') ?? textOf(row, 'rsrc_short_name') ?? key;
    const type = textOf(row, 'rsrc_type');
    if (type === 'RT_Mat') return { key, name, kind: 'material' };
    return {
      key,
      name,
      kind: type === 'RT_Equip' ? 'equipment' : 'labour',
      capacityChanges: capacityChangesOf(rates.get(key)),
      calendar: calendarOf(textOf(row, 'clndr_id')),
    };
  }

  return (assignment) => {
    const resource = resources.get(textOf(assignment, 'rsrc_id'));
    const row = resource ?? roles.get(textOf(assignment, 'role_id'));
    if (row && !known.has(row)) known.set(row, resource ? readResource(row) : readRole(row));
    return row && known.get(row);
  };
}

export function assignResources(activities: ReadonlyMap<Fields, SourceItem>, context: Context): void {
  const { tables } = context;
  const resourceOf = resourceFinder(context);
  const [assignments, coded] = [tables.TASKRSRC, tables.TASKACTV].map((rows) =>
    groupBy(rows, (row) => textOf(row, 'task_id')),
  );
  const [types, codes] = [
    indexBy(tables.ACTVTYPE, 'actv_code_type_id'),
    indexBy(tables.ACTVCODE, 'actv_code_id'),
  ];
  for (const [row, item] of activities) {
    for (const assignment of assignments.get(item.key) ?? []) {
      const resource = resourceOf(assignment);
      const units =
        numberOf(assignment, 'remain_qty_per_hr') || (numberOf(assignment, 'target_qty_per_hr') ?? 1);
      if (!resource) item.remarks.add('assignment-left-out', UNKNOWN_RESOURCE);
      else if (resource.key === textOf(row, 'rsrc_id')) item.assignments.unshift({ resource, units });
      else item.assignments.push({ resource, units });
      // Each resource of a resource-dependent activity needs its units at its own rate, on its own calendar.
      const [left, rate] = ['remain_qty', 'remain_qty_per_hr'].map(
        (field) => numberOf(assignment, field) ?? 0,
      );
      if (item.resourceCalendars && resource?.kind !== 'material' && left > 0 && rate > 0) {
        const hours = left / rate + (numberOf(assignment, 'relag_drtn_hr_cnt') ?? 0);
        item.resourceMinutes = Math.max(item.resourceMinutes ?? 0, Math.round(hours * 60));
      }
    }
    for (const each of coded.get(item.key) ?? []) {
      const type = textOf(types.get(textOf(each, 'actv_code_type_id')), 'actv_code_type');
      const code = codes.get(textOf(each, 'actv_code_id'));
      const value = textOf(code, 'actv_code_name') ?? textOf(code, 'short_name');
      if (type && value) (item.codes ??= new Map()).set(type, value);
    }
  }
}
