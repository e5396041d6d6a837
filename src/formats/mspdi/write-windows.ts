// Hands the windows back as MS Project XML. Each becomes a "start no earlier than" and a deadline.
import { groupMembers } from '../../plan/groups.ts';
import { importRecordOf, isFromMsProject } from '../../plan/imported-from.ts';
import type { Link, Plan, Task } from '../../plan/plan.ts';
import { crewNames, quote } from '../../plan/text.ts';
import { calendarOf, lagCalendarOf } from '../../plan/time/calendars.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { windowDates } from '../../plan/time/window-text.ts';
import { withClashesSetAside } from '../../plan/versions.ts';
import type { ExportedSchedule } from '../export/schedule.ts';
import { DATA_COLUMNS, START_NO_EARLIER_THAN } from './codes.ts';
import { dateText, documentParts, mapLazily, plainText, type Content } from './elements.ts';
import { masterIds, writableGuid } from './master-ids.ts';
import { rowDates } from './row-dates.ts';
import { limitsText, WINDOW_COLUMNS, type Limits } from './window-columns.ts';
import { noteOnShifts } from './writable-calendar.ts';
import { countedCalendar } from './writable-links.ts';
import { projectOf, withLeewayData, type Elements } from './write-leeway-data.ts';
import type { Row } from './write-tasks.ts';
import { planElements } from './write.ts';
import { WrittenTimes } from './written-times.ts';

/** Wall times on the calendars as they are written. */
interface Window {
  opens: number;
  closes: number;
  doneBy: number;
}

type RowEdit = (row: Row) => void;

function edited(elements: Elements, edit: RowEdit): Elements {
  const rows = mapLazily(elements.rows, (row) => {
    edit(row);
    return row;
  });
  return { ...elements, rows };
}

/** By the places of the tasks. Those that have started have one too, which holds their dates. */
function windowsOf(plan: Plan, schedule: ExportedSchedule, times: WrittenTimes): Window[] {
  const scheduled = new Map(schedule.tasks.map((task) => [task.id, task]));
  const clock = clockOf({ unit: plan.unit, calendar: plan.calendar ?? times.calendar });
  return plan.tasks.map((task) => {
    const own = scheduled.get(task.id);
    if (!own) throw new Error(`The schedule is not this plan’s: it has no task ${quote(task.id)}.`);
    const [opens, closes, doneBy] = windowDates(clock, own).map((wall, at) =>
      times.moved(calendarOf(plan, task), wall, at < 2 && task.duration > 0 ? 'start' : 'finish'),
    );
    return { opens, closes, doneBy };
  });
}

const hasWindow = ({ actualStart, kind }: Task): boolean =>
  actualStart === undefined && kind !== 'level-of-effort';

/**
 * MS Project counts a lag on the successor's calendar, where it may last longer and cut into a window. Such a lag is
 * shortened until it ends when the plan's does, after the predecessor's latest start.
 */
function lagShortener(plan: Plan, windows: readonly Window[], times: WrittenTimes): RowEdit {
  const places = new Map(plan.tasks.map(({ id }, at) => [id, at]));
  const members = groupMembers(plan);
  const taskWith = (id: string): Task | undefined => plan.tasks[places.get(id) ?? -1];
  function fittingLag(link: Link): number | undefined {
    const { from, to, type = 'FS', lag = 0 } = link;
    const own = lagCalendarOf(plan, link, taskWith(from));
    const counted = countedCalendar(plan, own, taskWith(to));
    const leaving = members.get(from) ?? [places.get(from) as number];
    if (lag === 0 || counted === own || leaving.length === 0) return undefined;
    const end = type[0] === 'S' ? 'closes' : 'doneBy';
    const leaves = leaving.reduce((last, at) => Math.max(last, windows[at][end]), -Infinity);
    const dates = times.datesOf(counted);
    const span = dates.timeAt(times.add(own, leaves, lag, 'finish')) - dates.timeAt(leaves);
    return times.tenths(Math.min(lag, span), counted);
  }
  return ({ content, links }) =>
    links.written.forEach((place, at) => {
      const element = (content.PredecessorLink as Content[])[at];
      element.LinkLag = fittingLag(plan.links[place]) ?? element.LinkLag;
    });
}

/** A merge overwrites what the file has, so a row says nothing of its type, and stays manual if it overrules its links. */
function prepareMerge(row: Content, task: Task | undefined): void {
  Object.assign(row, { Type: undefined, EffortDriven: undefined });
  if (task?.kind === 'manual')
    Object.assign(row, {
      Manual: true,
      ManualStart: row.Start,
      ManualFinish: row.Finish,
      ManualDuration: row.Duration,
    });
}

function addWindow(row: Content, task: Task, window: Window, crew: string | undefined): void {
  const cell = (column: keyof typeof WINDOW_COLUMNS, Value: string | undefined): Content[] =>
    Value === undefined ? [] : [{ FieldID: WINDOW_COLUMNS[column].FieldID, Value }];
  const others = [
    ...cell('crew', crew),
    ...(row.ExtendedAttribute ? [row.ExtendedAttribute as Content] : []),
  ];
  row.ExtendedAttribute = others;
  if (!hasWindow(task)) return;
  // Only "must start on" or "must finish on" keeps a mandatory date against the links.
  const isMandatory = (task.mandatoryStart ?? task.mandatoryFinish) !== undefined;
  const own = row as Limits;
  const limits: Limits = {
    ConstraintType: isMandatory ? own.ConstraintType : START_NO_EARLIER_THAN,
    ConstraintDate: isMandatory ? own.ConstraintDate : dateText(window.opens),
    Deadline: dateText(window.doneBy),
  };
  const ExtendedAttribute = [
    ...cell('opens', dateText(window.opens)),
    ...cell('closes', dateText(window.closes)),
    ...cell('limits', limitsText(limits, own)),
    ...others,
  ];
  Object.assign(row, limits, { ExtendedAttribute });
}

/** `writeWindowsMspdi` in parts, so that a large file need not be held whole. */
export function windowsMspdiParts(
  whole: Plan,
  schedule: ExportedSchedule,
  { merge: isForMaster = false } = {},
): Iterable<string> {
  if (isForMaster && !isFromMsProject(whole))
    throw new Error('Only a plan that was imported from MS Project has the Unique IDs that a merge needs.');
  const given = withClashesSetAside(whole);
  // A chosen start is a window of no width. In the master it must not come back as a limit.
  const tasks = given.tasks.map((task) =>
    isForMaster && task.chosenStart !== undefined ? { ...task, chosenStart: undefined } : task,
  );
  const plan = { ...given, tasks };
  const times = new WrittenTimes(plan);
  const windows = windowsOf(plan, schedule, times);
  const opening = new Map(tasks.map(({ id }, at) => [id, windows[at].opens]));
  const dates = rowDates(plan, times, (id) => opening.get(id));
  // The window holds a task until the data date, so that is no limit of its own.
  for (const task of tasks) if (hasWindow(task)) delete dates.get(task.id)?.isHeldByNow;

  const ids = isForMaster ? masterIds(plan) : undefined;
  const plain = edited(planElements(plan, times, dates, ids), lagShortener(plan, windows, times));
  const crewName = crewNames(plan);
  const elements = edited(isForMaster ? plain : withLeewayData(whole, plain), ({ entry, content }) => {
    const task = entry.isGroup ? undefined : tasks[entry.place];
    if (isForMaster) prepareMerge(content, task);
    const crew = task?.crew === undefined ? undefined : plainText(crewName(task.crew));
    if (task) addWindow(content, task, windows[entry.place], crew);
  });
  const ExtendedAttribute = [...Object.values(WINDOW_COLUMNS), ...(isForMaster ? [] : DATA_COLUMNS)];
  return documentParts({
    ...projectOf(elements),
    GUID: isForMaster ? writableGuid(importRecordOf(plan)?.guid) : undefined,
    ExtendedAttributes: { ExtendedAttribute },
  });
}

/**
 * The plan as MS Project XML in which each window is a "start no earlier than" and a deadline. With `merge`, it is a file
 * to merge into the project that the plan came from, and not the whole plan.
 */
export function writeWindowsMspdi(
  plan: Plan,
  schedule: ExportedSchedule,
  options: { merge?: boolean } = {},
): string {
  return [...windowsMspdiParts(plan, schedule, options)].join('');
}

export function noteOnMerging(plan: Plan): string {
  const merging =
    'The tasks have their Unique IDs, so MS Project can merge this file into the project that they came from. Try that on a copy. The file has no resources, so as to leave the project’s own alone.';
  return [merging, noteOnShifts(plan)].filter(Boolean).join(' ');
}
