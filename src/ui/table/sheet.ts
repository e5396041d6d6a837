// All that the cells are made from. Making one is cheap, whatever the plan's size.
import type { ScheduledTask } from '../../engine/schedule.ts';
import { itemAt, outlineOf, type Entry, type Outline } from '../../plan/outline.ts';
import type { Plan } from '../../plan/plan.ts';
import { nameOf } from '../../plan/text.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import { floatOf } from '../../plan/time/task-text.ts';
import { cached, latest } from '../../store/memo.ts';
import { lastSchedule } from '../../store/solving/results.ts';
import type { EditorState } from '../../store/state.ts';

export interface Sheet {
  plan: Plan;
  outline: Outline;
  clock: Clock;
  /** From the last schedule, which may be older than the plan. */
  windows: readonly ScheduledTask[];
}

const NO_WINDOWS: ScheduledTask[] = [];

export function makeSheet(plan: Plan, windows: readonly ScheduledTask[] = NO_WINDOWS): Sheet {
  return { plan, outline: outlineOf(plan), clock: clockOf(plan), windows };
}

const latestSheet = latest(makeSheet);

export function sheetOf(state: EditorState): Sheet {
  return latestSheet(state.plan, lastSchedule(state)?.tasks);
}

export function nameAt({ plan }: Sheet, entry: Entry): string {
  return nameOf(itemAt(plan, entry));
}

/** A task's own window. Rows that have moved since the schedule was made have none until the next. */
export function windowAt({ windows }: Sheet, { id, isGroup, place }: Entry): ScheduledTask | undefined {
  return !isGroup && windows[place]?.id === id ? windows[place] : undefined;
}

export interface Extent {
  firstStart: number;
  doneBy: number;
  width: number;
  /** The tasks that start first and end last. */
  first: ScheduledTask;
  last: ScheduledTask;
  /** The least total float. Finished work has none. */
  float: number | undefined;
}

/** Dates in the schedule's form sort as text, and tell apart what the numbers cannot. */
const isSooner = (
  time: number,
  date: string | undefined,
  other: number,
  otherDate: string | undefined,
): boolean => (date !== undefined && otherDate !== undefined ? date < otherDate : time < other);

function measure(sheet: Sheet, { at, end }: Entry): Extent | undefined {
  let extent: Extent | undefined;
  for (let inner = at; inner < end; inner++) {
    const task = windowAt(sheet, sheet.outline.entries[inner]);
    if (!task) continue;
    const { window, dates, doneBy = window[1] + task.duration } = task;
    const float = floatOf(task);
    extent ??= { firstStart: window[0], doneBy, width: 0, first: task, last: task, float };
    if (isSooner(window[0], dates?.window[0], extent.firstStart, extent.first.dates?.window[0]))
      [extent.firstStart, extent.first] = [window[0], task];
    if (isSooner(extent.doneBy, extent.last.dates?.doneBy, doneBy, dates?.doneBy))
      [extent.doneBy, extent.last] = [doneBy, task];
    extent.width += task.width ?? window[1] - window[0];
    if (float !== undefined) extent.float = Math.min(extent.float ?? float, float);
  }
  return extent;
}

const groupExtents = cached<object, WeakMap<Entry, Extent | undefined>>(() => new WeakMap());

/** Of a task's window, or of all the windows in a group. */
export function extentAt(sheet: Sheet, entry: Entry): Extent | undefined {
  if (!entry.isGroup) return measure(sheet, entry);
  const known = groupExtents(sheet.windows);
  if (!known.has(entry)) known.set(entry, measure(sheet, entry));
  return known.get(entry);
}
