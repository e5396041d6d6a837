export { isJson } from './json.ts';
