// Writes MS Project XML with its elements in the order of MS Project 2010, which later versions open too.
import { groupBy } from '../../plan/lookups.ts';
import { outlineOf, type Entry } from '../../plan/outline.ts';
import { PLAN_VERSION, type Crew, type Plan, type Resource } from '../../plan/plan.ts';
import { planName } from '../../plan/text.ts';
import { unitMinutes, weekShifts } from '../../plan/time/calendar.ts';
import { forwardPass, type Spans } from '../projects/forward-pass.ts';
import { LEEWAY_DATA_ALIAS, LEEWAY_DATA_FIELDS, UNIT_FORMATS } from './codes.ts';
import { leewayDataElements, plainText, WrittenTimes, xmlOf, type Content } from './elements.ts';
import { patchFor, type LeewayData } from './leeway-data.ts';
import { noteOnShifts } from './writable-calendar.ts';
import { calendarElement, timeText } from './write-calendar.ts';
import { spanElements, taskElements, uidOf, unitsOf } from './write-tasks.ts';

const WORK_RESOURCE = 1;

type Starts = ReadonlyMap<string, number> | Readonly<Record<string, number>>;

/** Crews come first, and then the plan's resources. */
function resourceElements({ crews, resources = [], tasks }: Plan): Content[] {
  const tasksOf = groupBy(tasks, ({ crew }) => crew);
  return [...crews, ...resources].map((record: Crew | Resource, at) => {
    const { id } = record;
    const isCrew = at < crews.length;
    // MS Project parts names at commas and semicolons, and shows units in brackets.
    const name =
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
    const capacity = unitsOf(record.capacity ?? most());
    const data: LeewayData = { id, ...(isCrew && { isCrew }), ...patchFor(record, { id, name, capacity }) };
    return {
      UID: at + 1,
      ID: at + 1,
      Name: name,
      Type: WORK_RESOURCE,
      IsNull: false,
      MaxUnits: capacity,
      ...leewayDataElements(data, 'Resource'),
    };
  });
}

function assignmentElements(plan: Plan, spans: Spans, times: WrittenTimes): Content[] {
  const { byId } = outlineOf(plan);
  const crewUids = new Map(plan.crews.map(({ id }, at) => [id, at + 1]));
  const resourceUids = new Map(plan.resources?.map(({ id }, at) => [id, plan.crews.length + at + 1]));
  let count = 0;
  return plan.tasks.flatMap(({ id, crew, demands = {}, duration }) => {
    const needs = Object.entries(demands).map(
      ([resource, amount]) => [resourceUids.get(resource), unitsOf(amount)] as const,
    );
    const { Start, Finish } = spanElements(spans.get(id) ?? [0, 0], times);
    return [...(crew === undefined ? [] : [[crewUids.get(crew), 1] as const]), ...needs].map(
      ([ResourceUID, Units]) => ({
        UID: ++count,
        TaskUID: uidOf(byId.get(id) as Entry),
        ResourceUID,
        Finish,
        Start,
        Units,
        Work: times.duration(Math.min(duration * Units, 1e12)),
      }),
    );
  });
}

function projectData(plan: Plan, name: string | undefined, times: WrittenTimes): LeewayData {
  const { format, unit, calendar, crews, tasks, links, groups, resources } = plan;
  const held = { format, unit, calendar, crews, tasks, links, groups, resources };
  const rest = Object.fromEntries(Object.entries(plan).filter(([field]) => !Object.hasOwn(held, field)));
  const deadline = times.dateAsRead(plan.deadline);
  const patch = patchFor(rest, { version: PLAN_VERSION, name, deadline, now: times.dateAsRead(plan.now) });
  if (deadline !== undefined) patch.exact = { ...patch.exact, deadline: [deadline, plan.deadline] };
  return { ...patch, unit, calendar: calendar as LeewayData['calendar'] };
}

/**
 * The plan as MS Project XML, which opens in Leeway again as the same plan. `starts` gives start times by task
 * id for the file's dates; a task that has none there starts as early as its links allow.
 */
export function writeMspdi(plan: Plan, starts: Starts = {}): string {
  const given: ReadonlyMap<string, number> = starts instanceof Map ? starts : new Map(Object.entries(starts));
  const times = new WrittenTimes(plan);
  const spans = forwardPass(
    plan,
    (task, earliest) => task.actualStart ?? task.chosenStart ?? given.get(task.id) ?? earliest,
  );
  const finish = [...spans.values()].reduce((last, span) => Math.max(last, span[1]), 0);
  const name = plainText(planName(plan));
  const format = UNIT_FORMATS[plan.unit ?? 'day'];
  const minutes = unitMinutes(times.calendar);
  const day = weekShifts(times.calendar).find((shifts) => shifts.length > 0) ?? [];
  const summary: Content = {
    UID: 0,
    ID: 0,
    Name: name,
    IsNull: false,
    OutlineNumber: '0',
    OutlineLevel: 0,
    ...spanElements([0, finish], times),
    Duration: times.duration(finish),
    DurationFormat: format,
    Summary: true,
    Deadline: times.date(plan.deadline, 'finish'),
    Notes: leewayDataElements(projectData(plan, name, times), 'Project', [noteOnShifts(plan)]).Notes,
  };
  const [Resource, Assignment] = [resourceElements(plan), assignmentElements(plan, spans, times)];
  const project: Content = {
    SaveVersion: 14,
    Title: name,
    ScheduleFromStart: true,
    StartDate: times.date(0, 'start'),
    FinishDate: times.date(finish, 'finish'),
    // The schema asks for one, though the file has no costs.
    CurrencyCode: 'USD',
    CalendarUID: 1,
    DefaultStartTime: timeText(day[0][0]),
    DefaultFinishTime: timeText(day[day.length - 1][1]),
    MinutesPerDay: Math.round(minutes.day),
    MinutesPerWeek: Math.round(minutes.week),
    DaysPerMonth: 20,
    DurationFormat: format,
    StatusDate: times.date(plan.now, 'finish'),
    NewTasksAreManual: false,
    ExtendedAttributes: {
      ExtendedAttribute: Object.values(LEEWAY_DATA_FIELDS).map((FieldID) => ({
        FieldID,
        FieldName: 'Text30',
        Alias: LEEWAY_DATA_ALIAS,
      })),
    },
    Calendars: { Calendar: calendarElement(times.calendar) },
    Tasks: { Task: [summary, ...taskElements(plan, spans, times)] },
    Resources: Resource.length > 0 ? { Resource } : undefined,
    Assignments: Assignment.length > 0 ? { Assignment } : undefined,
  };
  return `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<Project xmlns="http://schemas.microsoft.com/project">\n${xmlOf(project, '\t')}</Project>\n`;
}
