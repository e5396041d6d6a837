// Well-known kinds of file that hold no plan, or none that Leeway can read.
import type { FormatReader } from '../format.ts';
import { adviceOn, beginsWith, isCompoundFile } from './advice.ts';

const SAVE_AS = 'Save it as an Excel workbook (.xlsx) or as CSV, and open that.';
const PASTE = 'If it has a table of tasks, copy that and paste it in.';
const UNPACK = 'Unpack it, and open the plan that is in it.';

function zipWith(path: RegExp): FormatReader['recognises'] {
  return ({ zipped = [] }) => zipped.some((each) => path.test(each));
}

function markupWith(sign: RegExp): FormatReader['recognises'] {
  return ({ head }) => /^\s*</.test(head) && sign.test(head.slice(0, 4096).trimStart());
}

export const FOREIGN_FILES = adviceOn([
  [beginsWith(/^%PDF-/), 'This is a PDF, not a plan. Open the file that it was printed from.'],
  [
    beginsWith(/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM....\0\0|RIFF....WEBP|....ftyp)/s),
    'This is an image or a video, not a plan.',
  ],
  [
    // eslint-disable-next-line no-control-regex -- a signature is bytes
    beginsWith(/^(?:\x1f\x8b|7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ)/),
    `This is a packed archive, not a plan. ${UNPACK}`,
  ],
  [
    ({ head }) =>
      /^\s*(?:gantt|@startgantt)\s*$/m.test(head.slice(0, 1000)) &&
      /^\s*(?:dateFormat|section|@endgantt)\b|^[^,\n]+ ?:[^,\n]+,/m.test(head),
    'This is the text of a Mermaid or PlantUML chart, which Leeway does not read. Put its tasks in a table, and open that.',
  ],
  [isCompoundFile, `This is an old Office file, such as an .xls, or a workbook with a password. ${SAVE_AS}`],
  [zipWith(/^content\.xml$/), `This is an OpenDocument file, such as an .ods. ${SAVE_AS}`],
  [zipWith(/^xl\/workbook\.bin$/), `This is a binary Excel workbook (.xlsb). ${SAVE_AS}`],
  [zipWith(/\.iwa$/), `This is an Apple Numbers or Pages file. ${SAVE_AS}`],
  [zipWith(/^(?:word|ppt)\//), `This is a Word or PowerPoint file, not a plan. ${PASTE}`],
  [({ zipped }) => zipped !== undefined, `This is a zip archive, not a plan. ${UNPACK}`],
]);

/** The last of these takes any XML, so they come after the XML formats that Leeway reads. */
export const FOREIGN_MARKUP = adviceOn([
  [markupWith(/office:spreadsheet|office:document/), `This is a spreadsheet saved as XML. ${SAVE_AS}`],
  [markupWith(/<svg/i), 'This is an image, not a plan.'],
  [markupWith(/<(?:!doctype html|html|table)/i), `This is a web page, not a plan. ${PASTE}`],
  [
    markupWith(/^<\?xml|^<\w[^,;\t]*>\s*</),
    'This XML is not from MS Project, Primavera or GanttProject, so Leeway cannot read it.',
  ],
]);
