export { writeJson } from './json.ts';
