// A missed limit in a planner's words.
import { describeAdded, type LateFault } from '../../engine/network/faults.ts';
import { placesOf } from '../../plan/places.ts';
import type { Plan } from '../../plan/plan.ts';
import { joinWithArrows, nameOf } from '../../plan/text.ts';
import { spanOfTask } from '../../plan/time/elapsed.ts';
import { whenText, whenWritten } from '../../plan/time/when.ts';
import { chosenOnChain, needsOf } from '../../store/edits/mending.ts';

/** Real tasks have long names, and the inspector lists the whole chain. */
const MOST_NAMED = 4;

export function describeMiss(plan: Plan, fault: LateFault): { title: string; text: string } {
  const tasks = fault.tasks.map((id) => plan.tasks[placesOf(plan.tasks).get(id) as number]);
  const [names, last] = [tasks.map(nameOf), tasks[tasks.length - 1]];
  const skipped = `… ${(names.length - 2).toLocaleString('en')} more …`;
  const chain = joinWithArrows(names.length > MOST_NAMED ? [names[0], skipped, nameOf(last)] : names);
  const [needs, limit] = [needsOf(plan, fault), whenWritten(plan, fault.limit, fault.dates?.limit)].map(
    (when) => whenText(plan, when, 'finish'),
  );
  const isDue = fault.kind === 'due';
  // Work that ends at night can miss a limit by none of its own working time.
  const amount = fault.shortfall > 0 ? `${spanOfTask(plan, last, fault.shortfall)} ` : '';
  return {
    title: `${isDue ? nameOf(last) : 'The plan'} is ${amount}late.`,
    text: `${chain} needs ${plan.calendar ? 'until ' : ''}${needs}; ${isDue ? 'it is due by' : 'the deadline is'} ${limit}.${describeAdded(plan, fault.added)}`,
  };
}

export function lateFixLabel(plan: Plan, fault: LateFault): string {
  if (chosenOnChain(plan, fault).length > 0) return 'Free the chosen start';
  return `Move the ${fault.kind === 'due' ? 'due date' : 'deadline'} to ${whenText(plan, needsOf(plan, fault), 'finish')}`;
}
