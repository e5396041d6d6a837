// What an entry in the table of formats consists of: a reader, a writer, or both.
import type { Plan } from '../plan/plan.ts';
import type { CsvOptions } from './csv/write-schedule.ts';
import type { DiagramOptions } from './export/diagram.ts';
import type { ExportedSchedule } from './export/schedule.ts';
import type { CalendarOptions } from './icalendar/write.ts';
import type { ImportOptions, PlanFile } from './imported.ts';
import type { InputFile } from './input-file.ts';
import type { Cells } from './tables/read-table.ts';

export interface FormatReader {
  /** Goes by the content alone, as pasted text and standard input have no file name. */
  recognises: (file: InputFile) => boolean;
  /** Gives a plan or, for a table, its cells. Throws a `PlanError` that names each place and cause. */
  read: (file: InputFile, options: ImportOptions) => PlanFile | Cells;
}

/** All that a writer may need. */
export interface Job extends CsvOptions, CalendarOptions, Partial<DiagramOptions> {
  plan: Plan;
  /** Only a writer that `worksUnsolved` does without. */
  schedule?: ExportedSchedule;
  /** For the file's name; the plan's name when absent. */
  title?: string;
}

/** A large text may come in parts, each made when it is asked for. */
export type Written = string | Uint8Array | Iterable<string>;

export interface FormatWriter {
  /** The name by which the editor and `leeway export --to` ask for it. */
  id: string;
  /** The values of `leeway convert --to` that choose it. */
  convertsAs?: readonly string[];
  /** What a file's name ends in. */
  ending: string;
  /** The media type. */
  type: string;
  worksUnsolved?: boolean;
  /** It cannot be limited to some of the tasks. */
  holdsWholePlan?: boolean;
  write: (plan: Plan, schedule: ExportedSchedule, job: Job) => Written | Promise<Written>;
  /** What whoever asked for the file should know about it. */
  note?: (plan: Plan) => string | undefined;
}
