// A press on the chart becomes one of four drags: of a grip, of a link, of a start in a crew's own plan, or of the axis.
import { useCallback, useEffect, useRef, useState, type ComponentProps, type RefObject } from 'react';
import { timePerPixel, type Scale } from '../../drawing/gantt/axis.ts';
import { isMovable, type Row } from '../../drawing/gantt/chart.ts';
import type { Lines } from '../../drawing/gantt/lines.ts';
import { isoDateTime } from '../../plan/time/wall-time.ts';
import { whenText } from '../../plan/time/when.ts';
import { onlyTask, select } from '../../store/document/selection.ts';
import { beginGesture } from '../../store/edits/gesture.ts';
import { chooseStartOf } from '../../store/edits/tasks.ts';
import { editor } from '../editor.ts';
import type { Drag, Ending, Feedback } from './drag.ts';
import type { GanttData } from './gantt-data.ts';
import { deadlineGrip, draggedValue, momentSteps, rowGrip, type Grip, type RowGripKind } from './grips.ts';
import { linkDrag } from './link-drag.ts';
import { changeTimeView, showRange } from './time-view.ts';

/** A press that moves less than this is a click. */
const LEAST_PIXELS = 3;

const NO_FEEDBACK: Feedback = {};

function gripDrag(grip: Grip, data: GanttData, scale: Scale): Drag {
  const edit = beginGesture(editor, grip.label);
  let value = grip.value;
  const order = data.kind === 'overrun' ? undefined : data.lanes;
  changeTimeView({ frozen: { order, range: scale.range } });
  return {
    move(pixels) {
      const next = draggedValue(grip, pixels, timePerPixel(scale));
      if (next !== value) edit.update((plan) => (next === grip.value ? plan : grip.apply(plan, next)));
      value = next;
      return { guide: { time: grip.place(value), label: grip.describe(value) } };
    },
    finish(how) {
      edit[how]();
      changeTimeView({ frozen: undefined });
    },
  };
}

function startDrag(row: Row, { axis, plan }: GanttData, scale: Scale): Drag {
  const { bar, duration, calendar } = row;
  const { nearest } = momentSteps(axis, calendar, 'start', plan.step);
  let start = bar.start;
  return {
    move(pixels) {
      const wish = nearest(bar.start + pixels * timePerPixel(scale), timePerPixel(scale));
      start = Math.max(bar.earliest, Math.min(bar.latest, wish));
      const finish = axis.after(start, duration, calendar);
      const when = axis.whenAt(start, 'start');
      const guide = { time: start, label: `Start ${whenText(plan, when, 'start', row.task)}` };
      const dates =
        row.dates && when.wall !== undefined
          ? datesFrom(when.wall, axis.whenAt(finish, 'finish').wall)
          : undefined;
      const moved = { window: [when.time, when.time], dates, width: 0, doneBy: undefined } as const;
      return { row: { ...row, ...moved, bar: { ...bar, start, finish, doneBy: finish } }, guide };
    },
    finish: (how) => how === 'end' && chooseStartOf(editor, row.id, axis.whenAt(start, 'start')),
  };
}

function datesFrom(start: number, finish = start): Row['dates'] {
  return { window: [isoDateTime(start), isoDateTime(start)], doneBy: isoDateTime(finish) };
}

function panDrag(scale: Scale): Drag {
  const [from, to] = scale.range;
  return {
    move(pixels) {
      showRange([from - pixels * timePerPixel(scale), to - pixels * timePerPixel(scale)]);
      return NO_FEEDBACK;
    },
    finish: (how) => how === 'cancel' && showRange(scale.range),
  };
}

function dragFor(
  target: Element,
  data: GanttData,
  lines: Lines,
  scale: Scale,
  axis: HTMLElement,
): () => Drag {
  const kind = target.closest<HTMLElement>('[data-grip]')?.dataset.grip;
  const place = target.closest<HTMLElement>('[data-place]')?.dataset.place;
  const row = place === undefined ? undefined : data.rowAt(Number(place));
  return () => {
    if (kind === 'deadline') return gripDrag(deadlineGrip(data), data, scale);
    if (row && target.matches('[data-bar]')) return linkDrag(row, data, lines, scale, axis);
    if (!row || !isMovable(row) || (!kind && data.kind !== 'part')) return panDrag(scale);
    if (!kind) return startDrag(row, data, scale);
    select(editor, onlyTask(row.id));
    return gripDrag(rowGrip(kind as RowGripKind, row, data.axis), data, scale);
  };
}

export function useDrags(
  data: GanttData,
  lines: Lines,
  scale: Scale,
  axis: RefObject<HTMLElement | null>,
): { feedback: Feedback | undefined; handlers: ComponentProps<'div'> } {
  const press = useRef<{ x: number; y: number; begin: () => Drag; drag?: Drag }>(undefined);
  const [feedback, setFeedback] = useState<Feedback>();
  const isDragging = feedback !== undefined;

  const finish = useCallback((how: Ending): void => {
    press.current?.drag?.finish(how);
    press.current = undefined;
    setFeedback(undefined);
  }, []);

  useEffect(() => {
    if (!isDragging) return undefined;
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      finish('cancel');
    };
    window.addEventListener('keydown', onKeyDown, true);
    return () => {
      window.removeEventListener('keydown', onKeyDown, true);
      // The Gantt itself may leave the page in the middle of a drag.
      if (press.current?.drag) finish('cancel');
    };
  }, [isDragging, finish]);

  const handlers: ComponentProps<'div'> = {
    onPointerDown({ target, clientX: x, clientY: y, button }) {
      if (button !== 0 || !axis.current) return;
      const { left, right } = axis.current.getBoundingClientRect();
      if (x >= left && x <= right)
        press.current = { x, y, begin: dragFor(target as Element, data, lines, scale, axis.current) };
    },
    onPointerMove({ clientX, clientY, currentTarget, pointerId, buttons }) {
      const own = press.current;
      if (!own || (!own.drag && Math.hypot(clientX - own.x, clientY - own.y) < LEAST_PIXELS)) return;
      if (buttons === 0) return finish('end');
      if (!own.drag) currentTarget.setPointerCapture(pointerId);
      setFeedback((own.drag ??= own.begin()).move(clientX - own.x, { clientX, clientY }));
    },
    onPointerUp: () => finish('end'),
    onPointerCancel: () => finish('cancel'),
  };
  return { feedback, handlers };
}
