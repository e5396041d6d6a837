import * as icons from 'lucide-react';
import { MODE_LABELS, type Mode } from '../../plan/modes.ts';
import { settingsOf } from '../../plan/settings.ts';
import { showPane } from '../../store/document/gantt-look.ts';
import { reveal, showView } from '../../store/document/selection.ts';
import { changeSettings } from '../../store/edits/plan.ts';
import { layOutPlan } from '../../store/edits/tasks.ts';
import type { Pane, View } from '../../store/state.ts';
import { switchTheme } from '../app/theme.ts';
import { zoomDiagram } from '../diagram/camera.ts';
import { editor } from '../editor.ts';
import { ZOOM_STEP, zoomTime } from '../gantt/time-view.ts';
import { command, hasTasks, showsPlan, whileTyping, type Command } from './command.ts';

/** Zooms the Gantt when it has the pointer or the keyboard, or stands alone. */
function zoom(direction: 1 | -1): void {
  const isOnGantt =
    document.querySelector('.gantt-panel:is(:hover, :focus-within)') &&
    !document.querySelector('.diagram:hover');
  if (isOnGantt || !zoomDiagram(direction)) zoomTime(ZOOM_STEP ** direction);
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
  const panels = [
    ...document.querySelectorAll<HTMLElement>(
      '.header, .compare, .panel > :not(.split, .panes, .table, .full-gantt), main > .mode-bar',
    ),
  ];
  const own = panels.findIndex((panel) => panel.contains(document.activeElement));
  for (let step = 1; step <= panels.length; step++) {
    const panel = panels.at((own + step * direction) % panels.length);
    const target = ENTRANCES.map((entrance) =>
      panel?.matches(entrance) ? panel : panel?.querySelector<HTMLElement>(entrance),
    ).find(Boolean);
    if (target) return target.focus();
  }
}

const view = (label: string, icon: icons.LucideIcon, key: string, name: View): Command =>
  command(label, icon, [key], () => showView(editor, name));

const pane = (label: string, icon: icons.LucideIcon, key: string, name: Pane): Command =>
  command(label, icon, [key], () => showPane(editor, name), showsPlan);

const mode = (name: Mode): Command =>
  command(`Mode: ${MODE_LABELS[name]}`, icons.Scale, [], () => changeSettings(editor, { mode: name }));

export const VIEW_COMMANDS = {
  planView: view('Go to Plan', icons.ChartGantt, '1', 'plan'),
  compareView: view('Go to Compare', icons.Columns3, '2', 'compare'),
  crewsView: view('Go to Crews', icons.Users, '3', 'crews'),
  runView: view('Go to Run', icons.Play, '4', 'run'),
  showDiagram: pane('Show the diagram', icons.Workflow, 'D', 'diagram'),
  showTable: pane('Show the table', icons.Table2, 'T', 'table'),
  showBoth: pane('Show table and diagram', icons.Columns2, 'B', 'both'),
  showGantt: pane('Show the Gantt with the table', icons.ChartGantt, 'V', 'gantt'),
  nextPanel: whileTyping(command('Next panel', icons.Columns2, ['F6'], () => goToNextPanel(1))),
  previousPanel: whileTyping(
    command('Previous panel', icons.Columns2, ['Shift+F6'], () => goToNextPanel(-1)),
  ),
  layOut: command('Lay out', icons.Network, ['L'], layOutPlan, hasTasks),
  fit: command('Fit to view', icons.Maximize, ['F'], () => reveal(editor, 'all'), hasTasks),
  zoomIn: command('Zoom in', icons.ZoomIn, ['+', '='], () => zoom(1), showsPlan),
  zoomOut: command('Zoom out', icons.ZoomOut, ['-'], () => zoom(-1), showsPlan),
  modeSafe: mode('safe'),
  modeMax: mode('max'),
  modeEtf: mode('etf'),
  modeEaf: mode('eaf'),
  modeEaaf: mode('eaaf'),
  leximin: command('Share out what is left, or stop', icons.Share2, [], () =>
    changeSettings(editor, { leximin: !settingsOf(editor.getState().plan).leximin }),
  ),
  calendar: command('Working calendar', icons.CalendarDays, [], () =>
    editor.setState({ dialog: 'calendar' }),
  ),
  theme: command('Switch between light and dark', icons.SunMoon, [], switchTheme),
};
