// Edits of the plan's own fields, its crews and its resources.
import type { PoolId } from '../../engine/capacity/pools.ts';
import type { DemandFault } from '../../engine/network/faults.ts';
import { withOwnColors } from '../../plan/colors.ts';
import * as edits from '../../plan/edits.ts';
import type { CapacityPeriod, Crew, Delays, Plan, PlanSettings, Resource } from '../../plan/plan.ts';
import { DEFAULT_DELAYS, withSettings } from '../../plan/settings.ts';
import { nextCrewColor } from '../document/crew-looks.ts';
import type { Store } from '../state.ts';
import { commit } from './gate.ts';

export function changePlan(store: Store, label: string, change: edits.PlanChange): void {
  commit(store, label, (plan) => edits.updatePlan(plan, change));
}

export function changeDelays(store: Store, { chance, size }: Delays): void {
  const isUsual = chance === DEFAULT_DELAYS.chance && size === DEFAULT_DELAYS.size;
  changePlan(store, 'change uncertainty', { delays: isUsual ? undefined : { chance, size } });
}

export function changeSettings(store: Store, change: Partial<PlanSettings>): void {
  commit(store, 'change mode', (plan) => withSettings(plan, change));
}

/** Adds a crew, and gives it `tasks`. Returns its id. */
export function addCrew(store: Store, tasks: Iterable<string> = [], name?: string): string {
  const { plan } = store.getState();
  const crew = { ...edits.newCrew(plan, nextCrewColor(plan.crews)), ...(name && { name }) };
  commit(store, 'add crew', () =>
    edits.updateTasks(edits.addCrew(plan, crew), new Set(tasks), { crew: crew.id }),
  );
  return crew.id;
}

export function changeCrew(store: Store, id: string, label: string, change: Partial<Omit<Crew, 'id'>>): void {
  commit(store, label, (plan) => edits.updateCrew(plan, id, change));
}

export function deleteCrew(store: Store, id: string): void {
  commit(store, 'delete crew', (plan) => edits.removeCrew(withOwnColors(plan), id));
}

/** Adds a resource, and returns its id. */
export function addResource(store: Store): string {
  const resource = edits.newResource(store.getState().plan);
  commit(store, 'add resource', (plan) => edits.addResource(plan, resource));
  return resource.id;
}

export function changeResource(
  store: Store,
  id: string,
  label: string,
  change: Partial<Omit<Resource, 'id'>>,
): void {
  commit(store, label, (plan) => edits.updateResource(plan, id, change));
}

export function deleteResource(store: Store, id: string): void {
  commit(store, 'delete resource', (plan) => edits.removeResource(plan, id));
}

function withPool(plan: Plan, { kind, id }: PoolId, change: Partial<Omit<Resource, 'id'>>): Plan {
  return (kind === 'crew' ? edits.updateCrew : edits.updateResource)(plan, id, change);
}

export function changeCapacityPeriods(store: Store, pool: PoolId, periods: CapacityPeriod[]): void {
  const capacityPeriods = periods.length > 0 ? periods : undefined;
  commit(store, 'change capacity', (plan) => withPool(plan, pool, { capacityPeriods }));
}

/** Gives every crew and resource that is too small for one of its tasks the capacity that it needs. */
export function raiseCapacities(store: Store, { pools }: DemandFault): void {
  commit(store, 'change capacity', (plan) =>
    pools.reduce((raised, { pool, needs }) => withPool(raised, pool, { capacity: needs }), plan),
  );
}
