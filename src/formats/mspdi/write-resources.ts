// Crews and resources as MS Project's work resources, and the tasks' needs as its assignments.
import { groupBy } from '../../plan/lookups.ts';
import { outlineOf, type Entry } from '../../plan/outline.ts';
import type { Crew, Plan, Resource } from '../../plan/plan.ts';
import { calendarOf } from '../../plan/time/calendars.ts';
import { parseIso } from '../../plan/time/wall-time.ts';
import { FIRST_NAMED_CALENDAR } from './codes.ts';
import { dateText, plainText, type Content } from './elements.ts';
import type { RowDates } from './row-dates.ts';
import { workOf } from './write-tasks.ts';
import type { WrittenTimes } from './written-times.ts';

const WORK_RESOURCE = 1;

/** The dates by which MS Project means "from the beginning" and "for good". */
const [FIRST_DATE, LAST_DATE] = ['1984-01-01', '2049-12-31T23:59'].map((date) => parseIso(date) as number);

/** MS Project keeps an assignment's units to a hundredth of a per cent. */
function unitsOf(amount: number): number {
  return Math.round(amount * 1e4) / 1e4;
}

/** MS Project's periods must not overlap, and must also cover the times with the usual capacity. */
function availabilityOf(
  { capacityPeriods = [] }: Resource,
  usual: number,
  times: WrittenTimes,
): Content | undefined {
  if (capacityPeriods.length === 0) return undefined;
  const periods = capacityPeriods.map((period) => ({
    from: times.wallOf(period, 'from') as number,
    until: times.wallOf(period, 'until') as number,
    capacity: unitsOf(period.capacity),
  }));
  const borders = [
    ...new Set([FIRST_DATE, LAST_DATE, ...periods.flatMap(({ from, until }) => [from, until])]),
  ].sort((a, b) => a - b);
  const AvailabilityPeriod = borders.slice(1).map((end, at) => ({
    AvailableFrom: dateText(borders[at]),
    AvailableTo: dateText(end),
    AvailableUnits: periods.reduce(
      (least, { from, until, capacity }) =>
        from <= borders[at] && end <= until ? Math.min(least, capacity) : least,
      usual,
    ),
  }));
  return { AvailabilityPeriod };
}

/** Crews come first, and then the plan's resources. A crew that has a calendar gets one of its own, based on that. */
export function resourceElements(
  plan: Plan,
  times: WrittenTimes,
): { resources: Content[]; calendars: Content[] } {
  const { crews, tasks } = plan;
  const tasksOf = groupBy(tasks, ({ crew }) => crew);
  const calendars: Content[] = [];
  const resources = [...crews, ...(plan.resources ?? [])].map((record: Crew | Resource, at) => {
    const { id } = record;
    const isCrew = at < crews.length;
    // MS Project parts names at commas and semicolons, and shows units in brackets.
    const Name =
      plainText(plainText(record.name)?.replace(/[,;[\]]/g, ' ')) ??
      plainText(id.replace(/[,;[\]]/g, ' ')) ??
      `Resource ${at + 1}`;
    // MS Project has no unlimited capacity, so such a resource gets as much as all tasks together need.
    const most = (): number =>
      isCrew
        ? (tasksOf.get(id)?.length ?? 1)
        : tasks.reduce(
            (total, { demands = {} }) => total + (Object.hasOwn(demands, id) ? demands[id] : 0),
            0,
          );
    const MaxUnits = unitsOf(record.capacity ?? most());
    const own = isCrew ? calendarOf(plan, { crew: id }) : undefined;
    const BaseCalendarUID = own === undefined ? undefined : times.uidOf(own);
    const CalendarUID =
      BaseCalendarUID && FIRST_NAMED_CALENDAR + (plan.calendars?.length ?? 0) + calendars.length;
    if (CalendarUID) calendars.push({ UID: CalendarUID, Name, IsBaseCalendar: false, BaseCalendarUID });
    return {
      UID: at + 1,
      ID: at + 1,
      Name,
      Type: WORK_RESOURCE,
      IsNull: false,
      MaxUnits,
      CalendarUID,
      Notes: undefined,
      ExtendedAttribute: undefined,
      AvailabilityPeriods: availabilityOf(record, MaxUnits, times),
    };
  });
  return { resources, calendars };
}

export function* assignmentElements(
  plan: Plan,
  dates: ReadonlyMap<string, RowDates>,
  times: WrittenTimes,
): Generator<Content> {
  const { byId } = outlineOf(plan);
  const crewUids = new Map(plan.crews.map(({ id }, at) => [id, at + 1]));
  const resourceUids = new Map(plan.resources?.map(({ id }, at) => [id, plan.crews.length + at + 1]));
  let count = 0;
  for (const task of plan.tasks) {
    const { id, crew, demands = {} } = task;
    const needs = Object.entries(demands).map(
      ([resource, amount]) => [resourceUids.get(resource), unitsOf(amount)] as const,
    );
    const own = dates.get(id) as RowDates;
    const [Start, Finish] = [own.start, own.finish].map(dateText);
    const { whole, left } = workOf(plan, task, own);
    // MS Project works out the progress of a task that has resources from theirs.
    const hasStarted = task.actualStart !== undefined;
    const work = (span: number): string => times.duration(Math.min(span, 1e12), calendarOf(plan, task));
    yield* [...(crew === undefined ? [] : [[crewUids.get(crew), 1] as const]), ...needs].map(
      ([ResourceUID, Units]) => ({
        UID: ++count,
        TaskUID: (byId.get(id) as Entry).at + 1,
        ResourceUID,
        ActualFinish: dateText(times.wallOf(task, 'actualFinish')),
        ActualStart: hasStarted ? Start : undefined,
        ActualWork: hasStarted ? work((whole - left) * Units) : undefined,
        Finish,
        RemainingWork: hasStarted ? work(left * Units) : undefined,
        Start,
        Units,
        Work: work(whole * Units),
      }),
    );
  }
}
