// The table of all that Leeway reads and writes. To add a format, put its code in a folder and give it an entry here.
// A file goes to the first reader that recognises it, so the order matters.
import { benchmarkReader } from './benchmarks/instance.ts';
import { isPatterson, readPatterson } from './benchmarks/patterson.ts';
import { isProGenMax, readProGenMax } from './benchmarks/progen-max.ts';
import { isPsplib, readPsplib } from './benchmarks/psplib.ts';
import { readCsv } from './csv/read.ts';
import { writePlanCsv } from './csv/write-plan.ts';
import { noteOnChangedIds, writeScheduleCsv } from './csv/write-schedule.ts';
import type { DiagramOptions } from './export/diagram.ts';
import { writeZip } from './export/zip.ts';
import { FOREIGN_FILES, FOREIGN_MARKUP } from './foreign/other-files.ts';
import { OTHER_PLANNING_TOOLS } from './foreign/planning-tools.ts';
import type { FormatReader, FormatWriter } from './format.ts';
import { readGanttProjectFile } from './gantt-project/read.ts';
import { writeCalendar, writeCrewCalendars } from './icalendar/write.ts';
import { isJson, readJsonPlan } from './json/plan-file.ts';
import { writeJson } from './json/write.ts';
import { isMpp, readMppFile } from './mpp/read.ts';
import { readMspdiFile } from './mspdi/import.ts';
import { noteOnShifts } from './mspdi/writable-calendar.ts';
import { noteOnMerging, windowsMspdiParts } from './mspdi/write-windows.ts';
import { mspdiParts } from './mspdi/write.ts';
import { isPrimaveraXml, readPrimaveraXmlFile } from './primavera-xml/read.ts';
import { decodeAny } from './text/encoding.ts';
import { readXerFile } from './xer/read.ts';
import { isXer } from './xer/tables.ts';
import { readXlsx, workbookPart } from './xlsx/read.ts';
import { writeWorkbook } from './xlsx/write.ts';

const FORMATS = [
  {
    id: 'plan-json',
    recognises: ({ bytes }) => isJson(bytes),
    read: ({ bytes }, { encoding }) =>
      readJsonPlan(bytes, encoding ? (_, notes) => decodeAny(bytes, { encoding }, notes).text : undefined),
    write: writeJson,
    ending: 'json',
    type: 'application/json',
    convertsAs: ['json'],
    worksUnsolved: true,
  },
  {
    // A table of tasks is read, and the schedule is written.
    id: 'xlsx',
    recognises: (file) => workbookPart(file) !== undefined,
    read: readXlsx,
    write: writeWorkbook,
    ending: 'schedule.xlsx',
    type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  },
  { recognises: isMpp, read: readMppFile },
  ...OTHER_PLANNING_TOOLS,
  ...FOREIGN_FILES,
  {
    // MS Project XML, which Microsoft calls MSPDI.
    id: 'plan-xml',
    recognises: ({ root }) => root === 'Project',
    read: readMspdiFile,
    write: (plan, _, { schedule }) =>
      mspdiParts(
        plan,
        new Map(
          schedule?.tasks.map(({ id, window, dates, doneBy }) => [
            id,
            dates && doneBy !== undefined ? dates.window[0] : window[0],
          ]),
        ),
      ),
    note: noteOnShifts,
    ending: 'xml',
    type: 'application/xml',
    convertsAs: ['xml', 'mspdi'],
    worksUnsolved: true,
    holdsWholePlan: true,
  },
  { recognises: ({ root }) => root === 'project', read: readGanttProjectFile },
  { recognises: ({ head }) => isXer(head), read: readXerFile },
  { recognises: isPrimaveraXml, read: readPrimaveraXmlFile },
  { recognises: ({ head }) => isPsplib(head), read: benchmarkReader(readPsplib) },
  { recognises: ({ head }) => isProGenMax(head), read: benchmarkReader(readProGenMax) },
  { recognises: isPatterson, read: benchmarkReader(readPatterson) },
  ...FOREIGN_MARKUP,
  {
    // CSV, TSV and pasted cells have no mark of their own, so this is the last reader and takes all that is left.
    id: 'plan-csv',
    recognises: () => true,
    read: readCsv,
    write: (plan, _, { separator }) => writePlanCsv(plan, separator),
    ending: 'plan.csv',
    type: 'text/csv',
    convertsAs: ['csv'],
    worksUnsolved: true,
  },
  { id: 'csv', write: writeScheduleCsv, note: noteOnChangedIds, ending: 'schedule.csv', type: 'text/csv' },
  {
    id: 'json',
    write: (_, schedule) => writeJson(schedule),
    ending: 'schedule.json',
    type: 'application/json',
    holdsWholePlan: true,
  },
  {
    id: 'xml',
    write: (plan, schedule) => windowsMspdiParts(plan, schedule),
    note: noteOnShifts,
    ending: 'xml',
    type: 'application/xml',
    holdsWholePlan: true,
  },
  {
    id: 'merge',
    write: (plan, schedule) => windowsMspdiParts(plan, schedule, { merge: true }),
    note: noteOnMerging,
    ending: 'merge.xml',
    type: 'application/xml',
    holdsWholePlan: true,
  },
  { id: 'ics', write: writeCalendar, ending: 'ics', type: 'text/calendar' },
  {
    id: 'calendars',
    write: (...all) => writeZip(writeCrewCalendars(...all)),
    ending: 'calendars.zip',
    type: 'application/zip',
  },
  // The code that draws loads on first use, so that opening a file does not wait for it.
  {
    id: 'gantt',
    write: async (...all) => (await import('./export/gantt.ts')).writeGanttSvg(...all),
    ending: 'gantt.svg',
    type: 'image/svg+xml',
  },
  {
    id: 'diagram',
    write: async (plan, schedule, job) =>
      (await import('./export/diagram.ts')).writeDiagramSvg(plan, schedule, job as DiagramOptions),
    ending: 'diagram.svg',
    type: 'image/svg+xml',
    worksUnsolved: true,
  },
  {
    id: 'html',
    write: async (...all) => (await import('./export/print.ts')).writePrintHtml(...all),
    ending: 'gantt.html',
    type: 'text/html',
  },
] as const satisfies readonly (FormatReader | FormatWriter | (FormatReader & FormatWriter))[];

type Writable = Extract<(typeof FORMATS)[number], { id: string }>;
export type WriterId = Writable['id'];

export const READERS: FormatReader[] = FORMATS.filter((format) => 'read' in format);
export const WRITERS: (FormatWriter & { id: WriterId })[] = FORMATS.filter(
  (format): format is Writable => 'id' in format,
);
