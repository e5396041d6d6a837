import type { Plan } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
import { reportOf } from '../export/report.ts';
import { ALL_DECIMALS, scheduleTable, wallText, type Value } from '../export/schedule-table.ts';
import type { ExportedSchedule, ExportOptions } from '../export/schedule.ts';
import { cleanText } from '../export/text.ts';
import { writeCsv, type CsvCell, type CsvSeparator } from '../tables/write-csv.ts';

export interface CsvOptions extends ExportOptions {
  /** A semicolon brings decimal commas with it. */
  separator?: CsvSeparator;
}

function csvCell(value: Value): CsvCell {
  if (typeof value === 'object') return wallText(value);
  return typeof value === 'string' ? cleanText(value) : value;
}

/** A header and a row for each task, in the plan's order. */
export function writeScheduleCsv(plan: Plan, schedule: ExportedSchedule, options: CsvOptions = {}): string {
  const report = reportOf(plan, schedule, options);
  const { header, cellsOf } = scheduleTable(report, ALL_DECIMALS);
  return writeCsv([header, ...report.rows.map((row) => cellsOf(row).map(csvCell))], options.separator);
}

/** `007`, `1.10`, `3-4`, `2E5`, or more digits than Excel keeps. */
const CHANGED_BY_EXCEL = /^(0\d+|\d+[.,]\d*0|\d{1,2}[-/]\d{1,2}|\d{1,2}\.\d{1,2}\.\d{1,2}|\d+e\d+|\d{16,})$/i;

/** Excel turns some ids into another number or a date on opening a CSV, which no quoting prevents. */
export function noteOnChangedIds({ tasks }: Plan): string | undefined {
  const id = tasks.find((task) => CHANGED_BY_EXCEL.test(task.id))?.id;
  return id && `Excel changes ids such as ${quote(id)} when it opens a CSV file. A workbook keeps them.`;
}
