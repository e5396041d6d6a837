// Where the open plan is kept, and how much of it has got there.
import type { SolverName } from '../../engine/options.ts';
import { isSameData } from '../../plan/patch.ts';
import type { Plan } from '../../plan/plan.ts';
import { settingsOf } from '../../plan/settings.ts';
import { planName } from '../../plan/text.ts';
import type { About } from './summary.ts';

export interface Slot extends Pick<About, 'edited' | 'isBuiltIn' | 'origin' | 'source'> {
  id: string;
  /** The plan as it was opened, or last saved to its file. */
  original: Plan;
  /** What the database is known to hold. */
  written?: Plan;
  /** Absent while the stored summary is out of date. */
  writtenSolver?: SolverName;
  takesPatches: boolean;
  /** Plans that the database may hold without this tab having heard so: one being written, and one in a backup. */
  underway?: Plan;
  backedUp?: Plan;
}

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('');
}

const stamps = new WeakMap<Plan, string>();

export function setStamp(plan: Plan, stamp: string): string {
  stamps.set(plan, stamp);
  return stamp;
}

export function stampOf(plan: Plan): string {
  return stamps.get(plan) ?? setStamp(plan, newId());
}

/** The part of a stamp that two plans share if they differ only by what the editor adds by itself. */
const editOf = (stamp: string | undefined): string | undefined => stamp?.split('+')[0];

export const isSameEdit = (a: string, b: string | undefined): boolean => editOf(a) === editOf(b);

export function stampAsAmended(plan: Plan, next: Plan): void {
  setStamp(next, `${editOf(stampOf(plan))}+${newId()}`);
}

export function describePlan(plan: Plan, solver: SolverName): About {
  const settings = { ...settingsOf(plan), solver };
  return { name: planName(plan), taskCount: plan.tasks.length, settings, edited: true };
}

/** The editor writes these fields by itself, so they are no work of the planner's. */
const WITHOUT_AUTOMATIC = { capacityOrder: undefined, allowLate: undefined, version: undefined };

function isEdited(original: Plan, plan: Plan): boolean {
  return !isSameData({ ...original, ...WITHOUT_AUTOMATIC }, { ...plan, ...WITHOUT_AUTOMATIC });
}

export function describeSlot(slot: Slot, plan: Plan, solver: SolverName): About {
  const { edited, original, isBuiltIn, origin, source } = slot;
  return {
    ...describePlan(plan, solver),
    edited: edited || plan !== original,
    isBuiltIn,
    origin,
    source: source && { ...source, isEditedSince: source.isEditedSince || isEdited(original, plan) },
  };
}
