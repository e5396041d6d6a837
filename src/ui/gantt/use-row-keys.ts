// The keyboard on the Gantt's rows, and keeping the selected row in view.
import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  type KeyboardEvent,
  type RefObject,
} from 'react';
import { timePerPixel, type Scale } from '../../drawing/gantt/axis.ts';
import { isMovable } from '../../drawing/gantt/chart.ts';
import type { Lines } from '../../drawing/gantt/lines.ts';
import { placesOf } from '../../plan/places.ts';
import { openRowsAround, paneOf } from '../../store/document/gantt-look.ts';
import { pickTask } from '../../store/document/selection.ts';
import { commit } from '../../store/edits/gate.ts';
import { chooseStartOf } from '../../store/edits/tasks.ts';
import { editor } from '../editor.ts';
import { AXIS_HEIGHT } from './Charts.tsx';
import type { GanttData } from './gantt-data.ts';
import { roundTo, rowGrip, stepOn } from './grips.ts';
import { panTime, showRange } from './time-view.ts';

function scrollToLine(scroller: HTMLElement, line: number, height: number): void {
  const top = line * height;
  const room = scroller.clientHeight - AXIS_HEIGHT - height;
  const nearest = Math.max(top - room, Math.min(top, scroller.scrollTop));
  // After a long jump, the row is easier to find in the middle.
  scroller.scrollTop = Math.abs(nearest - scroller.scrollTop) > room ? top - room / 2 : nearest;
}

function selectedLine({ plan }: GanttData, { entries }: Lines): number {
  const { tasks } = editor.getState().selection;
  const place = tasks.size === 1 ? placesOf(plan.tasks).get([...tasks][0]) : undefined;
  return place === undefined ? -1 : entries.indexOf(place);
}

export function useRowKeys(
  scroller: RefObject<HTMLElement | null>,
  data: GanttData,
  lines: Lines,
  scale: Scale,
  inView: { first: number; last: number },
  /** Whether the keys also stop at the groups' headings. */
  hasHeadings: boolean,
): (event: KeyboardEvent) => void {
  const wantedFocus = useRef<number>(undefined);
  const lastLine = useRef(-1);
  const shown = useRef(inView);

  function panTo(place: number): void {
    if (!data.times[place]) return;
    const { start, doneBy } = data.rowAt(place).bar;
    const [from, to] = scale.range;
    if (start > to || doneBy < from) showRange([start - (to - from) / 4, start + (3 * (to - from)) / 4]);
  }

  const showSelected = useEffectEvent((mayPan: boolean) => {
    const line = (lastLine.current = selectedLine(data, lines));
    if (line < 0 || !scroller.current) return;
    scrollToLine(scroller.current, line, lines.height);
    if (mayPan) panTo(lines.entries[line]);
  });

  const onReveal = useEffectEvent((tasks: readonly string[] | 'all') => {
    // With a diagram on show, it is the diagram that is to be fitted.
    if (tasks === 'all') return paneOf(editor.getState()) === 'gantt' ? showRange(undefined) : undefined;
    if (tasks.length === 1 || paneOf(editor.getState()) === 'gantt')
      panTo(placesOf(data.plan.tasks).get(tasks[0]) ?? -1);
    if (tasks.length === 1) openRowsAround(editor, tasks);
  });

  useEffect(
    () =>
      editor.subscribe(({ selection, reveal }, before) => {
        if (selection.tasks !== before.selection.tasks) showSelected(true);
        if (reveal && reveal !== before.reveal) onReveal(reveal.tasks);
      }),
    [],
  );

  // An edit or a filter can move the selected row far away. If it was in view, the view follows it.
  const follow = useEffectEvent(() => {
    const [was, line] = [lastLine.current, selectedLine(data, lines)];
    lastLine.current = line;
    if (line !== was && (was < 0 || (was >= shown.current.first && was < shown.current.last)))
      showSelected(false);
  });
  useLayoutEffect(() => follow(), [lines]);
  // After `follow`, which needs the lines that were in view before.
  useLayoutEffect(() => void (shown.current = inView));

  function focusWanted(): void {
    const row = scroller.current?.querySelector<HTMLElement>(`[data-index="${wantedFocus.current}"]`);
    if (!row) return;
    wantedFocus.current = undefined;
    row.focus({ preventScroll: true });
  }
  useLayoutEffect(() => {
    if (wantedFocus.current !== undefined) focusWanted();
  });

  function goTo(wish: number, direction: number): void {
    const { entries } = lines;
    let line = Math.max(0, Math.min(entries.length - 1, wish));
    while (entries[line] < 0 && !hasHeadings) line += direction;
    if (entries[line] === undefined) return;
    wantedFocus.current = line;
    if (entries[line] >= 0) pickTask(editor, data.rowAt(entries[line]).id);
    else if (scroller.current) scrollToLine(scroller.current, line, lines.height);
    focusWanted();
  }

  function nudge(place: number, direction: number, isDuration: boolean): void {
    const row = data.rowAt(place);
    const { axis, kind } = data;
    const { bar, calendar } = row;
    const step = stepOn(axis, calendar, timePerPixel(scale));
    if (kind === 'part' && isMovable(row)) {
      const stride = data.plan.step ?? step;
      const own = roundTo(stride, axis.ownTime(bar.start, calendar) + direction * stride);
      return chooseStartOf(editor, row.id, axis.whenAt(axis.atOwnTime(own, 'start', calendar), 'start'));
    }
    if (!isDuration || kind !== 'plan' || !isMovable(row)) return panTime(direction / 8);
    const { label, apply } = rowGrip('duration', row, axis);
    commit(editor, label, (plan) => {
      const task = plan.tasks[placesOf(plan.tasks).get(row.id) ?? -1];
      return task ? apply(plan, Math.max(0, roundTo(step, task.duration + direction * step))) : plan;
    });
  }

  return (event) => {
    const { index, place } = (event.target as HTMLElement).dataset;
    if (index === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    const page = Math.floor((scroller.current?.clientHeight ?? 0) / lines.height) - 2;
    const jumps = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page };
    const jump = { ...jumps, Home: -Infinity, End: Infinity }[event.key];
    const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (jump) goTo(Number(index) + jump, Math.sign(jump) * (Number.isFinite(jump) ? 1 : -1));
    else if (sideways && place === undefined) panTime(sideways / 8);
    else if (sideways) nudge(Number(place), sideways, event.shiftKey);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
}
