// Brings two plans to the same ids and the same way of counting time, so that their records can be mixed.
import { changed, mapped } from '../edits.ts';
import { uniqueIdMaker } from '../naming.ts';
import { isSameData } from '../patch.ts';
import { NEWEST_PLAN_VERSION, type AddedLink, type Link, type Plan } from '../plan.ts';
import { clockFor } from '../time/calendars.ts';
import { clockOf } from '../time/clock.ts';
import { retimed, scaled, withUnit, type Retiming } from '../time/retime.ts';
import { keepsWallTimes } from '../time/when.ts';
import { withClashesSetAside } from '../versions.ts';
import type { Matching, Renaming } from './matching.ts';

export const itemsOf = ({ tasks, groups = [] }: Plan): { id: string }[] => [...groups, ...tasks];

/** Whatever is taken from the other plan may need the newest version. */
export function inNewestVersion(plan: Plan): Plan {
  return changed(withClashesSetAside(plan), { version: NEWEST_PLAN_VERSION });
}

export function renamed(plan: Plan, { items, crews, resources }: Renaming): Plan {
  const renamer =
    (ids: ReadonlyMap<string, string> | undefined) =>
    <Id extends string | undefined>(id: Id): Id =>
      (id === undefined ? id : (ids?.get(id) ?? id)) as Id;
  const [item, crew, resource] = [items, crews, resources].map(renamer);
  const relinked = <T extends Link | AddedLink>(links: T[]): T[] =>
    mapped(links, (link) => changed<Link>(link, { from: item(link.from), to: item(link.to) }) as T);
  const demandsOf = (demands: Record<string, number> | undefined): typeof demands =>
    demands && Object.keys(demands).some((id) => resource(id) !== id)
      ? Object.fromEntries(Object.entries(demands).map(([id, amount]) => [resource(id), amount]))
      : demands;
  const order = plan.capacityOrder;
  return changed(plan, {
    crews: mapped(plan.crews, (each) => changed(each, { id: crew(each.id) })),
    resources: plan.resources && mapped(plan.resources, (each) => changed(each, { id: resource(each.id) })),
    groups:
      plan.groups &&
      mapped(plan.groups, (each) => changed(each, { id: item(each.id), group: item(each.group) })),
    tasks: mapped(plan.tasks, (task) =>
      changed(task, {
        id: item(task.id),
        group: item(task.group),
        crew: crew(task.crew),
        demands: demandsOf(task.demands),
      }),
    ),
    links: relinked(plan.links),
    capacityOrder:
      order &&
      changed(order, {
        links: relinked(order.links),
        shortest: order.shortest && relinked(order.shortest),
        sequence: order.sequence && mapped(order.sequence, item),
        stuck: order.stuck && mapped(order.stuck, item),
      }),
  });
}

/** Adds an id for each record that `ids` lacks: its own, unless that is among the `taken`. */
export function withFreeIds(
  ids: ReadonlyMap<string, string>,
  records: readonly { id: string }[],
  taken: Iterable<string>,
): Map<string, string> {
  const uniqueId = uniqueIdMaker(records.flatMap(({ id }) => (ids.has(id) ? [] : id)));
  for (const id of new Set(taken)) uniqueId(id);
  return new Map(records.map(({ id }) => [id, ids.get(id) ?? uniqueId(id)]));
}

/** Gives the newer plan's records the ids that they have in the older one, and its new records ids that are free there. */
export function renamingInto(older: Plan, newer: Plan, matching: Matching): Required<Renaming> {
  const idsOf = (records: readonly { id: string }[] = []): string[] => records.map(({ id }) => id);
  return {
    items: withFreeIds(matching.items, itemsOf(newer), idsOf(itemsOf(older))),
    crews: withFreeIds(matching.crews, newer.crews, idsOf(older.crews)),
    resources: withFreeIds(matching.resources, newer.resources ?? [], idsOf(older.resources)),
  };
}

/** The plan in another unit and on another calendar. Every moment keeps its date, and every length its hours. */
export function inTiming(plan: Plan, timing: Pick<Plan, 'unit' | 'calendar'>): Plan {
  const [from, to] = [clockOf(plan).dates, clockOf(timing).dates];
  if (!from || !to) return changed(withUnit(plan, timing.unit), timing);
  if (from.unitMinutes === to.unitMinutes && isSameData(plan.calendar, timing.calendar))
    return changed(plan, timing);
  const isSeveral = keepsWallTimes(plan);
  const moment: Retiming['moment'] = ({ time, wall = NaN }) => {
    const moved = to.timeAt(wall);
    if (isSeveral || moved < 0) return { time: Math.max(0, moved), wall };
    // A wall time is rounded to the second, and that much would already break a published window.
    const rest = scaled(time - Math.max(0, from.timeAt(wall)), from.unitMinutes, to.unitMinutes);
    return { time: Math.max(0, moved + rest) };
  };
  const span: Retiming['span'] = (length, calendar) => {
    const [was, now] = [plan, { ...timing, calendars: plan.calendars }].map(
      (each) => clockFor(each, calendar).dates?.unitMinutes ?? 1,
    );
    return scaled(length, was, now);
  };
  return retimed(plan, timing, { moment, span });
}
