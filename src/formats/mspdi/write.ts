// Writes MS Project XML with its elements in the order of MS Project 2010, which later versions open too.
import { uniqueIdMaker } from '../../plan/naming.ts';
import type { Plan } from '../../plan/plan.ts';
import { planName } from '../../plan/text.ts';
import { unitMinutes, weekShifts } from '../../plan/time/calendar.ts';
import { parseIso } from '../../plan/time/wall-time.ts';
import { withClashesSetAside } from '../../plan/versions.ts';
import { DATA_COLUMNS, FIRST_NAMED_CALENDAR, formatOf, MAIN_CALENDAR } from './codes.ts';
import { dateText, documentParts, plainText, type Content } from './elements.ts';
import { rowDates, type RowDates } from './row-dates.ts';
import { noteOnShifts, writableCalendar } from './writable-calendar.ts';
import { calendarElement, timeText } from './write-calendar.ts';
import { projectOf, withLeewayData, type Elements } from './write-leeway-data.ts';
import { assignmentElements, resourceElements } from './write-resources.ts';
import { taskRows, type RowIds } from './write-tasks.ts';
import { WrittenTimes } from './written-times.ts';

/** A start is one of the plan's times, or a date such as `2027-03-06T08:00`. */
type Starts = ReadonlyMap<string, number | string> | Readonly<Record<string, number | string>>;

function baseCalendars({ calendars = [] }: Plan, { calendar }: WrittenTimes): Content[] {
  const uniqueName = uniqueIdMaker();
  return [
    calendarElement(calendar, MAIN_CALENDAR, uniqueName('Plan')),
    ...calendars.map(({ id, name, week, holidays, specialDays }, at) =>
      calendarElement(
        writableCalendar({ start: calendar.start, week, holidays, specialDays }),
        FIRST_NAMED_CALENDAR + at,
        uniqueName(plainText(name) ?? plainText(id) ?? 'Calendar'),
      ),
    ),
  ];
}

/** MS Project reports progress up to the end of a shift. */
function statusDateOf(plan: Plan, times: WrittenTimes): number | undefined {
  return plan.now === undefined || times.hasSeveralCalendars
    ? times.wallOf(plan, 'now')
    : times.wallAt(plan.now, 'finish');
}

/** All that MS Project's own fields can hold of a plan. With `ids`, for a merge, it has no resources. */
export function planElements(
  plan: Plan,
  times: WrittenTimes,
  dates: ReadonlyMap<string, RowDates>,
  ids?: readonly RowIds[],
): Elements {
  const finish = [...dates.values()].reduce((last, each) => Math.max(last, each.finish), times.start);
  const name = plainText(planName(plan));
  const format = formatOf(plan.unit);
  const minutes = unitMinutes(times.calendar);
  const day = weekShifts(times.calendar).find((shifts) => shifts.length > 0) ?? [];
  const summary: Content = {
    UID: 0,
    ID: 0,
    Name: name,
    IsNull: false,
    OutlineNumber: '0',
    OutlineLevel: 0,
    Start: dateText(times.start),
    Finish: dateText(finish),
    Duration: times.duration(times.between(undefined, times.start, finish)),
    DurationFormat: format,
    Summary: true,
    Deadline: dateText(times.wallOf(plan, 'deadline')),
  };
  const rows = taskRows(plan, dates, times, ids);
  const { resources, calendars } = ids ? { resources: [], calendars: [] } : resourceElements(plan, times);
  const isAssigned =
    !ids &&
    plan.tasks.some(({ crew, demands = {} }) => crew !== undefined || Object.keys(demands).length > 0);
  const hasMandatoryDates = plan.tasks.some(
    (task) => (task.mandatoryStart ?? task.mandatoryFinish) !== undefined,
  );
  const project: Content = {
    SaveVersion: 14,
    GUID: undefined,
    Title: name,
    ScheduleFromStart: true,
    StartDate: dateText(times.start),
    FinishDate: dateText(finish),
    // The schema asks for one, though the file has no costs.
    CurrencyCode: 'USD',
    CalendarUID: MAIN_CALENDAR,
    DefaultStartTime: timeText(day[0][0]),
    DefaultFinishTime: timeText(day[day.length - 1][1]),
    MinutesPerDay: Math.round(minutes.day),
    MinutesPerWeek: Math.round(minutes.week),
    DaysPerMonth: 20,
    DurationFormat: format,
    HonorConstraints: hasMandatoryDates || undefined,
    SplitsInProgressTasks: plan.progress && plan.progress === 'retained',
    StatusDate: dateText(statusDateOf(plan, times)),
    NewTasksAreManual: false,
    ExtendedAttributes: { ExtendedAttribute: DATA_COLUMNS },
    Calendars: { Calendar: [...baseCalendars(plan, times), ...calendars] },
    Tasks: undefined,
    Resources: resources.length > 0 ? { Resource: resources } : undefined,
    Assignments: isAssigned
      ? { Assignment: { [Symbol.iterator]: () => assignmentElements(plan, dates, times) } }
      : undefined,
  };
  return { project, summary, remark: noteOnShifts(plan), rows, resources };
}

/** `writeMspdi` in parts, so that a large file need not be held whole. */
export function mspdiParts(whole: Plan, starts: Starts = {}): Iterable<string> {
  // In a version 1 plan, the fields that bear the names of version 2 mean nothing.
  const plan = withClashesSetAside(whole);
  const given: ReadonlyMap<string, number | string> =
    starts instanceof Map ? starts : new Map(Object.entries(starts));
  const times = new WrittenTimes(plan);
  const dates = rowDates(plan, times, (id) => {
    const start = given.get(id);
    return typeof start === 'string'
      ? parseIso(start)
      : start === undefined
        ? start
        : times.wallAt(start, 'start');
  });
  return documentParts(projectOf(withLeewayData(whole, planElements(plan, times, dates))));
}

/**
 * The plan as MS Project XML, which opens in Leeway again as the same plan. `starts` gives start times by task
 * id for the file's dates; a task that has none there starts as early as its links allow.
 */
export function writeMspdi(whole: Plan, starts: Starts = {}): string {
  return [...mspdiParts(whole, starts)].join('');
}
