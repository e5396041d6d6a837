import type { ExactDates } from '../plan/plan.ts';

export interface CheckableTask {
  id: string;
  duration?: number;
  window: readonly [number, number];
  width?: number;
  resume?: number;
  /** Needed where the plan has several calendars, and then read in place of the numbers. */
  dates?: { window: readonly [string, string]; resume?: string };
}

/** The part of a schedule that the checker reads. */
export interface Checkable {
  deadline: number;
  dates?: { deadline: string };
  flexibility?: number;
  tasks: readonly CheckableTask[];
  /** A schedule that has this was solved with lateness allowed, whatever the plan says. */
  late?: readonly unknown[];
  /** What was added for the capacities can make a task unavoidably late. */
  addedLinks?: readonly { from: string; to: string }[];
  addedLimits?: readonly { task: string; release?: number; exactDates?: ExactDates }[];
}

export interface Violation {
  message: string;
  tasks: string[];
  /** The broken link's place in the plan. */
  link?: number;
}
