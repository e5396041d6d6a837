import { useMemo } from 'react';
import { ganttLookOf } from '../../store/document/gantt-look.ts';
import { shownSchedule } from '../../store/solving/merged.ts';
import { useHeld } from '../controls/use-held.ts';
import { useEditor } from '../editor.ts';
import { ganttDataOf, type GanttData } from './gantt-data.ts';
import { useTimeView } from './time-view.ts';

export interface Shown {
  data: GanttData | undefined;
  /** A drag has made the plan impossible, and `data` is from before that. */
  isRefused: boolean;
  /** Why there are no rows, if there are none. */
  excuse: string | undefined;
}

export function useGanttData(): Shown {
  const latest = useEditor((state) => state.result);
  const frozen = useTimeView((state) => state.frozen);
  const showsCritical = useEditor((state) => ganttLookOf(state).showsCritical);
  // When a drag makes the plan impossible, the last windows stay on show, so that it can be dragged back.
  const isRefused = frozen !== undefined && latest?.outcome.kind !== 'solved';
  const result = useHeld(latest, isRefused);
  const schedule = useHeld(useEditor(shownSchedule), isRefused);
  const data = useMemo(
    () => result && ganttDataOf(result, { order: frozen?.order, showsCritical, schedule }),
    [result, frozen, showsCritical, schedule],
  );
  if (data && data.lanes.length > 0) return { data, isRefused, excuse: undefined };
  const excuse = data
    ? 'Each crew’s windows appear here as you add tasks.'
    : 'There are no windows until that is mended.';
  return { data: undefined, isRefused, excuse: result && excuse };
}
