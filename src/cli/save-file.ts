// Writes the editor's plan back to the file that `leeway open` was given.
import { randomUUID } from 'node:crypto';
import { access, chmod, constants, open, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { digestOf } from '../plan/digest.ts';

/**
 * The content goes to a spare file that then takes the real one's place, so a crash leaves the old plan or the new.
 * Gives false, and changes nothing, unless the file still has `digest`.
 */
export async function replaceFile(file: string, digest: string, content: Uint8Array): Promise<boolean> {
  // Renaming would replace a symbolic link itself, and would pass over a file's write protection.
  const path = await realpath(file);
  await access(path, constants.W_OK);
  const spare = join(dirname(path), `.${basename(path).slice(0, 100)}.${randomUUID()}`);
  try {
    const handle = await open(spare, 'wx', 0o600);
    await handle
      .writeFile(content)
      .then(() => handle.sync())
      .finally(() => handle.close());
    await chmod(spare, (await stat(path)).mode);
    if (digestOf(await readFile(path)) !== digest) return false;
    await rename(spare, path);
    return true;
  } finally {
    await rm(spare, { force: true });
  }
}
