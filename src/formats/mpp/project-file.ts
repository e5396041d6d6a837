// The storage of an .mpp that holds the project, and the numbered properties in which settings are kept.
import { Bytes } from './bytes.ts';
import { openCompoundFile } from './compound-file.ts';
import { refuseDamaged, refuseMpp } from './refusals.ts';

export type Properties = ReadonlyMap<number, Bytes>;

export interface ProjectFile {
  properties: Properties;
  /** A password against changes hides some streams behind a one-byte mask. `isMasked` says that this is one. */
  stream: (path: string[], subject: string, isMasked?: boolean) => Bytes | undefined;
}

const FILE = { passwords: 0x35400000, passwordHash: 0x35400004, mask: 0x35400007 };
const NEEDED_TO_OPEN = 1;
const PROJECT_STORAGE = '   114';
const SETTINGS = 'its settings';

/** After a header, each has its length, its key, four bytes of flags, and its value padded to an even length. */
export function readProperties(stream: Bytes): Properties {
  const properties = new Map<number, Bytes>();
  let at = 16;
  for (let left = stream.short(12); left > 0 && at + 12 <= stream.length; left--) {
    const length = stream.int(at);
    // MS Project opens a file whose list breaks off. What cannot be missed is missed later.
    if (!stream.has(at + 12, length)) break;
    properties.set(stream.int(at + 4), stream.part(at + 12, length));
    at += 12 + length + (length % 2);
  }
  return properties;
}

export function openProjectFile(bytes: Uint8Array): ProjectFile {
  const streams = openCompoundFile(bytes);
  const head = streams('Props14');
  if (!head && !streams(PROJECT_STORAGE))
    refuseMpp('was not saved by MS Project 2010 or later, or is another kind of Office file');
  const ofFile = readProperties(Bytes.of(head ?? refuseDamaged(`${SETTINGS} are missing`), SETTINGS));
  const passwords = ofFile.get(FILE.passwords)?.byte() ?? 0;
  // With no hash to check it against, MS Project asks for no password.
  if (passwords & NEEDED_TO_OPEN && ofFile.has(FILE.passwordHash))
    refuseMpp('has a password, so Leeway cannot read it');
  const code = passwords && ofFile.get(FILE.mask)?.byte();
  const mask = code ? 0xff - code : 0;

  const stream: ProjectFile['stream'] = (path, subject, isMasked) => {
    const content = streams(PROJECT_STORAGE, ...path);
    return content && Bytes.of(isMasked && mask ? content.map((byte) => byte ^ mask) : content, subject);
  };
  const settings = stream(['Props'], SETTINGS, true) ?? refuseDamaged(`${SETTINGS} are missing`);
  return { properties: readProperties(settings), stream };
}
