// A link's lag in plain words, for those who do not read `SS-2`.
import type { Link, Plan } from '../plan.ts';
import { clockOf } from './clock.ts';
import { calendarOfLag, isElapsed } from './elapsed.ts';

/** The size of a lag, such as `2 d` or `2 d of elapsed time`. */
export function lagInWords(plan: Plan, link: Link, amount: number): string {
  const span = clockOf(plan).span(Math.abs(amount));
  return isElapsed(calendarOfLag(plan, link)) ? `${span} of elapsed time` : span;
}

/** How the successor's end lies to the predecessor's: `once`, `at least 2 d after` or `up to 2 d before`. */
export function waitInWords(plan: Plan, link: Link): string {
  const { lag = 0 } = link;
  if (lag === 0) return 'once';
  return lag > 0
    ? `at least ${lagInWords(plan, link, lag)} after`
    : `up to ${lagInWords(plan, link, lag)} before`;
}

/** The same for a maximum lag: `at most 5 d after`. */
export function limitInWords(plan: Plan, link: Link): string {
  const { maxLag = 0 } = link;
  const span = lagInWords(plan, link, maxLag);
  return maxLag < 0 ? `at least ${span} before` : maxLag > 0 ? `at most ${span} after` : 'no later than';
}
