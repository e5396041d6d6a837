import * as icons from 'lucide-react';
import { crewKey } from '../../plan/outline-rows.ts';
import { changeGanttLook, ganttLookOf, toggleRows } from '../../store/document/gantt-look.ts';
import { taskOf } from '../../store/document/selection.ts';
import type { GanttLook } from '../../store/state.ts';
import { editor } from '../editor.ts';
import { fitRowsInView, showRange } from '../gantt/time-view.ts';
import { command, hasOneTask, hasTasks, type Command } from './command.ts';

function choice<Key extends keyof GanttLook>(
  label: string,
  icon: icons.LucideIcon,
  key: Key,
  value: GanttLook[Key],
): Command {
  const plain = command(label, icon, [], () => changeGanttLook(editor, { [key]: value }), hasTasks);
  return { ...plain, isOn: (state) => ganttLookOf(state)[key] === value };
}

function switchCritical(): void {
  changeGanttLook(editor, { showsCritical: !ganttLookOf(editor.getState()).showsCritical });
}

function toggleOwnCrew(): void {
  const [id] = editor.getState().selection.tasks;
  toggleRows(editor, crewKey(taskOf(editor.getState(), id)?.crew));
}

export const GANTT_COMMANDS = {
  byCrew: choice('Rows by crew', icons.Users, 'by', 'crew'),
  byGroup: choice('Rows by group', icons.Folder, 'by', 'group'),
  allArrows: choice('Arrows for all links', icons.Spline, 'arrows', 'all'),
  chainArrows: choice('Arrows for the selected chain', icons.Spline, 'arrows', 'selected'),
  noArrows: choice('No arrows', icons.Spline, 'arrows', 'none'),
  markCritical: {
    ...command('Mark the critical path', icons.Flame, [], switchCritical, hasTasks),
    isOn: (state) => ganttLookOf(state).showsCritical,
  },
  collapseCrew: command(
    'Collapse or expand this crew on the Gantt',
    icons.ChevronsDownUp,
    [],
    toggleOwnCrew,
    (state) => hasOneTask(state) && ganttLookOf(state).by === 'crew',
  ),
  fitRows: command('Zoom the Gantt to the rows in view', icons.ScanSearch, ['9'], fitRowsInView, hasTasks),
  wholeAxis: command(
    'Show the whole time axis',
    icons.MoveHorizontal,
    ['0'],
    () => showRange(undefined),
    hasTasks,
  ),
} satisfies Record<string, Command>;
