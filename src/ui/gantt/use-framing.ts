// What the Gantt shows first: of a plan that has just opened, and after the filter or the order of the rows has changed.
import { useEffect, useEffectEvent, useLayoutEffect, type RefObject } from 'react';
import { workAtHand } from '../../drawing/gantt/at-hand.ts';
import { weeksOn } from '../../drawing/gantt/chart.ts';
import { spanOf, type Lines } from '../../drawing/gantt/lines.ts';
import { placesOf } from '../../plan/places.ts';
import { shownTasks } from '../../store/document/filter.ts';
import { ganttLookOf } from '../../store/document/gantt-look.ts';
import { reveal } from '../../store/document/selection.ts';
import { MOST_FOR_SMALL } from '../../store/state.ts';
import { editor, useEditor } from '../editor.ts';
import type { GanttData } from './gantt-data.ts';
import { changeTimeView, fitRange, showRange, timeView, useTimeView } from './time-view.ts';

function frame(data: GanttData, width: number): void {
  const state = editor.getState();
  const { filter } = state;
  const { framed } = timeView();
  changeTimeView({ framed: { filter } });
  const only = shownTasks(state);
  if (filter?.weeks) return showRange(weeksOn(data, filter.weeks));
  if (data.plan.tasks.length <= MOST_FOR_SMALL)
    return framed?.filter?.weeks ? showRange(undefined) : undefined;
  if (only) {
    const places = placesOf(data.plan.tasks);
    return fitRange(
      spanOf(
        data,
        [...only].flatMap((id) => places.get(id) ?? []),
      ),
    );
  }
  const atHand = workAtHand(data, width);
  showRange(atHand?.range);
  if (atHand) editor.setState({ collapsedRows: atHand.idleGroups });
  if (state.selection.tasks.size === 1) reveal(editor, [...state.selection.tasks]);
}

export function useFraming(scroller: RefObject<HTMLElement | null>, data: GanttData, lines: Lines): void {
  const filter = useEditor((state) => state.filter);
  const by = useEditor((state) => ganttLookOf(state).by);
  const width = useTimeView((state) => state.width);
  const framed = useTimeView((state) => state.framed);
  const isDue = width > 0 && data.schedule !== undefined && (!framed || framed.filter !== filter);
  const frameNow = useEffectEvent(() => frame(data, width));
  useLayoutEffect(() => (isDue ? frameNow() : undefined), [isDue]);

  // Finished work comes first, and can fill many screens.
  const skipFinished = useEffectEvent(() => {
    const { current } = scroller;
    if (!current || editor.getState().selection.tasks.size > 0) return;
    const line = lines.entries.findIndex((place) => place >= 0 && data.times[place].state !== 'finished');
    const isInView = (line + 2) * lines.height <= current.clientHeight / 2;
    current.scrollTo({ top: isInView ? 0 : (line - lines.depths[line] - 1) * lines.height });
  });
  useEffect(() => skipFinished(), [framed, by]);
}
