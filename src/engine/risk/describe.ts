// Chances and finishes in words, the same on screen and in a terminal.
import type { Plan } from '../../plan/plan.ts';
import { countOf, formatPercent } from '../../plan/text.ts';
import { whenText, whenWritten } from '../../plan/time/when.ts';
import type { Finish, Safety } from '../schedule.ts';

/** The percentages of the runs for which a finish is given. */
export const FINISH_SHARES = [50, 80, 90] as const;

export function finishText(plan: Plan, { time, date }: Finish): string {
  return whenText(plan, whenWritten(plan, time, date), 'finish');
}

/** What the Safest mode could not reach, in a sentence for the deadline and one for the due dates. */
export function shortfallsOf(plan: Plan, { confidence, deadlineIfEarliest, neededDeadline, dueDates }: Safety): string[] {
  const [aim, best] = [confidence, deadlineIfEarliest].map(formatPercent);
  const doubtful = dueDates.filter(({ chanceIfEarliest }) => chanceIfEarliest < confidence).length;
  return [
    neededDeadline &&
      `Even earliest starts meet the deadline only ${best} of the time, so these windows stay within 3 points of that. ` +
        `A deadline of ${finishText(plan, neededDeadline)} would reach ${aim}.`,
    doubtful > 0 && `${countOf(doubtful, 'due date')} cannot reach ${aim} with any windows.`,
  ].filter((sentence) => typeof sentence === 'string');
}
