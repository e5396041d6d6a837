// Chances and finishes in words, the same on screen and in a terminal.
import type { Plan } from '../../plan/plan.ts';
import { stepOf } from '../../plan/settings.ts';
import { countOf, formatPercent } from '../../plan/text.ts';
import { clockOf, isWholeDays } from '../../plan/time/clock.ts';
import { whenText, whenWritten } from '../../plan/time/when.ts';
import { withoutTimeOfDay } from '../../plan/time/window-text.ts';
import type { Finish, Safety } from '../schedule.ts';

/** The percentages of the runs for which a finish is given. */
export const FINISH_SHARES = [50, 80, 90] as const;

export function finishText(plan: Plan, { time, date }: Finish): string {
  const text = whenText(plan, whenWritten(plan, time, date), 'finish');
  // What ends at any time of a day has ended by that day.
  return isWholeDays(stepOf(plan), clockOf(plan)) ? withoutTimeOfDay(text) : text;
}

/** The due dates that even earliest starts meet less often than the confidence asks. */
export function doubtfulDueDates({ dueDates, confidence }: Safety): Safety['dueDates'] {
  return dueDates.filter(({ chanceIfEarliest }) => chanceIfEarliest < confidence);
}

/** What the Safest mode could not reach, in a sentence for the deadline and one for the due dates. */
export function shortfallsOf(plan: Plan, safety: Safety): string[] {
  const { confidence, deadlineIfEarliest, neededDeadline } = safety;
  const [aim, best] = [confidence, deadlineIfEarliest].map(formatPercent);
  const doubtful = doubtfulDueDates(safety).length;
  return [
    neededDeadline &&
      `Even earliest starts end in time in only ${best} of the runs, so these windows stay within 3 points of that. ` +
        `A deadline of ${finishText(plan, neededDeadline)} would reach ${aim}.`,
    doubtful > 0 && `${countOf(doubtful, 'due date')} cannot reach ${aim} with any windows.`,
  ].filter((sentence) => typeof sentence === 'string');
}
