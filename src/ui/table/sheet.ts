// All that the cells are made from. Making one is cheap, whatever the plan's size.
import type { Schedule, ScheduledTask } from '../../engine/schedule.ts';
import { extentOf, type Extent } from '../../plan/extent.ts';
import { itemAt, outlineOf, type Entry, type Outline } from '../../plan/outline.ts';
import type { Plan } from '../../plan/plan.ts';
import { nameOf } from '../../plan/text.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import { dateLength } from '../../plan/time/date-length.ts';
import { cached, latest } from '../../store/memo.ts';
import { shownSchedule } from '../../store/solving/merged.ts';
import type { EditorState } from '../../store/state.ts';

export interface Sheet {
  plan: Plan;
  outline: Outline;
  clock: Clock;
  /** From the last schedule, which may be older than the plan. */
  windows: readonly ScheduledTask[];
  dateLength: 'short' | 'medium';
}

const NO_WINDOWS: ScheduledTask[] = [];

export function makeSheet(plan: Plan, schedule?: Schedule): Sheet {
  const windows = schedule?.tasks ?? NO_WINDOWS;
  return {
    plan,
    outline: outlineOf(plan),
    clock: clockOf(plan),
    windows,
    dateLength: dateLength(plan, schedule),
  };
}

const latestSheet = latest(makeSheet);

export function sheetOf(state: EditorState): Sheet {
  return latestSheet(state.plan, shownSchedule(state));
}

export function nameAt({ plan }: Sheet, entry: Entry): string {
  return nameOf(itemAt(plan, entry));
}

/** A task's own window. Rows that have moved since the schedule was made have none until the next. */
export function windowAt({ windows }: Sheet, { id, isGroup, place }: Entry): ScheduledTask | undefined {
  return !isGroup && windows[place]?.id === id ? windows[place] : undefined;
}

type OwnExtent = Extent<ScheduledTask> | undefined;

function measure(sheet: Sheet, { at, end }: Entry): OwnExtent {
  return extentOf(sheet.outline.entries.slice(at, end).map((inner) => windowAt(sheet, inner)));
}

const groupExtents = cached<object, WeakMap<Entry, OwnExtent>>(() => new WeakMap());

/** Of a task's window, or of all the windows in a group. */
export function extentAt(sheet: Sheet, entry: Entry): OwnExtent {
  if (!entry.isGroup) return measure(sheet, entry);
  const known = groupExtents(sheet.windows);
  if (!known.has(entry)) known.set(entry, measure(sheet, entry));
  return known.get(entry);
}
