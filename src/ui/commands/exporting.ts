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
import {
  exportCalendars,
  exportPicture,
  exportProjectXml,
  exportSchedule,
  exportTable,
  print,
} from '../../store/exporting/export.ts';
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

function command(label: string, icon: Command['icon'], run: Command['run'], isEnabled = hasWindows): Command {
  return { label, icon, isEnabled, run };
}

export const EXPORT_COMMANDS = {
  save: { label: 'Save to a file', icon: Save, keys: ['Mod+S'], whileTyping: true, run: () => save(editor) },
  saveAs: command(
    'Save as…',
    Save,
    () => saveAs(editor),
    () => editor.host.chooseFileToSave !== undefined,
  ),
  downloadPlan: { label: 'Save plan as JSON', icon: Download, run: () => downloadOpenPlan(editor) },
  exportProjectXml: command('Plan as MS Project XML', FileCode, () => exportProjectXml(editor), hasTasks),
  exportPlanCsv: command('Plan as CSV', FileText, () => exportTable(editor, 'plan-csv', ','), hasTasks),
  exportPlanSemicolons: command(
    'Plan as CSV with semicolons',
    FileText,
    () => exportTable(editor, 'plan-csv', ';'),
    hasTasks,
  ),
  exportWorkbook: command('Schedule as Excel workbook', FileSpreadsheet, () => exportTable(editor, 'xlsx')),
  exportCsv: command('Schedule as CSV', FileText, () => exportTable(editor, 'csv', ',')),
  exportSemicolons: command('Schedule as CSV with semicolons', FileText, () =>
    exportTable(editor, 'csv', ';'),
  ),
  exportSchedule: {
    label: 'Export schedule as JSON',
    icon: FileJson,
    keys: ['Mod+E'],
    whileTyping: true,
    isEnabled: awaitsSchedule,
    run: () => exportSchedule(editor),
  },
  exportCalendars: command('Crew calendars as iCalendar', CalendarDays, () => exportCalendars(editor)),
  // Always enabled, so that the key says why when there is nothing to print.
  print: {
    label: 'Print the Gantt…',
    icon: Printer,
    keys: ['Mod+P'],
    whileTyping: true,
    run: () => print(editor),
  },
  exportGanttPng: command('Gantt as PNG', Image, () => exportPicture(editor, 'gantt', 'png')),
  exportGanttSvg: command('Gantt as SVG', Shapes, () => exportPicture(editor, 'gantt', 'svg')),
  exportDiagramPng: command('Diagram as PNG', Image, () => exportPicture(editor, 'diagram', 'png'), hasTasks),
  exportDiagramSvg: command(
    'Diagram as SVG',
    Shapes,
    () => exportPicture(editor, 'diagram', 'svg'),
    hasTasks,
  ),
} satisfies Record<string, Command>;
