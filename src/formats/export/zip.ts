import { strToU8, Zip, ZipDeflate } from 'fflate';

export interface NamedFile {
  name: string;
  content: string | Uint8Array | Iterable<string>;
}

/** A zip holds local times, and this is read as one, so the bytes are the same in every zone and on every day. */
const FIXED_TIME = '2000-01-01T12:00';

/** In characters. */
const BATCH = 64 * 1024;

/**
 * Bytes are stored as they are, since those that Leeway writes are compressed already.
 * A text may come in parts, which are compressed as they come.
 */
export function writeZip(files: readonly NamedFile[]): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const { name, content } of files) {
    const entry = new ZipDeflate(name, { level: content instanceof Uint8Array ? 0 : 3 });
    entry.mtime = FIXED_TIME;
    zip.add(entry);
    if (content instanceof Uint8Array) {
      entry.push(content, true);
      continue;
    }
    let batch = '';
    for (const part of typeof content === 'string' ? [content] : content) {
      if ((batch += part).length < BATCH) continue;
      entry.push(strToU8(batch));
      batch = '';
    }
    entry.push(strToU8(batch), true);
  }
  zip.end();
  const bytes = new Uint8Array(chunks.reduce((total, { length }) => total + length, 0));
  let size = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, size);
    size += chunk.length;
  }
  return bytes;
}
