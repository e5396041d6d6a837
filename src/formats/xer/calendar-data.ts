// In an XER file a calendar's hours are one cell of nested nodes, each `(0||name(key|value|…)(children))`.
import { refuse } from '../../plan/problems.ts';
import { quote } from '../../plan/text.ts';
import type { Shift } from '../../plan/time/calendar.ts';
import { parseTimeOfDay } from '../../plan/time/dates.ts';
import type { Notes } from '../notes.ts';
import { shiftsWithinDay } from '../projects/calendars.ts';
import { textOf, type Fields } from '../projects/fields.ts';
import type { CalendarHours } from './calendars.ts';

/** Primavera counts days from 30 December 1899. */
const DAYS_BEFORE_1970 = 25_569;

interface Node {
  name: string;
  values: Map<string, string>;
  children: Node[];
}

function refuseData(row: Fields, cause: string): never {
  return refuse(`clndr_data ${cause}.`, `line ${row.line}, ${row.name}`);
}

const nodeOf = (name: string, pairs = ''): Node => {
  const words = pairs.split('|');
  const values = new Map(words.flatMap((word, at) => (at % 2 ? [[words[at - 1], word] as const] : [])));
  return { name, values, children: [] };
};

/** Gives the nodes or, if the brackets do not match, the fault in words. */
function parseNodes(data: string): Node[] | string {
  const root = nodeOf('');
  const open = [root];
  for (const [token, name, pairs] of data.matchAll(/\(\d+\|\|([^()]*)\(([^()]*)\)\(|\)\)|./g)) {
    if (token === '))' && open.length > 1) open.pop();
    else if (name === undefined) return `has a stray ${quote(token)}`;
    else {
      const node = nodeOf(name, pairs);
      open[open.length - 1].children.push(node);
      open.push(node);
    }
  }
  return open.length > 1 ? 'is cut short' : root.children.flatMap((node) => [node, ...node.children]);
}

/** Other programs miscount the brackets. If all seven days are there, the order of the parts is enough to go by. */
function salvageNodes(data: string): Node[] | undefined {
  const [week, exceptions] = [nodeOf('DaysOfWeek'), nodeOf('Exceptions')];
  const parts = /\|\|([1-7])\(\)|\b(d\|\d+)|\b([sf]\|[^|()]*\|[sf]\|[^|()]*)/g;
  let day: Node | undefined;
  for (const [, number, date, hours] of data.matchAll(parts)) {
    if (number) week.children.push((day = nodeOf(number)));
    else if (date) exceptions.children.push((day = nodeOf('', date)));
    else day?.children.push(nodeOf('', hours));
  }
  const numbers = week.children.map(({ name }) => name).sort();
  return numbers.join('') === '1234567' && data.endsWith(')') ? [week, exceptions] : undefined;
}

function shiftsOf(day: Node, row: Fields): Shift[] {
  return shiftsWithinDay(
    day.children.map(({ values }) => {
      const [from, until] = ['s', 'f']
        .map((key) => values.get(key) ?? '')
        .map((text) => parseTimeOfDay(text) ?? refuseData(row, `has ${quote(text)} for a time of day`));
      return [from, until];
    }),
  );
}

export function readCalendarData(row: Fields, name: string, notes: Notes): CalendarHours {
  const data = (textOf(row, 'clndr_data') ?? '').replace(/[\s\x7f]+/g, '');
  const parsed = parseNodes(data);
  const nodes = typeof parsed === 'string' ? (salvageNodes(data) ?? refuseData(row, parsed)) : parsed;
  const [days, dates] = ['DaysOfWeek', 'Exceptions'].map(
    (part) => nodes.find((node) => node.name === part)?.children ?? [],
  );
  if (nodes !== parsed)
    notes.add(
      'calendar-damaged',
      'the brackets in its data do not match, so check its hours and holidays.',
      `calendar ${quote(name)}`,
    );
  // Day 1 is Sunday.
  const week = [2, 3, 4, 5, 6, 7, 1].map((number) => {
    const day = days.find((each) => each.name === String(number));
    return day ? shiftsOf(day, row) : [];
  });
  const exceptions = dates.map((date) => {
    const serial = date.values.get('d') ?? '';
    if (!/^\d{1,6}$/.test(serial)) refuseData(row, `has ${quote(serial)} for a date`);
    return [Number(serial) - DAYS_BEFORE_1970, shiftsOf(date, row)] as const;
  });
  return { week: days.length > 0 ? week : undefined, exceptions: new Map(exceptions) };
}
