// Where a large plan opens: on the work at hand, at a scale at which its bars can be read.
import { outlineOf, type Entry } from '../../plan/outline.ts';
import type { Range } from '../../plan/time/ticks.ts';
import type { Chart } from './chart.ts';

/** The width in pixels that a task of the usual length gets. */
const USUAL_BAR = 36;
/** The part of the range that lies before the work. */
const PAST = 1 / 8;

export interface AtHand {
  range: Range;
  /** The groups that have no work in the range. */
  idleGroups: Set<string>;
}

/** Undefined if no work is left. `width` is that of the axis. */
export function workAtHand({ plan, axis, times }: Chart, width: number): AtHand | undefined {
  const left = [...times.keys()].filter(
    (place) =>
      times[place] && times[place].state !== 'finished' && plan.tasks[place].kind !== 'level-of-effort',
  );
  const durations = Float64Array.from(left, (place) => times[place].duration)
    .filter(Boolean)
    .sort();
  if (durations.length === 0) return undefined;
  const span = (durations[durations.length >> 1] * width) / USUAL_BAR;
  const startOf = (place: number): number => times[place].resume ?? times[place].window[0];
  const first = left.reduce((least, place) => Math.min(least, startOf(place)), Infinity);
  const from = Math.max(0, first - PAST * span);

  const { entries, byId } = outlineOf(plan);
  const near = left.filter((place) => startOf(place) < from + span).map((place) => plan.tasks[place].id);
  const idleGroups = new Set(entries.filter(({ isGroup }) => isGroup).map(({ id }) => id));
  for (const id of near) {
    let group: Entry | undefined = byId.get(id)?.parent;
    while (group && idleGroups.delete(group.id)) group = group.parent;
  }
  return { range: [axis.at(from, 'start'), axis.at(from + span, 'finish')], idleGroups };
}
