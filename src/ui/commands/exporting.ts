import {
  CalendarDays,
  Download,
  FileCode,
  FileJson,
  FileSpreadsheet,
  FileText,
  Image,
  Printer,
  Save,
  Shapes,
} from 'lucide-react';
import { runExport, type Exports } from '../../store/exporting/run-export.ts';
import { downloadOpenPlan, save, saveAs } from '../../store/exporting/save.ts';
import { lastSchedule } from '../../store/solving/results.ts';
import type { EditorState } from '../../store/state.ts';
import { editor } from '../editor.ts';
import type { Command } from './command.ts';

/** An export waits for a solve that is running. */
const awaitsSchedule = (state: EditorState): boolean =>
  state.solving.status === 'running' ||
  (state.solving.status === 'current' && lastSchedule(state) !== undefined);
const hasTasks = ({ plan }: EditorState): boolean => plan.tasks.length > 0;
export const hasWindows = (state: EditorState): boolean => hasTasks(state) && awaitsSchedule(state);

function command(
  label: string,
  icon: Command['icon'],
  work: (all: Exports) => Promise<void>,
  isEnabled = hasWindows,
): Command {
  return { label, icon, isEnabled, run: () => runExport(editor, work) };
}

export const EXPORT_COMMANDS = {
  save: { label: 'Save to a file', icon: Save, keys: ['Mod+S'], whileTyping: true, run: () => save(editor) },
  saveAs: {
    label: 'Save as…',
    icon: Save,
    isEnabled: () => editor.host.chooseFileToSave !== undefined,
    run: () => saveAs(editor),
  },
  downloadPlan: { label: 'Save plan as JSON', icon: Download, run: () => downloadOpenPlan(editor) },
  exportProjectXml: command(
    'Plan as MS Project XML',
    FileCode,
    (all) => all.exportProjectXml(editor),
    hasTasks,
  ),
  exportPlanCsv: command(
    'Plan as CSV',
    FileText,
    (all) => all.exportTable(editor, 'plan-csv', ','),
    hasTasks,
  ),
  exportPlanSemicolons: command(
    'Plan as CSV with semicolons',
    FileText,
    (all) => all.exportTable(editor, 'plan-csv', ';'),
    hasTasks,
  ),
  exportWorkbook: command('Schedule as Excel workbook', FileSpreadsheet, (all) =>
    all.exportTable(editor, 'xlsx'),
  ),
  exportCsv: command('Schedule as CSV', FileText, (all) => all.exportTable(editor, 'csv', ',')),
  exportSemicolons: command('Schedule as CSV with semicolons', FileText, (all) =>
    all.exportTable(editor, 'csv', ';'),
  ),
  exportSchedule: {
    label: 'Export schedule as JSON',
    icon: FileJson,
    keys: ['Mod+E'],
    whileTyping: true,
    isEnabled: awaitsSchedule,
    run: () => runExport(editor, (all) => all.exportSchedule(editor)),
  },
  exportCalendars: command('Crew calendars as iCalendar', CalendarDays, (all) => all.exportCalendars(editor)),
  // Always enabled, so that the key says why when there is nothing to print.
  print: {
    label: 'Print the Gantt…',
    icon: Printer,
    keys: ['Mod+P'],
    whileTyping: true,
    run: () => runExport(editor, (all) => all.print(editor)),
  },
  exportGanttPng: command('Gantt as PNG', Image, (all) => all.exportPicture(editor, 'gantt', 'png')),
  exportGanttSvg: command('Gantt as SVG', Shapes, (all) => all.exportPicture(editor, 'gantt', 'svg')),
  exportDiagramPng: command(
    'Diagram as PNG',
    Image,
    (all) => all.exportPicture(editor, 'diagram', 'png'),
    hasTasks,
  ),
  exportDiagramSvg: command(
    'Diagram as SVG',
    Shapes,
    (all) => all.exportPicture(editor, 'diagram', 'svg'),
    hasTasks,
  ),
} satisfies Record<string, Command>;
