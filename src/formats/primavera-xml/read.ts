// Primavera P6's XML export, also called PMXML. It goes through the same rules as an XER file.
import { refuse } from '../../plan/problems.ts';
import { countOf } from '../../plan/text.ts';
import type { ImportOptions, PlanFile } from '../imported.ts';
import { readAsText, type InputFile } from '../input-file.ts';
import { readXml, recordsAt } from '../text/xml.ts';
import { importTables } from '../xer/read.ts';
import { tablesOf } from './tables.ts';

/** The list of projects repeats their ids, and the spreads hold units and costs day by day. */
const SKIPPED_ELEMENTS = new Set(['ProjectList', 'Spread']);

/** The root is `BusinessObjects` in version 6.1. */
export function isPrimaveraXml({ root }: InputFile): boolean {
  return root === 'APIBusinessObjects' || root === 'BusinessObjects';
}

export function readPrimaveraXmlFile(file: InputFile, options: ImportOptions): PlanFile {
  return readAsText(file, options, (text, reports) => {
    const root = readXml(text, { skip: SKIPPED_ELEMENTS, ...reports });
    const tables = tablesOf(root);
    const baselines = recordsAt(root, 'BaselineProject').length;
    if (baselines > 0 && tables.PROJECT.length === 0)
      refuse('This file holds only baselines. Export the project itself.');
    if (baselines > 0)
      reports.notes.add(
        'baselines-unread',
        `The file’s ${countOf(baselines, 'baseline')} ${baselines > 1 ? 'were' : 'was'} left out. To plan with one, restore it as a project in Primavera.`,
      );
    return importTables(tables, options);
  });
}
