export { checkFileSize } from './file-size.ts';
export { readJson, readJsonPlan } from './json.ts';
