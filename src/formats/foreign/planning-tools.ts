// Files of planning tools that Leeway does not read, and what to save instead.
import { adviceOn, beginsWith, SAVE_AS_XML } from './advice.ts';

const EXPORT_XML = 'Export the project as MS Project XML, and open that file.';

export const OTHER_PLANNING_TOOLS = adviceOn([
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
