// The columns of moments, calendars and progress.
import { linksAt } from '../../plan/link-index.ts';
import { findNamed, nameKey } from '../../plan/naming.ts';
import { itemAt, type Entry } from '../../plan/outline.ts';
import type { Plan } from '../../plan/plan.ts';
import { withActual, type ActualKey } from '../../plan/progress.ts';
import { formatExact, joinWithAnd, messageOf, nameOf, quote } from '../../plan/text.ts';
import { calendarName, PLAN_CALENDAR_NAME } from '../../plan/time/calendars-in-use.ts';
import { calendarOf, ELAPSED, PLAN_CALENDAR } from '../../plan/time/calendars.ts';
import { isElapsed, symbolOn } from '../../plan/time/elapsed.ts';
import { MOMENT_EDGES } from '../../plan/time/moments.ts';
import {
  keepsWallTimes,
  momentText,
  readWhen,
  withWhen,
  type Dated,
  type When,
} from '../../plan/time/when.ts';
import type { Typed } from '../../plan/typed.ts';
import { optional } from '../controls/typed-value.ts';
import type { Column } from './column.ts';
import type { Draft } from './draft.ts';
import type { Sheet } from './sheet.ts';

type MomentCells = Pick<Column, 'kind' | 'text' | 'number' | 'read' | 'write'>;

function momentCells(
  key: 'release' | 'due' | ActualKey,
  set: (draft: Draft, entry: Entry, when: When | undefined) => string | undefined,
): MomentCells {
  const recordAt = ({ plan }: Sheet, entry: Entry): Dated => itemAt(plan, entry);
  return {
    kind: 'time',
    text: (sheet, entry) => momentText(sheet.plan, recordAt(sheet, entry), key),
    number: (sheet, entry) => recordAt(sheet, entry)[key] as number | undefined,
    read: (text, clock) => clock.readMoment(text, MOMENT_EDGES[key]),
    write(draft, entry, text) {
      const typed = optional((own) => readWhen(draft.sheet.plan, own, MOMENT_EDGES[key]))(text);
      return 'error' in typed ? typed.error : set(draft, entry, typed.value);
    },
  };
}

/** A group has these too, for all its tasks. */
export function limitCells(key: 'release' | 'due'): MomentCells & Pick<Column, 'hasGroups'> {
  const cells = momentCells(key, (draft, entry, when) => {
    const limited = <T extends Dated>(item: T): T => withWhen(draft.sheet.plan, item, key, when);
    return void (entry.isGroup ? draft.editGroup(entry, limited) : draft.edit(entry, limited));
  });
  return { ...cells, hasGroups: true };
}

function actualCells(key: ActualKey): MomentCells {
  return momentCells(key, (draft, entry, when) => {
    try {
      return void draft.edit(entry, (task) => withActual(draft.sheet.plan, task, key, when));
    } catch (error) {
      return messageOf(error);
    }
  });
}

/** As it is edited and copied: `3`, or `3ed` in elapsed time. */
export function spanCell({ plan }: Sheet, { place }: Entry, amount: number | undefined): string {
  const calendar = calendarOf(plan, plan.tasks[place]);
  return amount === undefined
    ? ''
    : formatExact(amount) + (isElapsed(calendar) ? symbolOn(plan, calendar) : '');
}

const hasProgress = ({ plan }: Sheet): boolean => plan.progress !== undefined;

export const PROGRESS_COLUMNS: Column[] = [
  {
    key: 'actual start',
    label: 'Actual start',
    width: 96,
    isUsed: hasProgress,
    ...actualCells('actualStart'),
  },
  {
    key: 'actual finish',
    label: 'Actual finish',
    width: 96,
    isUsed: hasProgress,
    ...actualCells('actualFinish'),
  },
];

export function calendarNames({ calendars = [] }: Plan): string[] {
  return [PLAN_CALENDAR_NAME, ...[...calendars, ELAPSED].map(nameOf)];
}

/** An empty cell names none. A calendar needs hours, so a new name cannot add one as it adds a crew. */
function readCalendar(plan: Plan, text: string): Typed<string | undefined> {
  if (text === '') return { value: undefined };
  const id = findNamed([...(plan.calendars ?? []), ELAPSED], text)?.id;
  if (id !== undefined) return { value: id };
  if (nameKey(text) === nameKey(PLAN_CALENDAR_NAME)) return { value: PLAN_CALENDAR };
  return {
    error: `There is no calendar ${quote(text)}. The plan has ${joinWithAnd(calendarNames(plan), 6)}.`,
  };
}

function calendarCells(
  named: (sheet: Sheet, entry: Entry) => (string | undefined)[],
  set: (draft: Draft, entry: Entry, id: string | undefined) => string | undefined,
): Pick<Column, 'kind' | 'width' | 'text' | 'write'> {
  return {
    kind: 'calendar',
    width: 128,
    text: (sheet, entry) =>
      [...new Set(named(sheet, entry))]
        .flatMap((id) => (id === undefined ? [] : calendarName(sheet.plan, id)))
        .join(', '),
    write(draft, entry, text) {
      const typed = readCalendar(draft.sheet.plan, text);
      return 'error' in typed ? typed.error : set(draft, entry, typed.value);
    },
  };
}

function setCrewCalendar(draft: Draft, entry: Entry, id: string | undefined): string | undefined {
  const { crew } = draft.task(entry);
  // A new row that says nothing about its crew must not take that crew's calendar away.
  if (id === undefined && (crew === undefined || draft.added.has(entry.id))) return undefined;
  if (crew === undefined) return 'Give the task a crew first.';
  const own = id === PLAN_CALENDAR ? undefined : id;
  if (own === calendarOf(draft.sheet.plan, { crew })) return undefined;
  if (draft.crewCalendars.has(crew) && draft.crewCalendars.get(crew) !== own)
    return 'An earlier row gives this crew another calendar.';
  return void draft.crewCalendars.set(crew, own);
}

export const CALENDAR_COLUMNS: Column[] = [
  {
    key: 'calendar',
    label: 'Calendar',
    isUsed: ({ plan }) => keepsWallTimes(plan),
    hint: 'The task’s own calendar. Empty, it follows its crew’s or the plan’s',
    ...calendarCells(
      ({ plan }, { place }) => [plan.tasks[place].calendar],
      (draft, entry, calendar) => void draft.change(entry, { calendar }),
    ),
    shown({ plan }, { place }) {
      const task = plan.tasks[place];
      const id = task.calendar ?? calendarOf(plan, task);
      return id === undefined ? '' : `${calendarName(plan, id)}${task.calendar ? '' : ' (crew)'}`;
    },
  },
  {
    key: 'crew calendar',
    label: 'Crew calendar',
    isUsed: () => false,
    hint: 'The calendar that the crew’s tasks follow',
    isOfCrew: true,
    ...calendarCells(
      ({ plan }, { place }) => [calendarOf(plan, { crew: plan.tasks[place].crew })],
      setCrewCalendar,
    ),
  },
  {
    key: 'lag calendar',
    label: 'Lag calendar',
    isUsed: () => false,
    hint: 'Counts the lags of the links from the predecessors. Empty, each follows its predecessor’s',
    hasGroups: true,
    ...calendarCells(
      ({ plan }, { id }) => linksAt(plan.links, 'to', id).map(({ lagCalendar }) => lagCalendar),
      (draft, { id }, lagCalendar) => {
        for (const link of linksAt(draft.sheet.plan.links, 'to', id)) draft.changeLink(link, { lagCalendar });
        return undefined;
      },
    ),
  },
];
