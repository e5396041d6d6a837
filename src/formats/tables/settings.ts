// The table of settings: the plan's name, unit, deadline and calendar.
import { PLAN_FORMAT, UNITS, WEEKDAYS, type Calendar, type Unit } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
import { parseHoliday, parseShift } from '../../plan/time/calendar.ts';
import { isoDate, isoDateTime, parseIso } from '../../plan/time/wall-time.ts';
import { unitNamed } from '../../plan/time/words.ts';
import type { Typed } from '../../plan/typed.ts';
import type { Block } from './blocks.ts';
import type { DateCell, DateReader } from './dates.ts';
import { headerKey } from './headers.ts';
import { meansNone } from './link-list.ts';
import type { SideTable } from './side-tables.ts';

const DATED = ['startdate', 'holiday', 'specialday', 'deadline', 'now', 'sampledate'];
const OF_CALENDAR = [
  'hoursperday',
  'hoursperweek',
  'holiday',
  'specialday',
  'othercalendarfields',
  'furthercalendar',
  ...WEEKDAYS.map((day) => `hourson${day}`),
];
const LISTS = ['holiday', 'specialday', 'linkorder', 'furthercalendar'];
const KNOWN = [...DATED, ...OF_CALENDAR, 'format', 'planname', 'unit', 'otherfields', 'linkorder'];

export function hasLeewayMark(sides: readonly Block[]): boolean {
  return sides.some(
    ({ kind, rows, sheet }) =>
      kind === 'settings' &&
      rows.some((row) => sheet.rows[row].some((cell) => cell.trim().toLowerCase() === PLAN_FORMAT)),
  );
}

function readShifts(text: string): Typed<string[]> {
  const shifts = meansNone(text) ? [] : text.split(/[,;]/).map((shift) => shift.trim());
  return shifts.every(parseShift)
    ? { value: shifts }
    : { error: `${quote(text)} is not hours such as "08:00-12:00, 13:00-17:00", or "none".` };
}

export class Settings {
  readonly unit: Unit | undefined;
  readonly hasCalendar: boolean;
  readonly dateCells: DateCell[] = [];
  private readonly table: SideTable | undefined;
  private readonly rows = new Map<string, number[]>(KNOWN.map((key) => [key, []]));

  constructor(table: SideTable | undefined) {
    this.table = table;
    for (const row of table?.block.rows ?? []) if (table) this.register(table, row);
    this.hasCalendar = this.has('startdate');
    this.unit = this.read('unit', (text) => {
      const value = UNITS.find((unit) => unit === unitNamed(text));
      return value
        ? { value }
        : { error: `the unit must be one of ${UNITS.join(', ')}, but is ${quote(text)}.` };
    });
    const stray = OF_CALENDAR.find((key) => this.has(key));
    if (stray && !this.hasCalendar)
      table?.fail(this.rowsOf(stray)[0], 'setting', 'a calendar needs a row "Start date".');
  }

  read<T>(key: string, reader: (text: string) => Typed<T>): T | undefined {
    return this.has(key) ? this.table?.read(this.rowsOf(key)[0], 'value', reader) : undefined;
  }

  texts(key: string): string[] {
    return this.rowsOf(key).flatMap((row) => this.table?.text(row, 'value') ?? []);
  }

  fields(key: string): Record<string, unknown> | undefined {
    return this.has(key) ? this.table?.fields(this.rowsOf(key)[0], 'value') : undefined;
  }

  furtherCalendars(): unknown[] | undefined {
    const calendars = this.rowsOf('furthercalendar').flatMap((row) => this.table?.fields(row, 'value') ?? []);
    return calendars.length > 0 ? calendars : undefined;
  }

  calendar(dateIn: DateReader): Calendar | undefined {
    const { table } = this;
    // A spreadsheet saves the dates that we wrote in its own spelling.
    const date =
      (isExact: (text: string) => unknown) =>
      (text: string): Typed<string> => {
        const { midnight, minutes } = dateIn(text) ?? {};
        if (isExact(text) !== undefined) return { value: text };
        if (midnight === undefined) return { error: `${quote(text)} is not a date, such as 2027-03-01.` };
        return {
          value: minutes && isExact === parseIso ? isoDateTime(midnight + minutes) : isoDate(midnight),
        };
      };
    const start = this.read('startdate', date(parseIso));
    if (!table || start === undefined) return undefined;

    const week = WEEKDAYS.flatMap((day) =>
      this.has(`hourson${day}`) ? [[day, this.read(`hourson${day}`, readShifts) ?? []] as const] : [],
    );
    if (week.length > 0 && week.every(([, shifts]) => shifts.length === 0))
      table.fail(this.rowsOf(`hourson${week[0][0]}`)[0], 'value', 'the week must have some working hours.');
    const holidays = this.rowsOf('holiday').flatMap(
      (row) => table.read(row, 'value', date(parseHoliday)) ?? [],
    );
    const special = this.rowsOf('specialday').map((row) => [
      table.read(row, 'value', date(parseHoliday))?.slice(0, 10),
      table.read(row, table.columnsOf('value')[0] + 1, readShifts) ?? [],
    ]);
    const hours = (key: string, most: number): number | undefined =>
      this.has(key) ? table.number(this.rowsOf(key)[0], 'value', 0.1, most) : undefined;
    const calendar = {
      start,
      week: week.length > 0 ? Object.fromEntries(week) : undefined,
      holidays: holidays.length > 0 ? holidays : undefined,
      specialDays: special.length > 0 ? (Object.fromEntries(special) as Calendar['specialDays']) : undefined,
      hoursPerDay: hours('hoursperday', 24),
      hoursPerWeek: hours('hoursperweek', 168),
    };
    // Times cannot be counted on a faulty calendar.
    table.source.findings.stopIfFailed();
    return calendar;
  }

  private register(table: SideTable, row: number): void {
    const name = table.text(row, 'setting') ?? '';
    const key = headerKey(name).replace(/^(hourson...).*/, '$1');
    const [rows, text] = [this.rows.get(key), table.text(row, 'value')];
    if (!rows)
      return table.note(
        'setting-unknown',
        `there is no setting ${quote(name)}, so this row has no effect.`,
        row,
        'setting',
      );
    if (text === undefined) return undefined;
    if (rows.length > 0 && !LISTS.includes(key))
      return table.fail(row, 'setting', `row ${rows[0] + 1} already gives this setting.`);
    rows.push(row);
    if (DATED.includes(key)) this.dateCells.push({ table, row, column: table.columnsOf('value')[0], text });
    return undefined;
  }

  private rowsOf(key: string): number[] {
    return this.rows.get(key) ?? [];
  }

  private has(key: string): boolean {
    return this.rowsOf(key).length > 0;
  }
}
