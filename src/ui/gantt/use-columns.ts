import { useMemo, useState, type CSSProperties } from 'react';
import { taskLabel } from '../../plan/labels.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { shortWindow } from '../../plan/time/window-text.ts';
import type { GanttData } from './gantt-data.ts';

/** Measuring every task of a large plan would hold up its windows. */
const MEASURED_TASKS = 40;
export const PIXELS_PER_CHARACTER = 6.4;

function wantedWidths({ plan, schedule, dateLength }: GanttData): number[] {
  const { tasks = [] } = schedule ?? {};
  let [name, window] = [0, 0];
  for (let at = 0; at < tasks.length; at += Math.ceil(tasks.length / MEASURED_TASKS)) {
    name = Math.max(name, taskLabel(plan, plan.tasks[at]).length);
    window = Math.max(window, shortWindow(clockOf(plan), tasks[at], dateLength).length);
  }
  return [name, window].map((length) => Math.ceil(length * PIXELS_PER_CHARACTER + 20));
}

/** The room that names and windows need. It only grows, so that the axis does not shift with each edit. */
export function useColumns(data: GanttData | undefined, isFrozen: boolean): CSSProperties {
  const [widths, setWidths] = useState([0, 0]);
  const wanted = useMemo(() => (data ? wantedWidths(data) : []), [data]);
  if (!isFrozen && wanted.some((width, at) => width > widths[at]))
    setWidths(wanted.map((width, at) => Math.max(width, widths[at])));
  return { '--name-text': `${widths[0]}px`, '--window-text': `${widths[1]}px` } as CSSProperties;
}
