// A compound file is a small file system: streams of bytes, in storages that nest.
import CFB from 'cfb';
import { refuseDamaged } from './refusals.ts';
import { checkSectors } from './sectors.ts';

/** The stream at a path of names, if there is one. */
export type Streams = (...path: string[]) => Uint8Array | undefined;

function entriesOf(bytes: Uint8Array): CFB.CFB$Entry[] {
  try {
    return CFB.parse(bytes).FileIndex;
  } catch {
    return refuseDamaged('its header is broken');
  }
}

export function openCompoundFile(bytes: Uint8Array): Streams {
  const { safe, parents } = checkSectors(bytes);
  const entries = entriesOf(safe);
  const indexes = new Map([...parents].map(([index, parent]) => [`${parent}/${entries[index].name}`, index]));
  return (...path) => {
    const index = path.reduce((parent, name) => indexes.get(`${parent}/${name}`) ?? -1, 0);
    if (index < 0) return undefined;
    const { content = [], size } = entries[index];
    if (content.length !== size) refuseDamaged('one of its parts ends too soon');
    return new Uint8Array(content);
  };
}
