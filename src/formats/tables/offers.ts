// What speaks for each role of a column taken alone, in points: its header, or else the look of its cells.
import { isCode, isDate, isNumber, isSpan, mostly, type Column } from './columns.ts';
import { haveStrangeUnit } from './durations.ts';
import { REPEATABLE_ROLES, type Role } from './options.ts';

export type Roles = (Role | undefined)[];

/** The best header for a role, and any other. Only dates that contradict the first can make up the difference. */
export const [FIRST_HEADER, LATER_HEADER] = [6, 2.4];
const AGAINST_HEADER = -3;
const WEIGHED: Role[] = ['start', 'finish', 'duration', 'name', 'id', 'ignore', 'due', 'effort'];

export class Offers {
  /** The roles that need no weighing. */
  readonly settled: Roles;
  /** Hardly a header is known. Beside known ones, an unknown column is more likely a cost than a duration. */
  readonly isForeign: boolean;
  /** The headers or the planner say where the durations come from. */
  readonly isTimed: boolean;
  private readonly columns: readonly Column[];
  private readonly known = new Map<Role, [at: number, points: number][]>();

  constructor(columns: readonly Column[], chosen: Roles) {
    const headed = new Set(columns.map(({ meaning }) => meaning?.role));
    const said = (...roles: Role[]): boolean =>
      roles.some((role) => headed.has(role) || chosen.includes(role));
    const telling = [...headed].filter((role) => role && !['ignore', 'id', 'wbs'].includes(role));
    this.isForeign = telling.length < 2 && !headed.has('duration') && !headed.has('effort');
    this.isTimed = said('duration', 'low', 'effort') || (said('start') && said('finish', 'due'));
    [this.columns, this.settled] = [columns, [...chosen]];
    const seen = new Set<Role>();
    for (const { at, cells, meaning: { role = 'ignore' } = {} } of columns) {
      // A second start or finish may hold the times of day.
      const isSecond = (role === 'start' || role === 'finish') && seen.has(role);
      const own =
        isSecond && mostly(cells, (cell) => /^\d?\d:\d\d/.test(cell)) ? (`${role}Time` as const) : role;
      const isFree = REPEATABLE_ROLES.includes(own) || !this.settled.includes(own);
      if (isFree && !WEIGHED.includes(own)) this.settled[at] ??= own;
      seen.add(role);
    }
  }

  /** The columns that may have a role, each with its points. */
  for(role: Role): [at: number, points: number][] {
    if (this.known.has(role) || this.settled.includes(role)) return this.known.get(role) ?? [];
    const free = this.columns.filter(({ at }) => !this.settled[at]);
    const headed = (own: Role): Column[] => free.filter(({ meaning }) => meaning?.role === own).slice(0, 4);
    const claims = headed(role).filter(({ cells }) => role !== 'id' || cells[0]);
    if (role === 'finish' && !claims[0]?.cells[0])
      claims.unshift(...headed('due').filter(({ cells }) => cells[0]));
    const offers = free.flatMap((column): [number, number][] => {
      const { at, key, meaning, cells } = column;
      const isFirst = column === claims[0] || (role === 'duration' && key === claims[0]?.key && cells[0]);
      let points = claims.includes(column) ? (isFirst ? FIRST_HEADER : LATER_HEADER) : undefined;
      if (meaning?.kind === 'task' && mostly(cells, isCode))
        points = points ? 4 : role === 'id' ? 2 : undefined;
      if (!meaning && cells[0] && at < 30) points = this.byLook(role, column);
      // Whatever its header seems to say, a column holds the ids if the links name its values.
      if (role === 'id' && meaning?.role === 'ignore' && cells[0] && this.byLook(role, column) !== undefined)
        points = AGAINST_HEADER;
      return points === undefined ? [] : [[at, points]];
    });
    this.known.set(role, offers);
    return offers;
  }

  /** Undefined where the cells rule the role out. Below 0, the role needs evidence from other columns. */
  private byLook(role: Role, { at, cells, filled }: Column): number | undefined {
    const { isForeign, isTimed } = this;
    const when = (holds: unknown, points: number): number | undefined => (holds ? points : undefined);
    const isNeeded = isForeign || !isTimed;
    if (mostly(cells, isDate)) return when(role === 'start' || role === 'finish', isNeeded ? 1.6 : -1);
    if (haveStrangeUnit(cells) || mostly(cells, (cell) => /\p{L}/u.test(cell) && isSpan(cell)))
      return when(role === 'duration' && filled >= 0.4, isNeeded ? 4 : -1.6);
    const distinct = new Set(cells).size / cells.length;
    const [first, second = first + 1] = cells.map(Number);
    const isEven = second > first && cells.every((cell, row) => +cell === first + row * (second - first));
    const isSeries = isEven && (cells.length > 3 || (first <= 1 && second === first + 1));
    const isLevel = (cell: string, row: number): boolean =>
      +cell >= first && +cell <= +(cells[row - 1] ?? 0) + 1;
    switch (role) {
      case 'duration':
        if (filled < 0.4 || !mostly(cells, isSpan)) return undefined;
        if (isNeeded) return !isForeign ? 0.1 : isSeries ? 0.3 : 2;
        // Fewer numbers may fit the dates by chance.
        return when(cells.length > 2 && new Set(cells).size > 1, -1.6);
      case 'predecessors':
      case 'successors':
        // Lists and types look like nothing else.
        return when(
          filled < 1,
          (isForeign ? -2.5 : -5) + (cells.every(isNumber) ? 0 : 2) - +(role === 'successors'),
        );
      case 'wbs':
        return when(isForeign && cells.some((cell) => cells.includes(`${cell}.1`)), -2);
      case 'parent':
        return when(isForeign && filled < 1 && distinct < 1, -2);
      case 'level':
        return when(isForeign && !isSeries && cells.every(isLevel), -2);
      case 'id': {
        const isLikely = isForeign && (isSeries || !mostly(cells, isNumber));
        return when(
          filled >= 0.5 && distinct === 1 && mostly(cells, isCode),
          isLikely ? 2 : isSeries ? 0.5 : -0.5,
        );
      }
      default: {
        const points = (mostly(cells, isCode) ? 2 : 5) * distinct - (isForeign ? 1 : 4.5) - at / 100;
        return when(role === 'name' && filled >= 0.7 && mostly(cells, (cell) => /\p{L}/u.test(cell)), points);
      }
    }
  }
}
