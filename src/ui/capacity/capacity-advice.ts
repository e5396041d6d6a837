import { poolName } from '../../engine/capacity/pools.ts';
import { describeFault, type Fault } from '../../engine/network/faults.ts';
import type { Plan } from '../../plan/plan.ts';
import { formatExact } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { changeCrew, changePlan, changeResource } from '../../store/edits/plan.ts';
import type { Action } from '../../store/state.ts';
import { editor } from '../editor.ts';
import type { PlanAdvice } from '../gantt/AdviceBanner.tsx';

const SEARCH_HARDER = { label: 'Search harder', run: () => editor.search.searchHarder() };
const SWITCH_OFF = {
  label: 'Switch capacities off',
  run: () => changePlan(editor, 'switch capacities off', { ignoreCapacity: true }),
};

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
    const { pool, demand: capacity } = fault;
    const change = pool.kind === 'crew' ? changeCrew : changeResource;
    const fix = {
      label: `Raise the capacity of ${poolName(plan, pool)} to ${formatExact(capacity)}`,
      run: () => change(editor, pool.id, 'change capacity', { capacity }),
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
      ? `The best finish so far is ${clockOf(plan).moment(fault.needs, 'finish')}.`
      : `None so far meets all the ${fault.kind === 'due' ? 'due dates' : 'lags'}.`;
  return { tone: 'info', title: 'Searching for an order within the capacities…', text };
}
