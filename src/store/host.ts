// What the editor needs from its surroundings. page/host.ts is the browser's, and unit tests bring their own.
import type { Spawn } from '../worker/connection.ts';

export interface Host {
  spawn: Spawn;
  /** Where the editor was loaded from, ending in a slash. A crew server, if there is one, is there. */
  address: string;
  /** Reading either of these throws where the browser blocks storage. */
  readonly localStorage: Storage;
  readonly sessionStorage: Storage;
  nextFrame(): Promise<unknown>;
  confirm(question: string): boolean;
  download(name: string, type: string, content: string | Uint8Array): void;
  /** Gives the file with the digest of what it holds now, or undefined if the planner cancels. Few browsers can. */
  chooseFileToSave?: (name: string) => Promise<{ file: LinkedFile; digest: string } | undefined>;
}

/** A plan's file on the disk, which the editor can write to. */
export interface LinkedFile {
  name: string;
  /** Writes all or nothing. Gives false, and leaves the file alone, unless its content still has this digest. */
  replace(digest: string, content: Uint8Array): Promise<boolean>;
}

/** Small things that the browser remembers. Losing one is harmless, so blocked storage is no error. */
const FLAGS = {
  'leeway.columns': 'localStorage',
  'leeway.intro-seen': 'localStorage',
  'leeway.leading-tab': 'localStorage',
  'leeway.mappings': 'localStorage',
  'leeway.viewing': 'localStorage',
  'leeway.tab-plan': 'sessionStorage',
  'leeway.tab-file': 'sessionStorage',
} as const;

export function readFlag(host: Host, flag: keyof typeof FLAGS): string | undefined {
  try {
    return host[FLAGS[flag]].getItem(flag) ?? undefined;
  } catch {
    return undefined;
  }
}

export function writeFlag(host: Host, flag: keyof typeof FLAGS, value: string): void {
  try {
    host[FLAGS[flag]].setItem(flag, value);
  } catch {
    // The flag is then simply forgotten.
  }
}
