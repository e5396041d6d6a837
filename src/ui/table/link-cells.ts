// The cells that list a row's links, such as `3FS+2d, 5`. Numbers are row numbers, as in MS Project.
import {
  parseLinkList,
  writeLinkList,
  type ListedLink,
  type Resolver,
} from '../../formats/tables/link-list.ts';
import { changed } from '../../plan/edits.ts';
import { labelById } from '../../plan/labels.ts';
import { linksAt, otherEnd, type End } from '../../plan/link-index.ts';
import { groupBy } from '../../plan/lookups.ts';
import { nameKey } from '../../plan/naming.ts';
import type { Entry } from '../../plan/outline.ts';
import type { Link } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
import { ELAPSED, PLAN_CALENDAR } from '../../plan/time/calendars.ts';
import { calendarOfLag, isElapsed, linkText, withElapsedLags } from '../../plan/time/elapsed.ts';
import type { Typed } from '../../plan/typed.ts';
import { cached } from '../../store/memo.ts';
import type { Draft } from './draft.ts';
import { nameAt, type Sheet } from './sheet.ts';

const MOST_SHOWN = 30;
const entryOf = ({ outline }: Sheet, id: string): Entry => outline.byId.get(id) as Entry;

/** Lags are written, and so compared, to six decimals. */
const rounded = (lag: number | undefined): number | undefined => lag && Number(lag.toFixed(6));
const termsOf = ({ type = 'FS', lag = 0, maxLag, lagCalendar }: Partial<Link>): string =>
  `${type} ${rounded(lag)} ${rounded(maxLag)} ${isElapsed(lagCalendar)}`;

/** A cell tells only whether a link's lags are in elapsed time, and not which other calendar they follow. */
function asWritten({ plan }: Sheet, link: Link): Link {
  const hasElapsedLag = (link.lag || link.maxLag) && isElapsed(calendarOfLag(plan, link));
  return changed(link, { lagCalendar: hasElapsedLag ? ELAPSED.id : undefined });
}

function listed(sheet: Sheet, links: readonly Link[], own: End): ListedLink[] {
  return links
    .map((link) => ({ link: asWritten(sheet, link), other: entryOf(sheet, link[otherEnd(own)]) }))
    .sort((a, b) => a.other.at - b.other.at)
    .map(({ link: { type, lag, maxLag, lagCalendar }, other: { id } }) => ({
      id,
      type,
      lag: rounded(lag),
      maxLag: rounded(maxLag),
      lagCalendar,
    }));
}

export function linksText(sheet: Sheet, entry: Entry, own: End, most = Infinity): string {
  const links = linksAt(sheet.plan.links, own, entry.id);
  const numbered = listed(sheet, links.slice(0, most), own).map((link) => ({
    ...link,
    id: String(entryOf(sheet, link.id).at + 1),
  }));
  return writeLinkList(numbered, sheet.clock) + (links.length > most ? ', …' : '');
}

export function shownLinks(sheet: Sheet, entry: Entry, own: End): string {
  return linksText(sheet, entry, own, MOST_SHOWN);
}

export function linkNames(sheet: Sheet, links: readonly ListedLink[]): string {
  return links
    .slice(0, MOST_SHOWN)
    .map(({ id, ...terms }) =>
      `${labelById(sheet.plan, id)} ${linkText(sheet.plan, { from: id, to: id, ...terms, lagCalendar: terms.lagCalendar ?? PLAN_CALENDAR })}`.trim(),
    )
    .join('\n');
}

export function linkedNames(sheet: Sheet, entry: Entry, own: End): string {
  return linkNames(sheet, listed(sheet, linksAt(sheet.plan.links, own, entry.id).slice(0, MOST_SHOWN), own));
}

const rowsByName = cached((sheet: Sheet) =>
  groupBy(sheet.outline.entries, (entry) => nameKey(nameAt(sheet, entry))),
);

export function readLinks(
  sheet: Sheet,
  text: string,
  { labels, added, notes }: Partial<Pick<Draft, 'labels' | 'added' | 'notes'>> = {},
): Typed<ListedLink[]> {
  const { outline, clock } = sheet;
  const byNumber: Resolver = (reference) => {
    if (labels) return labels.get(reference);
    return /^\d+$/.test(reference) ? outline.entries[Number(reference) - 1]?.id : undefined;
  };
  const byName: Resolver = (reference) => {
    // A number is never taken for an id, which the table does not show and which need not be the row's.
    if (!/^\d+$/.test(reference) && outline.byId.has(reference)) return reference;
    const all = rowsByName(sheet).get(nameKey(reference)) ?? [];
    const pasted = all.length > 1 ? all.filter(({ id }) => added?.has(id)) : [];
    const rows = pasted.length > 0 ? pasted : all;
    if (rows.length < 2) return rows.at(0)?.id;
    return { error: `Rows ${rows[0].at + 1} and ${rows[1].at + 1} are both called ${quote(reference)}.` };
  };
  const read = (resolve: Resolver): Typed<ListedLink[]> =>
    parseLinkList(text, resolve, clock, {
      keepsElapsed: clock.dates !== undefined,
      onNote: (cause) => notes?.add(`Here ${cause}`),
    });
  // Looking at names means reading every row, which a list of numbers can do without.
  const numbered = read(byNumber);
  return 'value' in numbered ? numbered : read((reference) => byNumber(reference) ?? byName(reference));
}

/** Links that the cell still lists stay as they are, and those whose terms change keep their other fields. */
export function writeLinks(draft: Draft, entry: Entry, own: End, text: string): string | undefined {
  const { sheet } = draft;
  const read = readLinks(sheet, text, draft);
  if ('error' in read) return read.error;
  const other = otherEnd(own);
  const wanted = new Map(read.value.map((link) => [`${termsOf(link)} ${link.id}`, link]));
  const dropped = new Map<string, Link>();
  for (const link of linksAt(sheet.plan.links, own, entry.id)) {
    if (wanted.delete(`${termsOf(asWritten(sheet, link))} ${link[other]}`)) continue;
    draft.removedLinks.add(link);
    dropped.set(link[other], link);
  }
  for (const { id, type, lag, maxLag, lagCalendar } of wanted.values()) {
    if (id === entry.id) return 'A row cannot be linked to itself.';
    if (maxLag !== undefined && (entry.isGroup || entryOf(sheet, id).isGroup))
      return 'A maximum lag needs two tasks, not a group.';
    const [from, to] = own === 'to' ? [id, entry.id] : [entry.id, id];
    const termed = changed<Link>(dropped.get(id) ?? { from, to }, { type, lag, maxLag });
    const link = lag || maxLag ? withElapsedLags(sheet.plan, termed, isElapsed(lagCalendar)) : termed;
    draft.addedLinks.set(JSON.stringify([from, to, termsOf(link)]), link);
  }
  return undefined;
}
