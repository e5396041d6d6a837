import * as icons from 'lucide-react';
import type { TaskFilter } from '../../engine/filter.ts';
import { unitOf } from '../../plan/time/calendar.ts';
import { changeFilter, clearFilter } from '../../store/document/filter.ts';
import { taskOf } from '../../store/document/selection.ts';
import type { EditorState } from '../../store/state.ts';
import { editor } from '../editor.ts';
import { showPalette } from '../palette/overlay.ts';
import { command, hasOneTask, hasTasks, type Command } from './command.ts';

/** Choosing it again takes that part of the filter off. */
function toggle<Key extends keyof TaskFilter>(
  label: string,
  icon: icons.LucideIcon,
  keys: string[],
  key: Key,
  valueIn: (state: EditorState) => TaskFilter[Key],
  isEnabled = hasTasks,
): Command {
  const isOn = (state: EditorState): boolean => state.filter?.[key] === valueIn(state);
  function run(): void {
    const state = editor.getState();
    changeFilter(editor, { [key]: isOn(state) ? undefined : valueIn(state) });
  }
  return { ...command(label, icon, keys, run, isEnabled), isOn };
}

const hasWeeks = (state: EditorState): boolean => hasTasks(state) && unitOf(state.plan) !== undefined;
const weeks = (label: string, count: number): Command =>
  toggle(label, icons.CalendarRange, [], 'weeks', () => count, hasWeeks);

const selectedId = ({ selection }: EditorState): string => [...selection.tasks][0] ?? '';

export const FILTER_COMMANDS = {
  nextWeek: weeks('Only the next week', 1),
  nextThreeWeeks: weeks('Only the next 3 weeks', 3),
  nextSixWeeks: weeks('Only the next 6 weeks', 6),
  onlyCritical: toggle('Only critical tasks', icons.Flame, [], 'critical', () => true),
  onlyLate: toggle('Only late tasks', icons.ClockAlert, [], 'late', () => true),
  onlyUnfinished: toggle(
    'Only tasks that are not finished',
    icons.CircleDashed,
    [],
    'unfinished',
    () => true,
  ),
  onlyCrew: command('Only a crew…', icons.Users, [], () => showPalette('only crew'), hasTasks),
  onlyGroup: command(
    'Only a group…',
    icons.Folder,
    [],
    () => showPalette('only group'),
    (state) => hasTasks(state) && Boolean(state.plan.groups?.length),
  ),
  focusChain: toggle('Only what comes before and after', icons.Focus, ['H'], 'chain', selectedId, hasOneTask),
  focusCrew: toggle(
    'Only this task’s crew',
    icons.Users,
    ['Shift+H'],
    'crew',
    (state) => taskOf(state, selectedId(state))?.crew ?? null,
    hasOneTask,
  ),
  clearFocus: command('Show all tasks', icons.X, [], clearFilter, ({ filter }) => filter !== undefined),
};
