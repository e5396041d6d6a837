// Which part of the time axis is on show, and the drag that is under way.
import { useMemo } from 'react';
import { create } from 'zustand';
import type { Scale } from '../../drawing/gantt/axis.ts';
import type { Chart, Lane } from '../../drawing/gantt/chart.ts';
import type { TaskFilter } from '../../engine/filter.ts';
import type { Range } from '../../plan/time/ticks.ts';
import { editor } from '../editor.ts';

interface TimeView {
  /** The axis runs from 0 to this time. */
  whole: number;
  /** Absent when the whole plan is in view. */
  zoomed: Range | undefined;
  /** The pixels of the axis. */
  width: number;
  /** The filter for which the view was last chosen. Absent until the plan's first windows show. */
  framed: { filter: TaskFilter | undefined } | undefined;
  /** While a grip is dragged, the order of the rows and the axis hold still, so that only the windows move. */
  frozen: { order: readonly Lane[] | undefined; range: Range } | undefined;
  showsLoads: boolean;
  /** How far the planner is in the banners of `FirstSteps`. */
  firstSteps: 'begun' | 'done' | undefined;
}

const AT_FIRST: TimeView = {
  whole: 1,
  zoomed: undefined,
  width: 0,
  framed: undefined,
  frozen: undefined,
  showsLoads: true,
  firstSteps: undefined,
};
const MOST_ZOOM = 20_000;

export const ZOOM_STEP = 1.6;

export const useTimeView = create(() => AT_FIRST);
export const { getState: timeView, setState: changeTimeView } = useTimeView;

/** The view outlives the Gantt, which leaves the page for Compare, so this lasts as long as the editor. */
export function resetTimeViewWithPlan(): void {
  editor.subscribe(({ opened }, before) => opened !== before.opened && changeTimeView(AT_FIRST));
}

/** The nearest range that lies within the plan. */
export function within(whole: number, range: Range | undefined): Range {
  const span = range ? Math.max(whole / MOST_ZOOM, range[1] - range[0]) : whole;
  if (!range || span >= whole * (1 - 1e-9)) return [0, whole];
  const from = Math.max(0, Math.min(whole - span, range[0]));
  return [from, from + span];
}

function shownRange(): Range {
  const { whole, zoomed } = timeView();
  return within(whole, zoomed);
}

export function showRange(wanted: Range | undefined): void {
  const { whole } = timeView();
  const range = within(whole, wanted);
  changeTimeView({ zoomed: range[1] - range[0] < whole * (1 - 1e-9) ? range : undefined });
}

/** The Gantt sets this, so that commands can ask which times the rows in view cover. */
export const rowsInView: { span: () => Range | undefined } = { span: () => undefined };

/** Shows a stretch of time with a margin around it. */
export function fitRange(range: Range | undefined): void {
  if (!range) return;
  const [from, to] = range;
  const margin = (to - from || 1) / 20;
  showRange([from - margin, to + margin]);
}

export function fitRowsInView(): void {
  fitRange(rowsInView.span());
}

/** An anchor among the bars in view, so that zooming in does not lose them. */
function anchorOnRows(): number {
  const [from, to] = shownRange();
  const [first, last] = rowsInView.span() ?? [from, to];
  const [before, after] = [first - from, to - last].map((gap) => Math.max(0, gap));
  return before + after > 0 ? before / (before + after) : 0.5;
}

/** The time at `anchor` stays in place: 0 is the left edge, and 1 the right. */
export function zoomTime(factor: number, anchor = anchorOnRows()): void {
  const [from, to] = shownRange();
  const span = Math.max(timeView().whole / MOST_ZOOM, (to - from) / factor);
  const start = from + anchor * (to - from - span);
  showRange([start, start + span]);
}

/** A `part` of 1 moves on by the whole width. */
export function panTime(part: number): void {
  const [from, to] = shownRange();
  showRange([from + part * (to - from), to + part * (to - from)]);
}

/** The axis runs on past the end, which leaves room to drag the deadline later. */
export const wholeOf = ({ end }: Chart): number => end * 1.06;

export function useScale(chart: Chart): Scale {
  const width = useTimeView((state) => state.width);
  const frozen = useTimeView((state) => state.frozen);
  const zoomed = useTimeView((state) => state.zoomed);
  const [from, to] = frozen?.range ?? within(wholeOf(chart), zoomed);
  return useMemo(() => ({ range: [from, to], width }), [from, to, width]);
}
