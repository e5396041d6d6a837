// The editor gives a late plan its windows. It writes `allowLate` into the plan for that, so that a saved file gives
// the same windows on the command line. A plan that was never late does not get the field, and so keeps its version.
import { isLateFault, type LateFault } from '../../engine/network/faults.ts';
import { NEWEST_PLAN_VERSION, type Plan } from '../../plan/plan.ts';
import type { Outcome } from '../../worker/outcome.ts';
import { amend } from '../document/history.ts';
import type { Store } from '../state.ts';

/** Returns whether it changed the plan, which is then solved again. */
export function allowLate(store: Store, outcome: Outcome): boolean {
  const { plan, gesture, searching } = store.getState();
  if (outcome.kind !== 'fault' || !isLateFault(outcome.fault) || outcome.isFromPins) return false;
  // A crew's due dates are its promises to other crews, and a search may still find an order that is in time.
  if (plan.allowLate || plan.partOf || (outcome.fault.capacity && searching)) return false;
  const late: Plan = { ...plan, version: NEWEST_PLAN_VERSION, allowLate: true };
  if (gesture) store.setState({ plan: late });
  else amend(store, late);
  return true;
}

const NONE: LateFault[] = [];

/** The limits that a plan with windows misses, the deadline first. */
export function missedLimits(outcome: Outcome | undefined): LateFault[] {
  if (outcome?.kind !== 'solved') return NONE;
  return (outcome.progress?.lost.length ? outcome.progress.lost : outcome.schedule.late) ?? NONE;
}
