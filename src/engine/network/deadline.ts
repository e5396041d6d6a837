import type { Plan } from '../../plan/plan.ts';
import { refuse } from '../../plan/problems.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { DAY, parseIso } from '../../plan/time/wall-time.ts';
import type { WorkingTime } from '../../plan/time/working-time.ts';
import { noise, snap } from './time.ts';
import type { Timelines } from './timeline.ts';

/** A time, a margin over the shortest finish or, with a calendar, a date such as `2027-06-30`. */
export type Deadline = number | `+${number}%` | `${number}-${number}-${string}`;

export function resolveDeadline(plan: Plan, wanted: Deadline | undefined, shortestFinish: number): number {
  if (wanted === undefined) return shortestFinish;
  if (typeof wanted === 'number') return wanted;
  if (wanted.trim().endsWith('%')) return snap(shortestFinish * (1 + parseFloat(wanted) / 100));
  if (!plan.calendar) refuse('a date needs a plan that has a calendar.', 'deadline');
  const date = clockOf(plan).readMoment(wanted, 'finish');
  return 'value' in date ? date.value : refuse(date.error, 'deadline');
}

/** The same as a moment, for a shortest finish that is one. With several calendars it may lie outside the plan's hours. */
export function deadlineMoment(
  plan: Plan,
  timelines: Timelines,
  wanted: Deadline | undefined,
  shortest: number,
): number {
  if (wanted === undefined) return shortest;
  const shortestFinish = timelines.numberAt(shortest);
  const deadline = resolveDeadline(plan, wanted, shortestFinish);
  if (!timelines.isSeveral) return deadline;
  if (wanted === plan.deadline) return timelines.momentOf(plan, 'deadline') as number;
  const date = typeof wanted === 'string' ? parseIso(wanted) : undefined;
  if (date !== undefined) return String(wanted).includes(':') ? date : date + DAY;
  const wall = (timelines.ofPlan.dates as WorkingTime).wallAt(deadline, 'finish');
  // A number cannot tell Friday evening from a shortest finish on the Saturday after, and is taken to allow that.
  return deadline >= shortestFinish - noise(deadline) ? Math.max(wall, shortest) : wall;
}
