// The custom columns of the tasks. Texts and outline codes can name a crew, so their values are read.
import { MAX_LINKS } from '../../plan/limits.ts';
import type { Content } from '../mspdi/elements.ts';
import type { Bytes } from './bytes.ts';
import { readProperties, type ProjectFile } from './project-file.ts';
import { readTable, type Row, type TableKind } from './table.ts';

export interface Columns {
  definitions: Content[];
  cellsOf: (task: Row) => Content[];
}

const range = (first: number, last: number, step = 1): number[] =>
  Array.from({ length: (last - first) / step + 1 }, (_, at) => first + at * step);

const TEXTS = [...range(51, 66, 3), ...range(67, 70), ...range(317, 336)];
/** The value of each is in the field after it. */
const OUTLINE_CODES = range(416, 434, 2);
/** Dates, numbers, durations and costs. The import only reports that there are some. */
const OTHERS = new Set([
  ...range(52, 65).filter((field) => !TEXTS.includes(field)),
  ...range(87, 91),
  ...range(103, 108),
  ...range(258, 291),
  ...range(302, 316),
]);
const FLAGS = [...range(72, 81), ...range(292, 301)];
/** Those that a Project Server defines. */
const FIRST_ENTERPRISE_FIELD = 0x8000;
const TASK_FIELD = 0x0b400000;
const COLUMN_SETTINGS = 0x4400001;

const CHOICE_FIELDS = { uid: 1, guid: 19, value: 22 };
const CHOICES: TableKind = {
  noun: 'lookup values',
  storage: 'TBkndOutlCode',
  map: 0x19,
  number: 8,
  mostRows: MAX_LINKS,
  isNeverMasked: true,
  fields: CHOICE_FIELDS,
};
/** A text that was picked from a list is one of these marks, and then the unique id and the GUID of the choice. */
const PICKED = [0x0701, 0x0401];
const PICK = { uid: 2, guid: 6, end: 22 };

/** The names that the planner gave to columns, by field. */
function readAliases(file: ProjectFile): Map<number, string> {
  const stream = file.stream(['TBkndTask', 'Props'], 'its custom columns', true);
  const list = stream && readProperties(stream).get(COLUMN_SETTINGS);
  const aliases = new Map<number, string>();
  if (!list || list.length < 12) return aliases;
  const end = Math.min(list.int(), 12 + 8 * list.int(8));
  for (let at = 12; at < end; at += 8)
    aliases.set(list.int(at) - TASK_FIELD, list.text(4 + list.int(at + 4)));
  return aliases;
}

function choiceFinder(file: ProjectFile): (pick: Bytes) => string | undefined {
  let choices: Map<number | string | undefined, Row> | undefined;
  return (pick) => {
    choices ??= new Map(
      readTable(file, CHOICES).rows.flatMap((row) =>
        [row.uid, row.cell(CHOICE_FIELDS.guid)?.guid() ?? row.uid].map((key) => [key, row] as const),
      ),
    );
    const guid = pick.length < PICK.end ? undefined : pick.guid(PICK.guid);
    return (choices.get(pick.int(PICK.uid)) ?? choices.get(guid))?.cell(CHOICE_FIELDS.value)?.text();
  };
}

export function readColumns(file: ProjectFile): Columns {
  const aliases = readAliases(file);
  const choiceOf = choiceFinder(file);
  const define = (fields: number[], name: string): Content[] =>
    fields.map((field, at) => ({
      FieldID: TASK_FIELD + field,
      FieldName: `${name}${at + 1}`,
      Alias: aliases.get(field),
    }));

  function textIn(cell: Bytes): string | undefined {
    if (cell.length < PICK.end || !PICKED.includes(cell.short())) return cell.text();
    // The marks are also letters, with which a typed text may begin.
    const typed = cell.text();
    return choiceOf(cell) ?? (2 * typed.length + 2 === cell.length ? typed : undefined);
  }

  function cellsOf(task: Row): Content[] {
    const cells: Content[] = [];
    for (const field of task.filled.sort((a, b) => a - b)) {
      const isCode = OUTLINE_CODES.includes(field - 1);
      const cell = isCode || TEXTS.includes(field) ? task.cell(field) : undefined;
      const Value = cell && (isCode ? choiceOf(cell) : textIn(cell));
      if (Value || OTHERS.has(field) || field >= FIRST_ENTERPRISE_FIELD)
        cells.push({ FieldID: TASK_FIELD + field - Number(isCode), Value });
    }
    const flags = FLAGS.filter((field) => task.flag(field));
    return [...cells, ...flags.map((field) => ({ FieldID: TASK_FIELD + field }))];
  }
  // Leeway knows the columns in which it hands windows back by their names.
  const others = [...OTHERS].map((field) => ({ FieldID: TASK_FIELD + field, Alias: aliases.get(field) }));
  return {
    definitions: [...define(TEXTS, 'Text'), ...define(OUTLINE_CODES, 'Outline Code'), ...others],
    cellsOf,
  };
}
