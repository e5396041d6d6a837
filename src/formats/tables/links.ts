// Links, from lists of predecessors and successors and from tables that have a row for each link.
import { MAX_NESTING } from '../../plan/limits.ts';
import type { Link, LinkType } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
import { ELAPSED } from '../../plan/time/calendars.ts';
import type { Clock } from '../../plan/time/clock.ts';
import type { SpanUnit } from '../../plan/time/words.ts';
import type { Typed, Unreadable } from '../../plan/typed.ts';
import type { NoteCode } from '../notes.ts';
import { columnUnit, inUnit, readSpan } from './durations.ts';
import type { Item, TaskTable } from './items.ts';
import {
  lagOf,
  lagTerms,
  meansNone,
  parseLinkList,
  unknownTask,
  type Lag,
  type ListedLink,
  type Resolver,
} from './link-list.ts';
import { linkTypeNamed } from './link-terms.ts';
import { tableChoice, type ValueOf } from './options.ts';
import { resolverOf } from './resolver.ts';
import type { SideTable } from './side-tables.ts';
import type { Timing } from './timing.ts';

type AnyTable = TaskTable | SideTable;

/** Stands for a task that the table does not have. No real task has an empty id. */
const MISSING = '';

const leftOut = (text: string): string =>
  `its link with ${quote(text)} was left out, as that is not in the table.`;

function readType(text: string): Typed<LinkType | undefined> {
  const value = linkTypeNamed(text);
  return value || meansNone(text)
    ? { value }
    : { error: `${quote(text)} is not a type of link: FS, SS, FF or SF.` };
}

export class LinkReader {
  readonly links: Link[] = [];
  /** The links whose lags are in elapsed time. */
  readonly elapsed = new Set<Link>();
  private readonly keepsElapsed: boolean;
  private readonly resolve: Resolver;
  private readonly clock: Clock;
  private readonly durations: Map<string, number>;
  private readonly parents: Map<string, Item>;
  private readonly leftOut: Set<string>;
  /** For each pair of tasks, the links that earlier columns and tables gave it. */
  private readonly earlier = new Map<string, Link[]>();
  /** How many of the links are in `earlier`. */
  private settled = 0;
  /** What a lag without a unit counts in, where that is not the plan's unit. */
  private bareUnit?: SpanUnit;
  /** Links whose plain FS was spelt out, and is not just the lack of a type. */
  private readonly stated = new Set<Link>();
  private readonly unknownLinks: ValueOf<'unknownLinks'>;

  constructor(
    items: readonly Item[],
    durations: Map<string, number>,
    { clock, calendar }: Timing,
    unknownLinks: ValueOf<'unknownLinks'> = 'refuse',
  ) {
    this.unknownLinks = unknownLinks;
    this.keepsElapsed = calendar !== undefined;
    this.resolve = resolverOf(items, 'task');
    this.parents = new Map(items.flatMap(({ id, parent }) => (parent ? [[id, parent]] : [])));
    [this.clock, this.durations] = [clock, durations];
    this.leftOut = new Set(items.filter(({ isInactive }) => isInactive).map(({ id }) => id)).add(MISSING);
  }

  readLists(table: AnyTable, items: readonly Item[]): void {
    const { isLeewayCsv } = table.source;
    this.bareUnit = columnUnit(table.block, table.columnsOf('duration')[0]) === 'month' ? 'month' : undefined;
    for (const role of ['predecessors', 'successors'] as const) {
      const takesTerms = role === 'predecessors' || !table.has('predecessors');
      // Primavera lists each link twice, and only its "details" have the type and lag.
      const isDetailed = (column: number): number => Number(/detail/i.test(table.header(column)));
      for (const column of table.columnsOf(role).toSorted((a, b) => isDetailed(b) - isDetailed(a))) {
        if (!isLeewayCsv) this.settle();
        for (const item of items)
          for (const row of [item.row, ...(item.repeats ?? [])]) {
            const listed = table.read(row, column, (text) => this.list(table, { ...item, row }, role, text));
            if (!listed?.length) continue;
            const links = takesTerms ? this.withColumns(table, row, listed) : listed;
            for (const { id, lagCalendar, ...terms } of links) {
              const [from, to] = role === 'predecessors' ? [id, item.id] : [item.id, id];
              this.add(table, row, { from, to, ...terms }, lagCalendar);
            }
          }
      }
    }
  }

  readTable(table: SideTable): void {
    const { isLeewayCsv } = table.source;
    if (!isLeewayCsv) this.settle();
    for (const row of table.block.rows) {
      const [from, to] = (['from', 'to'] as const).map((end) => {
        if (table.text(row, end) === undefined) table.fail(row, end, 'a link needs a task at both ends.');
        return table.read<string | undefined>(row, end, (text) => {
          const id = this.resolve(text) ?? unknownTask(text);
          if (typeof id === 'string') return { value: id };
          if (!this.isSkipped(table, id)) return id;
          table.note('link-left-out', leftOut(text), row, end);
          return { value: undefined };
        });
      });
      const type = table.read(row, 'type', readType);
      const [lag, maxLag] = (['lag', 'maxLag'] as const).map((role) =>
        table.read(row, role, (text) => this.lag(table, row, role, text)),
      );
      const terms = lagTerms(lag, maxLag);
      if ('error' in terms) table.fail(row, 'maxLag', terms.error);
      if (from === undefined || to === undefined || 'error' in terms) continue;
      const link = {
        from,
        to,
        type: isLeewayCsv || type !== 'FS' ? type : undefined,
        lag: isLeewayCsv ? lag?.amount : terms.value.lag,
        maxLag: maxLag?.amount,
      };
      this.add(table, row, { ...table.fields(row, 'other'), ...link }, terms.value.lagCalendar);
    }
  }

  private lag(table: AnyTable, row: number, role: 'lag' | 'maxLag', text: string): Typed<Lag | undefined> {
    if (text !== '0' && meansNone(text)) return { value: undefined };
    const span = readSpan(text, table.source.decimal);
    if ('error' in span) return span;
    return {
      value: lagOf(
        inUnit(span.value, columnUnit(table.block, (table as SideTable).columnsOf(role)[0]) ?? this.bareUnit),
        this.clock,
        {
          keepsElapsed: this.keepsElapsed,
          onNote: (cause) => (table as SideTable).note('lag-converted', cause, row, role),
        },
      ),
    };
  }

  /** A column of types or lags has one value for all of a row's links, or one for each. */
  private withColumns(table: AnyTable, row: number, listed: ListedLink[]): ListedLink[] {
    if (!table.has('linkType') && !table.has('lag')) return listed;
    const each = <T>(role: 'linkType' | 'lag', reader: (text: string) => Typed<T>): T[] | undefined =>
      table.read(row, role, (text) => {
        const hasDecimalCommas =
          text.includes(';') || (table.source.decimal.mark === 'comma' && role === 'lag');
        const pieces = listed.length > 1 ? text.split(hasDecimalCommas ? /;|, / : ',') : [text];
        if (pieces.length > 1 && pieces.length !== listed.length)
          return { error: `${quote(text)} has ${pieces.length} values for ${listed.length} links.` };
        const read = pieces.map((piece) => reader(piece.trim()));
        const values = read.flatMap((typed) => ('value' in typed ? [typed.value] : []));
        return (read.find((typed) => 'error' in typed) as Unreadable | undefined) ?? { value: values };
      });
    const [types = [], lags = []] = [
      each('linkType', readType),
      each('lag', (text) => this.lag(table, row, 'lag', text)),
    ];
    return listed.map((link, at) => {
      const type = link.type ?? types[at % types.length];
      const lag = link.lag === undefined ? lags[at % lags.length] : undefined;
      return {
        ...link,
        type: type === 'FS' ? undefined : type,
        lag: link.lag ?? (lag?.amount || undefined),
        ...(lag?.amount && lag.isElapsed && { lagCalendar: ELAPSED.id }),
      };
    });
  }

  private list(
    table: AnyTable,
    item: Item,
    role: 'predecessors' | 'successors',
    text: string,
  ): Typed<ListedLink[]> {
    const note = (code: NoteCode, cause: string): void => table.noteOn(item, code, cause);
    const parse = (part: string): Typed<ListedLink[]> =>
      parseLinkList(part, this.resolve, this.clock, {
        bareUnit: this.bareUnit,
        keepsElapsed: this.keepsElapsed,
        decimalComma: table.source.decimal.mark === 'comma',
        percentOf: (id) => this.durations.get(role === 'predecessors' ? id : item.id),
        onNote: (cause) => note('lag-converted', cause),
      });
    const whole = parse(text);
    if ('value' in whole) {
      if (/(?<!\p{L})EB(?!\p{L})/u.test(text) && whole.value.some(({ type }) => type === 'SF'))
        note(
          'link-type-guessed',
          '"EB" was read as start to finish, as in MS Project. For finish to start, write BE or FS.',
        );
      return whole;
    }
    if (/^[A-Z]{2,26}$/.test(text) && [...text].every((letter) => this.resolve(letter) === letter)) {
      note('link-list-guessed', `${quote(text)} was read as a list of tasks, one for each letter.`);
      return { value: [...text].map((id) => ({ id })) };
    }
    const ends = /^(\d+)\.(\d+)$/.exec(text)?.slice(1);
    if (ends?.every(this.resolve))
      return {
        error: `${whole.error} If a spreadsheet made this number of the list ${ends.join(',')}, write ${ends.join('; ')}.`,
      };
    if (!this.isSkipped(table, whole)) return whole;

    const links: ListedLink[] = [];
    for (const piece of text.split(text.includes(';') ? /[;\n]/ : /[,\n]/)) {
      const one = parse(piece);
      if ('value' in one) links.push(...one.value);
      else if (!this.isSkipped(table, one)) return one;
      else {
        // It keeps its place, so that columns of types and lags still line up.
        links.push({ id: MISSING });
        note('link-left-out', leftOut(piece.trim()));
      }
    }
    return { value: links };
  }

  private isSkipped({ source }: AnyTable, { option }: Unreadable): boolean {
    if (option !== 'unknownLinks') return false;
    source.choices.unknownLinks = tableChoice('unknownLinks', this.unknownLinks);
    return this.unknownLinks === 'skip';
  }

  private holds(group: string, id: string): boolean {
    let parent = this.parents.get(id);
    for (let depth = 0; parent && parent.id !== group && depth < MAX_NESTING; depth++) parent = parent.parent;
    return parent?.id === group;
  }

  private settle(): void {
    for (; this.settled < this.links.length; this.settled++) {
      const link = this.links[this.settled];
      const key = `${link.from}\n${link.to}`;
      if (!this.earlier.get(key)?.push(link)) this.earlier.set(key, [link]);
    }
  }

  /** The same link may be given from both of its ends, often with its type and lag at one end only. */
  private add(table: AnyTable, row: number, link: Link, lagCalendar?: string): void {
    if (this.leftOut.has(link.from) || this.leftOut.has(link.to)) return;
    if (!table.source.isLeewayCsv && (this.holds(link.from, link.to) || this.holds(link.to, link.from)))
      return table.note('link-left-out', 'the link between a group and a task inside it was left out.', row);
    if (link.from === link.to) table.note('link-to-itself', `${quote(link.from)} is linked to itself.`, row);
    const known = this.earlier.size > 0 ? this.earlier.get(`${link.from}\n${link.to}`) : undefined;
    const isBare = ({ type, lag, maxLag }: Link): boolean => !type && !lag && maxLag === undefined;
    const isSame = (other: Link): boolean =>
      other.type === link.type && other.lag === link.lag && other.maxLag === link.maxLag;
    if (known && (isBare(link) || known.some(isSame))) return;
    const bare = known?.find((other) => isBare(other) && !this.stated.has(other));
    if (bare) Object.assign(bare, link);
    else this.links.push(link);
    if (lagCalendar) this.elapsed.add(bare ?? link);
    if (table.block.kind === 'links') this.stated.add(link);
  }
}
