import type { Link, Plan } from './plan.ts';

export const NO_CREW = 'No crew';

export function nameOf(item: { id: string; name?: string }): string {
  return item.name?.trim() ? item.name : item.id;
}

export function planName(plan: Plan): string {
  return plan.name?.trim() ? plan.name : 'Untitled plan';
}

export function namesById(items: readonly { id: string; name?: string }[]): (id: string) => string {
  let names: Map<string, string> | undefined;
  let asked = 0;
  return (id) => {
    // Most callers name a few items, for which a search is quicker than an index of a large plan.
    if (++asked <= 20) return nameOf(items.find((item) => item.id === id) ?? { id });
    return (names ??= new Map(items.map((item) => [item.id, nameOf(item)]))).get(id) ?? id;
  };
}

/** For a link's ends, which may be tasks or groups. */
export function itemNames({ tasks, groups = [] }: Pick<Plan, 'tasks' | 'groups'>): (id: string) => string {
  return namesById(groups.length > 0 ? [...tasks, ...groups] : tasks);
}

export function crewNames({ crews }: Plan): (id: string | null | undefined) => string {
  const name = namesById(crews);
  return (id) => (id ? name(id) : NO_CREW);
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const ISOLATED_PART = /\u2068[^\u2066-\u2069]*\u2069/g;

/**
 * Right-to-left text pulls the arrows, commas and numbers next to it into its own direction, so that a chain
 * reads backwards. Unicode isolates around it prevent that. All other text is returned as it is.
 */
export function isolated(text: string): string {
  if (!RIGHT_TO_LEFT.test(text.replace(ISOLATED_PART, ''))) return text;
  return `\u2068${text.replace(/[\u2066-\u2069]/g, '')}\u2069`;
}

/** `a → b → c`, which reads in that order in any script. */
export function joinWithArrows(names: readonly string[]): string {
  return names.map(isolated).join(' → ');
}

/** `a, b and c`, or with more than `most` names `a, b and 3 others`. */
export function joinWithAnd(names: readonly string[], most = Infinity): string {
  const named = names.slice(0, most).map(isolated);
  if (names.length > most) named.push(countOf(names.length - most, 'other'));
  return new Intl.ListFormat('en-GB').format(named);
}

export function formatPercent(fraction: number): string {
  return `${Math.round(fraction * 100) + 0}%`;
}

/** Rounds for reading, but never shows a small value as 0. */
export function formatNumber(value: number, decimals = 2): string {
  if (Number.isInteger(value)) return String(value);
  const rounded = Number(value.toFixed(decimals));
  return String(
    Math.abs(rounded) < 0.1 && Math.abs(value) > 1e-9
      ? Number(value.toPrecision(Math.max(2, decimals)))
      : rounded,
  );
}

/** The same with its thousands set apart. It is not for fields, where a comma may be a decimal mark. */
export function formatAmount(value: number): string {
  return formatNumber(value).replace(/^-?\d{4,}/, (whole) => Number(whole).toLocaleString('en'));
}

/** For figures that a planner will act on to the digit, such as a shortfall. */
export function formatExact(value: number): string {
  return formatNumber(value, 6);
}

/** Rounds inwards, so that every start inside the window as shown is safe. */
export function formatWindow([from, to]: readonly [number, number]): [string, string] {
  for (const scale of [100, 10_000]) {
    const first = Math.ceil(from * scale - 1e-6) / scale + 0;
    const last = Math.floor(to * scale + 1e-6) / scale;
    if (first <= last) return [String(first), String(last)];
  }
  return [formatNumber(from, 4), formatNumber(to, 4)];
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A link in planners' shorthand, such as "SS+5"; empty for a plain link with no maximum. */
export function linkLabel({ type = 'FS', lag = 0, maxLag }: Link): string {
  if (type === 'FS' && lag === 0 && maxLag === undefined) return '';
  const delay = lag === 0 ? '' : `${lag > 0 ? '+' : '−'}${formatExact(Math.abs(lag))}`;
  return `${type}${delay}${maxLag === undefined ? '' : `, max ${formatExact(maxLag)}`}`;
}

/** Quotes users' text inside a message, on one line and cut to a readable length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
