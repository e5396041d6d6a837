// A cell that lists a task's links, such as `3FS+2d, 5SS`.
import { MAX_TIME } from '../../plan/limits.ts';
import { quote } from '../../plan/text.ts';
import { ELAPSED } from '../../plan/time/calendars.ts';
import type { Clock } from '../../plan/time/clock.ts';
import { hasUnit, parseSpan, spanValue, type Span } from '../../plan/time/durations.ts';
import type { SpanUnit } from '../../plan/time/words.ts';
import type { Typed, Unreadable } from '../../plan/typed.ts';
import { AND, NONE, OUTSIDE } from '../../plan/words/cells.ts';
import { elapsedValue, WITHOUT_DATES } from './elapsed.ts';
import { splitTerms, type LinkTerms, type WrittenTerms } from './link-terms.ts';

/** One link of the list. `id` is the task or group at its other end. FS and a lag of 0 are left out. */
export interface ListedLink extends LinkTerms {
  id: string;
  /** `elapsed` for lags that run round the clock. */
  lagCalendar?: string;
}

/** Gives the id that an id, a name or a row number stands for, an error if that is unclear, or else undefined. */
export type Resolver = (reference: string) => string | Unreadable | undefined;

export interface LinkListOptions {
  /** Whether `3FS+1,5` is one link. */
  decimalComma?: boolean;
  /** The unit of a lag that has none; the plan's when absent. */
  bareUnit?: SpanUnit;
  /** The duration that a lag in percent is a share of, given the task that the list names. */
  percentOf?: (id: string) => number | undefined;
  /** Whether a lag such as `3ed` stays elapsed time, which needs a plan with dates. */
  keepsElapsed?: boolean;
  /** Receives what had to be approximated. */
  onNote?: (cause: string) => void;
}

const PIECE = /[ \t]*"(?:[^"]|"")*"[^,;\r\n]*|[^,;\r\n、，；|]+/g;
const WEAK_SEPARATORS = [`\\s+(?:${AND}|&)\\s+`, `\\s+(?:${AND})\\s+|\\s*[&/]\\s*|\\s+`, '\\s*[+-]\\s*'].map(
  (source) => new RegExp(source),
);
/** In a list, spaces and commas part the links, so `3FS+1 200` is not a lag of 1200. */
const SEVERAL_NUMBERS = /\d\s\d|\d[.,]\d+[.,]\d/;
const LONGEST_TERMS = 90;
const MOST_COMMAS_IN_A_NAME = 6;

export function meansNone(text: string): boolean {
  return NONE.test(text.trim());
}

export function unknownTask(reference: string): Unreadable {
  return { error: `There is no task ${quote(reference)}.`, option: 'unknownLinks' };
}

type Found = Typed<ListedLink[]> | undefined;

export interface Lag {
  amount: number;
  isElapsed?: boolean;
}

export function lagOf(span: Span, clock: Clock, { onNote, keepsElapsed }: LinkListOptions): Lag {
  if (span.isElapsed && keepsElapsed) return { amount: elapsedValue(span, clock.unit), isElapsed: true };
  if (span.isElapsed) onNote?.(`a lag in elapsed time ${WITHOUT_DATES}`);
  return { amount: spanValue(span, clock) };
}

/** A link has one calendar for its lag and its maximum lag. */
export function lagTerms(lag: Lag | undefined, maxLag: Lag | undefined): Typed<Omit<ListedLink, 'id'>> {
  const given = [lag, maxLag].filter((each) => each?.amount);
  const isElapsed = given.some((each) => each?.isElapsed);
  if (isElapsed && !given.every((each) => each?.isElapsed))
    return { error: 'A lag and its maximum must both be in elapsed time, or neither.' };
  return {
    value: {
      ...(lag && lag.amount !== 0 && { lag: lag.amount }),
      ...(maxLag && { maxLag: maxLag.amount }),
      ...(isElapsed && { lagCalendar: ELAPSED.id }),
    },
  };
}

/** Reads one lag. `duration` is what a percentage is taken of. */
function readLag(
  text: string,
  clock: Clock,
  duration: number | undefined,
  { onNote, keepsElapsed }: LinkListOptions,
): Typed<Lag> {
  const [, sign, percent] = /^([+-]?)\s*(\d+(?:[.,]\d+)?)\s*e?%$/.exec(text) ?? [];
  if (percent) {
    if (duration === undefined) return { error: `Write the lag ${quote(text)} as a duration.` };
    onNote?.('a lag in percent became a fixed lag, which will not follow a change of duration.');
    const amount = (Number(sign + percent.replace(',', '.')) * duration) / 100;
    return { value: { amount: Number(amount.toPrecision(12)) } };
  }
  const span = parseSpan(text);
  if ('error' in span || SEVERAL_NUMBERS.test(text))
    return { error: `The lag ${quote(text)} is not a duration such as 2, 1.5h or 2d.` };
  if (!clock.unit && hasUnit(span.value))
    return { error: 'Choose what the plan’s times are in first, or give the lag as a plain number.' };
  const value = lagOf(span.value, clock, { onNote, keepsElapsed });
  return Math.abs(value.amount) <= MAX_TIME ? { value } : { error: `The lag ${quote(text)} is too large.` };
}

/** Reads ids or names, each with its type, lag and maximum lag. An id wins over a lag: `PRECON-30`. */
export function parseLinkList(
  text: string,
  resolve: Resolver,
  clock: Clock,
  { decimalComma = false, bareUnit, percentOf, keepsElapsed, onNote }: LinkListOptions = {},
): Typed<ListedLink[]> {
  // A piece may be tried more than once.
  const said: string[] = [];
  const note = (cause: string): void => void (said.includes(cause) || (said.push(cause) && onNote?.(cause)));

  function linkTo(id: ReturnType<Resolver>, terms: WrittenTerms = {}): Found {
    if (typeof id !== 'string') return id;
    const link: ListedLink = terms.type && terms.type !== 'FS' ? { id, type: terms.type } : { id };
    const lags: (Lag | undefined)[] = [];
    for (const written of [terms.lag, terms.maxLag]) {
      const text = written && bareUnit && /\d$/.test(written) ? written + bareUnit : written;
      const lag =
        text === undefined
          ? { value: text }
          : readLag(text, clock, percentOf?.(id), { onNote: note, keepsElapsed });
      if ('error' in lag) return lag;
      lags.push(lag.value);
    }
    const read = lagTerms(lags[0], lags[1]);
    return 'error' in read ? read : { value: [{ ...link, ...read.value }] };
  }

  function readOne(piece: string): Found {
    const whole = resolve(piece);
    if (whole !== undefined) return linkTo(whole);
    const quoted = /^(?:"((?:[^"]|"")*)"|'([^']*)')(.*)$/s.exec(piece);
    if (quoted) {
      const terms = quoted[3] === '' ? {} : splitTerms(quoted[3].slice(0, LONGEST_TERMS));
      return terms && linkTo(resolve(quoted[1]?.replaceAll('""', '"') ?? quoted[2]), terms);
    }
    for (let end = piece.length - 1; end > Math.max(0, piece.length - LONGEST_TERMS); end--) {
      const terms = splitTerms(piece.slice(end));
      const reference = piece.slice(0, end).trimEnd();
      const id = terms && resolve(reference);
      if (!terms || id === undefined) continue;
      const bare = terms.type ? undefined : /^([+-])\s*([\d.]+)$/.exec(terms.lag ?? '');
      if (bare && (bare[1] === '-' || resolve(bare[2]) !== undefined))
        return {
          error: `${quote(piece)} is unclear. Write ${reference}FS${bare[0]} for a lag, or put commas between tasks.`,
        };
      return linkTo(id, terms);
    }
    // Some put the type first, as in FS2 or SS:A10+1d.
    const [, type, reference, lag = ''] =
      /^([FS]{2})[ :]?([^+]+?)\s*(\+.*|-\d+ ?\p{L}+)?$/iu.exec(piece) ?? [];
    const terms = type && splitTerms(type + lag);
    return terms ? linkTo(resolve(reference), terms) : undefined;
  }

  function readById(piece: string): ListedLink | undefined {
    const found = readOne(piece);
    return found && 'value' in found && piece.startsWith(found.value[0].id) ? found.value[0] : undefined;
  }

  /** `A B`, `A and B`, `A/B`. */
  function readSeveral(piece: string): Found {
    for (const separator of WEAK_SEPARATORS) {
      const words = piece.split(separator);
      const found = words.length > 1 ? words.map(readOne) : [undefined];
      if (found.every((each) => each !== undefined && 'value' in each))
        return { value: found.flatMap(({ value }) => value) };
    }
    return undefined;
  }

  function readPiece(piece: string): Found {
    const one = readOne(piece);
    if (one && ('value' in one || !/\s/.test(piece) || / [+-]/.test(piece))) return one;
    return (
      readSeveral(piece.replace(/^(?:and|und|et) /, '')) ??
      one ??
      readOne(piece.replace(/^(?:and|und|et) |^#|\.$/, ''))
    );
  }

  // Searching among long runs of spaces would take quadratic time.
  if (/\s{100}/.test(text)) return { error: `${quote(text)} is not a list of tasks.` };
  const trimmed = text.trim();
  const whole = trimmed === '' ? undefined : resolve(trimmed);
  if (whole !== undefined) return linkTo(whole) as Typed<ListedLink[]>;
  // Programs write lists as ['A', 'B'].
  const list = /^(?:\[[^[\]]*\]|\{[^{}]*\}|\([^()]*\))$/.test(trimmed) ? trimmed.slice(1, -1) : trimmed;
  if ((meansNone(list) || OUTSIDE.test(list)) && resolve(list) === undefined) return { value: [] };

  const pieces = [...list.matchAll(PIECE)].filter(([piece]) => piece.trim() !== '');
  // Most lists are ids with their terms, and need none of the search below.
  const byIds = /[+-]\s*\d+,\d/.test(list) ? [undefined] : pieces.map(([piece]) => readById(piece.trim()));
  if (byIds.every((link) => link !== undefined)) return { value: byIds };

  const hasDecimalCommas = decimalComma || list.includes(';');
  const links: ListedLink[] = [];
  for (let first = 0; first < pieces.length; first++) {
    let found: Found;
    // A name or a lag may hold commas, so the longest run of pieces that makes one link is taken.
    for (
      let last = Math.min(pieces.length - 1, first + MOST_COMMAS_IN_A_NAME);
      last > first && !found;
      last--
    ) {
      const run = list.slice(pieces[first].index, pieces[last].index + pieces[last][0].length).trim();
      const tail = pieces[last][0].trim();
      const isOwnLink =
        !(hasDecimalCommas && /[+-]\s*\d+,\d+$/.test(run)) && /^\d/.test(tail) && readOne(tail);
      const joined = isOwnLink && resolve(run) === undefined ? undefined : readOne(run);
      if (joined && 'value' in joined) [found, first] = [joined, last];
    }
    const piece = pieces[first][0].trim();
    found ??= readPiece(piece) ?? unknownTask(piece);
    if ('error' in found) return found;
    for (const link of found.value) links.push(link);
  }
  return { value: links };
}

/** The reverse of `parseLinkList`, where each `id` is the text that is to stand for the task. */
export function writeLinkList(links: readonly ListedLink[], clock: Clock): string {
  return links
    .map(({ id, type = 'FS', lag = 0, maxLag, lagCalendar }) => {
      const span = (amount: number): string =>
        `${amount}${lagCalendar === ELAPSED.id ? 'e' : ''}${clock.symbol}`;
      const reference = /[,;\r\n\t、，；|"]|^[\s'([{]|\s$/.test(id) ? `"${id.replaceAll('"', '""')}"` : id;
      if (type === 'FS' && lag === 0 && maxLag === undefined) return reference;
      const delay = lag === 0 ? '' : `${lag > 0 ? '+' : ''}${span(lag)}`;
      const gap = /\p{L}$/u.test(reference) ? ' ' : '';
      return `${reference}${gap}${type}${delay}${maxLag === undefined ? '' : ` max ${span(maxLag)}`}`;
    })
    .join(', ');
}
