// One task of a schedule, as the engine gives it and the writers take it.
import type { WholeDays } from './time/window-text.ts';

export interface ScheduledTask {
  id: string;
  crew: string | null;
  duration: number;
  /** The earliest and latest start, were this the only task to use any float. For a late task they are the same. */
  earliest: number;
  latest: number;
  /** Any start from the first to the second works, whatever the other tasks choose from their windows. */
  window: [number, number];
  /**
   * With a calendar: the window, rounded inwards to the minute, the finish that its last start gives, and the earliest
   * and latest start. With several calendars these are the truth, and the numbers are their places in the plan's calendar.
   */
  dates?: {
    window: [string, string];
    doneBy: string;
    earliest?: string;
    latest?: string;
    resume?: string;
    /** With several calendars and a step of days: the two starts begin a working day of the task's, and with `all` the finish ends one. */
    wholeDays?: WholeDays;
  };
  /** Total float in hours of the task's own calendar, where the plan has a unit. Negative when the task is late. */
  floatHours?: number;
  /** Total float in the plan's unit on the task's own calendar, where that is not `latest - earliest`. */
  float?: number;
  /** With several calendars and a deadline after the shortest finish: its float in hours, were the deadline that finish. */
  hoursToCritical?: number;
  /** With several calendars or progress: the width on the task's own calendar, and the finish that its last start gives. */
  width?: number;
  doneBy?: number;
  /**
   * With progress: a started task's window is its actual start, and its remaining work goes on at `resume`.
   * A task that finished out of order has a `resume` too, which is how long its successors wait for its predecessors.
   */
  state?: 'started' | 'finished';
  resume?: number;
  /** In the mode `safe`: the chance, from 0 to 1, that the task ends by the time that its window gives. */
  chance?: number;
}
