// What may follow a task in a list of links: `SS`, `FS+2d`, ` (FF -1 day)`, `FS+1 max 5`, `-FS=P1D`.
import { byWord } from '../../plan/lookups.ts';
import type { Link, LinkType } from '../../plan/plan.ts';
import { foldText } from '../../plan/time/words.ts';
import { LINK_TYPE_WORDS } from '../../plan/words/cells.ts';

export type LinkTerms = Pick<Link, 'type' | 'lag' | 'maxLag'>;

const TYPES = byWord(LINK_TYPE_WORDS);

export function linkTypeNamed(text: string): LinkType | undefined {
  return TYPES.get(foldText(text).replace(/^pr_|\(..\)$|[\s_-]/g, ''));
}

/** The terms, with their lags still as text. */
export interface WrittenTerms {
  type?: LinkType;
  lag?: string;
  maxLag?: string;
}

const TERMS =
  /^[\s:([-]*?(?:(\p{L}{2})(?!\p{L})[\s)\]]*)?(?:[\s:,=>([]|lag)*([+−–-]?\s*(?:[\d.]|(?:e|p-?t?)\d).*?)??[\s,]*(?:max\.?\s*([+−–-]?\s*[\d.].*?))?[\s)\]]*$/iu;

/** A cache. The reader tries every ending of every link as terms, and a table has few different ones. */
const known = new Map<string, WrittenTerms | undefined>();
const MOST_KNOWN = 10_000;

/** Undefined when the text is not meant as terms at all. */
export function splitTerms(text: string): WrittenTerms | undefined {
  if (known.size >= MOST_KNOWN) known.clear();
  if (!known.has(text)) known.set(text, matchTerms(text));
  return known.get(text);
}

function matchTerms(text: string): WrittenTerms | undefined {
  const [all, letters, lag, maxLag] = TERMS.exec(text) ?? [];
  const type = letters === undefined ? undefined : linkTypeNamed(letters);
  if (all === undefined || (letters && !type)) return undefined;
  // Without a type, only a sign tells a lag from the rest of an id.
  if (!type && (lag === undefined ? maxLag === undefined : !/^[+−–-]/.test(lag.trim()))) return undefined;
  const plain = (span?: string): string | undefined => span?.trim().replace(/^[−–]/, '-');
  return { type, lag: plain(lag), maxLag: plain(maxLag) };
}
