import {
  CalendarDays,
  ChartGantt,
  ChevronsDownUp,
  Columns2,
  Columns3,
  Focus,
  Maximize,
  MoveHorizontal,
  Network,
  Play,
  Scale,
  ScanSearch,
  Share2,
  SunMoon,
  Table2,
  Users,
  Workflow,
  X,
  ZoomIn,
  ZoomOut,
  type LucideIcon,
} from 'lucide-react';
import { MODE_LABELS, type Mode } from '../../plan/modes.ts';
import { isSameData } from '../../plan/patch.ts';
import type { Task } from '../../plan/plan.ts';
import { settingsOf } from '../../plan/settings.ts';
import { prefer } from '../../store/document/preferences.ts';
import { reveal, showView, taskOf } from '../../store/document/selection.ts';
import { changeSettings } from '../../store/edits/plan.ts';
import { layOutPlan } from '../../store/edits/tasks.ts';
import type { Focus as Subject, Pane, View } from '../../store/state.ts';
import { switchTheme } from '../app/theme.ts';
import { zoomDiagram } from '../diagram/camera.ts';
import { editor } from '../editor.ts';
import { fitRowsInView, showRange, toggleCrew, ZOOM_STEP, zoomTime } from '../gantt/time-view.ts';
import { hasOneTask, hasTasks, showsPlan, type Command } from './command.ts';

function selectedTask(): Task {
  const [id] = editor.getState().selection.tasks;
  return taskOf(editor.getState(), id) ?? { id, duration: 0 };
}

/** Zooms the Gantt when it has the pointer or the keyboard, or stands alone. */
function zoom(direction: 1 | -1): void {
  const isOnGantt =
    document.querySelector('.gantt-panel:is(:hover, :focus-within)') &&
    !document.querySelector('.diagram:hover');
  if (isOnGantt || !zoomDiagram(direction)) zoomTime(ZOOM_STEP ** direction);
}

/** The same keys again show all tasks. */
function toggleFocus(subject: Subject): void {
  editor.setState(({ focus }) => ({ focus: isSameData(focus, subject) ? undefined : subject }));
}

/** Where the keyboard enters a panel: the first of these that it has. */
const ENTRANCES = [
  '.react-flow__node.selected',
  '.react-flow__node',
  '[tabindex="0"]:is([data-task-id], [role=grid])',
  'input:enabled, select:enabled, button:enabled',
];

/** Lets the keyboard jump between the panels, however many stops each has. */
function goToNextPanel(direction: 1 | -1): void {
  const panels = [...document.querySelectorAll('.header, .compare, .panel > :not(.split, .panes)')];
  const own = panels.findIndex((panel) => panel.contains(document.activeElement));
  for (let step = 1; step <= panels.length; step++) {
    const panel = panels.at((own + step * direction) % panels.length);
    const target = ENTRANCES.map((entrance) => panel?.querySelector<HTMLElement>(entrance)).find(Boolean);
    if (target) return target.focus();
  }
}

const view = (label: string, icon: LucideIcon, key: string, name: View): Command => ({
  label,
  icon,
  keys: [key],
  run: () => showView(editor, name),
});

const pane = (label: string, icon: LucideIcon, key: string, name: Pane): Command => ({
  label,
  icon,
  keys: [key],
  isEnabled: showsPlan,
  run: () => prefer(editor, { pane: name }),
});

const mode = (name: Mode): Command => ({
  label: `Mode: ${MODE_LABELS[name]}`,
  icon: Scale,
  run: () => changeSettings(editor, { mode: name }),
});

export const VIEW_COMMANDS = {
  planView: view('Go to Plan', ChartGantt, '1', 'plan'),
  compareView: view('Go to Compare', Columns3, '2', 'compare'),
  crewsView: view('Go to Crews', Users, '3', 'crews'),
  runView: view('Go to Run', Play, '4', 'run'),
  showDiagram: pane('Show the diagram', Workflow, 'D', 'diagram'),
  showTable: pane('Show the table', Table2, 'T', 'table'),
  showBoth: pane('Show table and diagram', Columns2, 'B', 'both'),
  nextPanel: {
    label: 'Next panel',
    icon: Columns2,
    keys: ['F6'],
    whileTyping: true,
    run: () => goToNextPanel(1),
  },
  previousPanel: {
    label: 'Previous panel',
    icon: Columns2,
    keys: ['Shift+F6'],
    whileTyping: true,
    run: () => goToNextPanel(-1),
  },
  layOut: {
    label: 'Lay out',
    icon: Network,
    keys: ['L'],
    isEnabled: hasTasks,
    run: () => layOutPlan(editor),
  },
  fit: {
    label: 'Fit to view',
    icon: Maximize,
    keys: ['F'],
    isEnabled: hasTasks,
    run: () => reveal(editor, 'all'),
  },
  zoomIn: {
    label: 'Zoom in',
    icon: ZoomIn,
    keys: ['+', '='],
    isEnabled: showsPlan,
    run: () => zoom(1),
  },
  zoomOut: { label: 'Zoom out', icon: ZoomOut, keys: ['-'], isEnabled: showsPlan, run: () => zoom(-1) },
  fitRows: {
    label: 'Zoom the Gantt to the rows in view',
    icon: ScanSearch,
    keys: ['9'],
    isEnabled: hasTasks,
    run: fitRowsInView,
  },
  wholeAxis: {
    label: 'Show the whole time axis',
    icon: MoveHorizontal,
    keys: ['0'],
    isEnabled: hasTasks,
    run: () => showRange(undefined),
  },
  focusChain: {
    label: 'Focus on what comes before and after',
    icon: Focus,
    keys: ['H'],
    isEnabled: hasOneTask,
    run: () => toggleFocus({ task: selectedTask().id }),
  },
  focusCrew: {
    label: 'Focus on this crew',
    icon: Users,
    keys: ['Shift+H'],
    isEnabled: hasOneTask,
    run: () => toggleFocus({ crew: selectedTask().crew ?? null }),
  },
  clearFocus: {
    label: 'Show all tasks',
    icon: X,
    isEnabled: ({ focus }) => focus !== undefined,
    run: () => editor.setState({ focus: undefined }),
  },
  collapseCrew: {
    label: 'Collapse or expand this crew on the Gantt',
    icon: ChevronsDownUp,
    isEnabled: hasOneTask,
    run: () => toggleCrew(selectedTask().crew ?? null),
  },
  modeMax: mode('max'),
  modeEtf: mode('etf'),
  modeEaf: mode('eaf'),
  modeEaaf: mode('eaaf'),
  leximin: {
    label: 'Share out what is left, or stop',
    icon: Share2,
    run: () => changeSettings(editor, { leximin: !settingsOf(editor.getState().plan).leximin }),
  },
  calendar: {
    label: 'Working calendar',
    icon: CalendarDays,
    run: () => editor.setState({ dialog: 'calendar' }),
  },
  theme: { label: 'Switch between light and dark', icon: SunMoon, run: switchTheme },
} satisfies Record<string, Command>;
