// The rows of the file. The order of each row's elements is that of the format's schema.
import { groupBy } from '../../plan/lookups.ts';
import { itemAt, outlineOf, type Entry } from '../../plan/outline.ts';
import type { Group, Link, Plan, Task } from '../../plan/plan.ts';
import { itemNames, linkLabel, quote } from '../../plan/text.ts';
import { calendarOf, ELAPSED, lagCalendarOf } from '../../plan/time/calendars.ts';
import {
  AS_LATE_AS_POSSIBLE,
  AS_SOON_AS_POSSIBLE,
  formatOf,
  LINK_TYPES,
  MUST_FINISH_ON,
  MUST_START_ON,
  START_NO_EARLIER_THAN,
} from './codes.ts';
import { dateText, mapLazily, plainText, type Content } from './elements.ts';
import type { RowDates } from './row-dates.ts';
import { countedCalendar, writableLinks } from './writable-links.ts';
import type { WrittenTimes } from './written-times.ts';

const FIXED_DURATION = 1;

export interface Row {
  entry: Entry;
  /** Its notes and Leeway's data are still to be filled in. */
  content: Content;
  /** What MS Project cannot hold of it, in words. */
  remarks: string[];
  /** The places in the plan of the links into it. */
  links: { written: number[]; unwritten: number[] };
}

/** A row's lasting ids, and its number. */
export interface RowIds {
  UID: number;
  GUID?: string;
  ID: number;
}

/** MS Project's duration is always the work that is done plus the work that is left. */
export function workOf(plan: Plan, task: Task, { rest }: RowDates): { whole: number; left: number } {
  const { duration, actualStart, actualFinish } = task;
  if (actualStart === undefined || actualFinish !== undefined)
    return { whole: duration, left: actualStart === undefined ? duration : 0 };
  if (rest) return { whole: Math.max(duration, rest.duration), left: rest.duration };
  const done = Math.min(0.99, Math.max(0, ((plan.now ?? 0) - actualStart) / duration || 0));
  return { whole: duration, left: (1 - done) * duration };
}

function progressOf(plan: Plan, task: Task, dates: RowDates, times: WrittenTimes): Content {
  const id = calendarOf(plan, task);
  const { whole, left } = workOf(plan, task, dates);
  const [start, finish] = [times.wallOf(task, 'actualStart'), times.wallOf(task, 'actualFinish')];
  if (start === undefined) return { RemainingDuration: times.duration(left, id) };
  return {
    PercentComplete: finish === undefined ? Math.min(99, Math.round(100 * (1 - left / whole)) || 0) : 100,
    ActualStart: dateText(Math.min(start, finish ?? start)),
    ActualFinish: dateText(finish),
    ActualDuration: times.duration(whole - left, id),
    RemainingDuration: times.duration(left, id),
  };
}

/** A row has room for one constraint. MS Project has no data date, so that is one too where it matters. */
function constraintOf(
  plan: Plan,
  item: Partial<Task>,
  dates: RowDates,
  times: WrittenTimes,
): [type: number, wall?: number] {
  if (item.mandatoryFinish !== undefined) return [MUST_FINISH_ON, times.wallOf(item, 'mandatoryFinish')];
  const fixed = times.wallOf(item, 'mandatoryStart') ?? times.wallOf(item, 'chosenStart');
  if (fixed !== undefined) return [MUST_START_ON, fixed];
  if (dates.isHeldByNow) return [START_NO_EARLIER_THAN, times.wallOf(plan, 'now')];
  const release = times.wallOf(item, 'release') ?? times.start;
  if (release > times.start) return [START_NO_EARLIER_THAN, release];
  return [item.asLateAsPossible ? AS_LATE_AS_POSSIBLE : AS_SOON_AS_POSSIBLE];
}

/** Without `ids` the rows are numbered from 1. */
export function taskRows(
  plan: Plan,
  allDates: ReadonlyMap<string, RowDates>,
  times: WrittenTimes,
  ids?: readonly RowIds[],
): Iterable<Row> {
  const { entries, byId } = outlineOf(plan);
  const writable = writableLinks(plan);
  const linksInto = groupBy(plan.links.keys(), (at) => plan.links[at].to);
  const nameOf = itemNames(plan);
  const counts: number[] = [];
  const outlineNumbers = entries.map(({ depth }) => {
    counts.splice(depth, Infinity, (counts[depth] ?? 0) + 1);
    return counts.join('.');
  });
  const idsOf = ({ at }: Entry): RowIds => ids?.[at] ?? { UID: at + 1, ID: at + 1 };
  const taskWith = (id: string): Task | undefined => {
    const entry = byId.get(id) as Entry;
    return entry.isGroup ? undefined : plan.tasks[entry.place];
  };

  function linkElement(link: Link): Content {
    const { from, type = 'FS', lag = 0 } = link;
    const id = lag === 0 ? undefined : lagCalendarOf(plan, link, taskWith(from));
    return {
      PredecessorUID: idsOf(byId.get(from) as Entry).UID,
      Type: LINK_TYPES.indexOf(type),
      CrossProject: false,
      LinkLag: times.tenths(lag, id),
      LagFormat: formatOf(plan.unit, id === ELAPSED.id),
    };
  }

  function remarkOn(at: number): string | [] {
    const link = plan.links[at];
    const id = lagCalendarOf(plan, link, taskWith(link.from));
    const isMiscounted = link.lag && id !== countedCalendar(plan, id, taskWith(link.to));
    const part = !writable.has(at)
      ? ''
      : link.maxLag !== undefined
        ? 'the maximum lag of '
        : isMiscounted
          ? 'the lag’s calendar of '
          : undefined;
    return part === undefined
      ? []
      : `MS Project cannot hold ${part}the link from ${quote(nameOf(link.from))} (${linkLabel(link) || 'FS'}).`;
  }

  return mapLazily(entries, (entry) => {
    const item: Task | Group = itemAt(plan, entry);
    const task = taskWith(item.id);
    const id = task && calendarOf(plan, task);
    const dates = allDates.get(item.id) ?? { start: times.start, finish: times.start };
    const into = linksInto.get(item.id) ?? [];
    const links = {
      written: into.filter((at) => writable.has(at)),
      unwritten: into.filter((at) => !writable.has(at)),
    };
    const [constraint, wall] = constraintOf(plan, item, dates, times);
    const calendar = task && times.hasSeveralCalendars ? times.uidOf(id) : undefined;
    const progress = task ? progressOf(plan, task, dates, times) : {};
    const { UID, GUID, ID } = idsOf(entry);
    const content: Content = {
      UID,
      GUID,
      ID,
      Name: plainText(item.name) ?? plainText(item.id),
      Active: true,
      Manual: false,
      Type: FIXED_DURATION,
      IsNull: false,
      OutlineNumber: outlineNumbers[entry.at],
      OutlineLevel: entry.depth + 1,
      Start: dateText(dates.start),
      Finish: dateText(dates.finish),
      Duration: times.duration(
        task ? workOf(plan, task, dates).whole : times.between(id, dates.start, dates.finish),
        id,
      ),
      ManualStart: undefined,
      ManualFinish: undefined,
      ManualDuration: undefined,
      DurationFormat: formatOf(plan.unit, id === ELAPSED.id),
      Stop: dates.rest && dateText(Math.max(dates.start, times.wallOf(plan, 'now') ?? times.start)),
      Resume: dateText(dates.rest?.resume),
      EffortDriven: false,
      Estimated: false,
      Milestone: task?.duration === 0,
      Summary: entry.isGroup,
      PercentComplete: progress.PercentComplete,
      ActualStart: progress.ActualStart,
      ActualFinish: progress.ActualFinish,
      ActualDuration: progress.ActualDuration,
      RemainingDuration: progress.RemainingDuration,
      ConstraintType: task || wall !== undefined ? constraint : undefined,
      CalendarUID: calendar,
      ConstraintDate: dateText(wall),
      Deadline: dateText(times.wallOf(item, 'due')),
      IgnoreResourceCalendar: calendar === undefined ? undefined : true,
      Notes: undefined,
      PredecessorLink: links.written.map((at) => linkElement(plan.links[at])),
      ExtendedAttribute: undefined,
    };
    return { entry, content, links, remarks: into.flatMap(remarkOn) };
  });
}
