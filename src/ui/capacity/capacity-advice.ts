import { poolName } from '../../engine/capacity/pools.ts';
import { describeFault, type DemandFault, type Fault } from '../../engine/network/faults.ts';
import { nameById } from '../../plan/outline.ts';
import type { Plan } from '../../plan/plan.ts';
import { formatExact } from '../../plan/text.ts';
import { whenText } from '../../plan/time/when.ts';
import { needsOf } from '../../store/edits/mending.ts';
import { changePlan, raiseCapacities } from '../../store/edits/plan.ts';
import type { Action } from '../../store/state.ts';
import { editor } from '../editor.ts';
import type { PlanAdvice } from '../gantt/AdviceBanner.tsx';

export const SEARCH_HARDER = { label: 'Search harder', run: () => editor.search.searchHarder() };
const SWITCH_OFF = {
  label: 'Switch capacities off',
  run: () => changePlan(editor, 'switch capacities off', { ignoreCapacity: true }),
};

function shortage(plan: Plan, { pool, capacity, needs, task }: DemandFault['pools'][number]): string {
  return `${poolName(plan, pool)} has ${formatExact(capacity)}, and ${nameById(plan, task)} needs ${formatExact(needs)}.`;
}

/** Advice on a fault that the capacities cause, or undefined for any other. `move` moves the limit that is missed. */
export function capacityAdvice(
  plan: Plan,
  fault: Fault,
  isSearching: boolean,
  move: () => Action,
): PlanAdvice | undefined {
  if (fault.kind === 'loop') return undefined;
  const told = (): Pick<PlanAdvice, 'text' | 'tasks'> => ({
    text: describeFault(plan, fault),
    tasks: fault.tasks,
  });
  if (fault.kind === 'demand') {
    const [{ pool, needs }, ...others] = fault.pools;
    const label =
      others.length > 0
        ? `Raise all ${fault.pools.length.toLocaleString('en')} capacities`
        : `Raise the capacity of ${poolName(plan, pool)} to ${formatExact(needs)}`;
    const fix = { label, run: () => raiseCapacities(editor, fault) };
    const list = others.length > 0 ? fault.pools.map((each) => shortage(plan, each)) : undefined;
    if (list)
      return {
        tone: 'error',
        title: 'Some tasks need more than there is.',
        text: '',
        list,
        fix,
        other: SWITCH_OFF,
      };
    return { tone: 'error', title: 'This plan cannot be met.', ...told(), fix };
  }
  if (!fault.capacity) return undefined;
  const fix = fault.kind === 'order' ? SWITCH_OFF : move();
  if (fault.capacity.isProved) return { tone: 'error', title: 'This plan cannot be met.', ...told(), fix };
  if (!isSearching)
    return { tone: 'warning', title: 'The capacities are in the way.', ...told(), other: SEARCH_HARDER, fix };
  const text =
    fault.kind === 'deadline'
      ? `The best finish so far is ${whenText(plan, needsOf(plan, fault), 'finish')}.`
      : `None so far meets all the ${fault.kind === 'due' ? 'due dates' : 'lags'}.`;
  return { tone: 'info', title: 'Searching for an order within the capacities…', text };
}
