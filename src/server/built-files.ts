import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The path of a file in the package's `dist`. */
export function builtFile(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve('leeway-planner/package.json')), 'dist', path);
}
