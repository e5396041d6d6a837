import { once } from 'node:events';
import type { Written } from '../formats/format.ts';
import { isWhole } from '../formats/write-export.ts';

/** Writes a file to standard output, no faster than that is read. */
export async function print(content: Written): Promise<void> {
  for (const part of isWhole(content) ? [content] : content)
    if (!process.stdout.write(part)) await once(process.stdout, 'drain');
}
