import { MAX_LINKS } from '../../plan/limits.ts';
import { countOf } from '../../plan/text.ts';
import type { Content } from '../mspdi/elements.ts';
import type { Notes } from '../notes.ts';
import type { ProjectFile } from './project-file.ts';
import { refuseDamaged } from './refusals.ts';
import { readTable, type TableKind } from './table.ts';

const FIELDS = { uid: 0, from: 2, to: 5, type: 7, lag: 9, lagFormat: 10 };
const LINKS: TableKind = {
  noun: 'links',
  storage: 'TBkndCons',
  map: 0x18,
  number: 5,
  mostRows: MAX_LINKS,
  fields: FIELDS,
};

/** Gives each task the links to it. */
export function addLinks(file: ProjectFile, tasks: ReadonlyMap<number, Content>, notes: Notes): void {
  const { rows, blanks } = readTable(file, LINKS);
  let strays = blanks.length;
  for (const row of rows) {
    if (row.uid === 0 && row.int(FIELDS.from) === 0) refuseDamaged('some of its links are wiped out');
    const uid = row.int(FIELDS.to);
    const task = uid > 0 ? tasks.get(uid) : undefined;
    if (!task) strays++;
    else
      ((task.PredecessorLink ??= []) as Content[]).push({
        PredecessorUID: row.int(FIELDS.from),
        Type: row.cell(FIELDS.type)?.code(3),
        LinkLag: row.int(FIELDS.lag),
        LagFormat: row.cell(FIELDS.lagFormat)?.short(),
      });
  }
  if (strays > 0)
    notes.add('link-left-out', `Left out: ${countOf(strays, 'link')} to a task that is not in the file.`);
}
