import * as icons from 'lucide-react';
import { isFromMsProject } from '../../plan/imported-from.ts';
import { runExport, type Exports } from '../../store/exporting/run-export.ts';
import { downloadOpenPlan, save, saveAs } from '../../store/exporting/save.ts';
import { lastSchedule } from '../../store/solving/results.ts';
import type { EditorState } from '../../store/state.ts';
import { editor } from '../editor.ts';
import { command, whileTyping, type Command } from './command.ts';

/** An export waits for a solve that is running. */
const awaitsSchedule = (state: EditorState): boolean =>
  state.solving.status === 'running' ||
  (state.solving.status === 'current' && lastSchedule(state) !== undefined);
const hasTasks = ({ plan }: EditorState): boolean => plan.tasks.length > 0;
export const hasWindows = (state: EditorState): boolean => hasTasks(state) && awaitsSchedule(state);

function exporter(
  label: string,
  icon: Command['icon'],
  work: (all: Exports) => Promise<void>,
  isEnabled = hasWindows,
): Command {
  return command(label, icon, [], () => runExport(editor, work), isEnabled);
}

export const EXPORT_COMMANDS = {
  save: whileTyping(command('Save to a file', icons.Save, ['Mod+S'], save)),
  saveAs: command('Save as…', icons.Save, [], saveAs, () => editor.host.chooseFileToSave !== undefined),
  downloadPlan: command('Save plan as JSON', icons.Download, [], downloadOpenPlan),
  exportProjectXml: exporter(
    'Plan as MS Project XML',
    icons.FileCode,
    (all) => all.exportProjectXml(editor),
    hasTasks,
  ),
  exportWindowsXml: exporter('Windows as MS Project XML', icons.FileCode, (all) =>
    all.exportWindowsXml(editor, 'xml'),
  ),
  exportForMerge: exporter(
    'Windows to merge into MS Project',
    icons.FileCode,
    (all) => all.exportWindowsXml(editor, 'merge'),
    (state) => hasWindows(state) && isFromMsProject(state.plan),
  ),
  exportPlanCsv: exporter(
    'Plan as CSV',
    icons.FileText,
    (all) => all.exportTable(editor, 'plan-csv', ','),
    hasTasks,
  ),
  exportPlanSemicolons: exporter(
    'Plan as CSV with semicolons',
    icons.FileText,
    (all) => all.exportTable(editor, 'plan-csv', ';'),
    hasTasks,
  ),
  exportWorkbook: exporter('Schedule as Excel workbook', icons.FileSpreadsheet, (all) =>
    all.exportTable(editor, 'xlsx'),
  ),
  exportCsv: exporter('Schedule as CSV', icons.FileText, (all) => all.exportTable(editor, 'csv', ',')),
  exportSemicolons: exporter('Schedule as CSV with semicolons', icons.FileText, (all) =>
    all.exportTable(editor, 'csv', ';'),
  ),
  exportSchedule: whileTyping(
    command(
      'Export schedule as JSON',
      icons.FileJson,
      ['Mod+E'],
      () => runExport(editor, (all) => all.exportSchedule(editor)),
      awaitsSchedule,
    ),
  ),
  exportCalendars: exporter('Crew calendars as iCalendar', icons.CalendarDays, (all) =>
    all.exportCalendars(editor),
  ),
  // Always enabled, so that the key says why when there is nothing to print.
  print: whileTyping(
    command('Print the Gantt…', icons.Printer, ['Mod+P'], () =>
      runExport(editor, (all) => all.print(editor)),
    ),
  ),
  exportGanttPng: exporter('Gantt as PNG', icons.Image, (all) => all.exportPicture(editor, 'gantt', 'png')),
  exportGanttSvg: exporter('Gantt as SVG', icons.Shapes, (all) => all.exportPicture(editor, 'gantt', 'svg')),
  exportDiagramPng: exporter(
    'Diagram as PNG',
    icons.Image,
    (all) => all.exportPicture(editor, 'diagram', 'png'),
    hasTasks,
  ),
  exportDiagramSvg: exporter(
    'Diagram as SVG',
    icons.Shapes,
    (all) => all.exportPicture(editor, 'diagram', 'svg'),
    hasTasks,
  ),
};
