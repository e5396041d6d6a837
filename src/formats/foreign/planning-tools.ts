// Files of planning tools that Leeway does not read, and what to save instead.
import type { InputFile } from '../input-file.ts';
import { adviceOn, beginsWith, isCompoundFile } from './advice.ts';

const SAVE_AS_XML = 'In MS Project choose File > Save As, pick "XML Format (*.xml)", and open that file.';
const EXPORT_XML = 'Export the project as MS Project XML, and open that file.';

/** A compound file's directory has entries of 128 bytes, each of which begins with a stream's name in UTF-16. */
function hasStream(bytes: Uint8Array, name: string): boolean {
  const mark = [...`${name}\0`].flatMap((letter) => [letter.charCodeAt(0), 0]);
  for (let at = 512; at < bytes.length; at += 128)
    if (mark.every((byte, offset) => bytes[at + offset] === byte)) return true;
  return false;
}

/** Older Excel and Word files are compound files too. The names of their streams tell them apart. */
function isMpp(file: InputFile): boolean {
  const has = (name: string): boolean => hasStream(file.bytes, name);
  return (
    isCompoundFile(file) &&
    (['Props14', 'Props12', 'Props9', 'TBkndTask'].some(has) ||
      !['Workbook', 'Book', 'WordDocument', 'EncryptedPackage', 'PowerPoint Document'].some(has))
  );
}

export const OTHER_PLANNING_TOOLS = adviceOn([
  [isMpp, `This looks like an MS Project .mpp file, which Leeway cannot read. ${SAVE_AS_XML}`],
  [
    ({ head }) => /^MPX[,;\t][^\n]*[,;\t]\d[.,]\d/.test(head),
    `This is an MPX file, which Leeway does not read. ${SAVE_AS_XML}`,
  ],
  [
    // eslint-disable-next-line no-control-regex -- these bytes open any object that Java has saved
    beginsWith(/^\xac\xed\0\x05/),
    'This looks like a ProjectLibre or OpenProj .pod file. There, choose File > Save As, pick "MS Project 2003 XML", and open that file.',
  ],
  [
    ({ root, head }) => root === 'project' && /\smrproject-version=/.test(head),
    `This is a GNOME Planner file. ${EXPORT_XML}`,
  ],
  [
    beginsWith(/^SQLite format 3/),
    `This is a database, such as Asta Powerproject and Primavera keep their projects in. ${EXPORT_XML}`,
  ],
]);
