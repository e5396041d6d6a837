// What MS Project asks of an XML file and makes of it. It shares no code with the writer or the reader.
import { iso, wall, workingMinutes } from './calendars.ts';
import { elementsOf } from './exports.ts';

const text = (most) => new RegExp(`^[^]{1,${most}}$`);
const FORMS = {
  flag: /^[01]$/,
  integer: /^-?\d+$/,
  float: /^\d+(\.\d+)?(e[+-]\d+)?$/,
  date: /^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d:00$/,
  time: /^([01]\d|2[0-3]):[0-5]\d:[0-5]\d$/,
  duration: /^PT\d+H\d+M\d+S$/,
  guid: /^[\dA-F]{8}(-[\dA-F]{4}){3}-[\dA-F]{12}$/i,
  format: /^([3-9]|1[0-2])$/,
  name: text(512),
  cell: text(255),
  alias: text(50),
  currency: text(3),
  notes: /^/,
  type: /^[01]$/,
  link: /^[0-3]$/,
  day: /^[1-7]$/,
  constraint: /^[0-7]$/,
};

/**
 * From Microsoft's schema for Project 2007, for the elements that Leeway uses: their order, the form of their text, and
 * with `*` how often they may come. GUID, Active and those on manual tasks are later ones, placed as MS Project does.
 */
const SCHEMA = {
  Project: `SaveVersion:integer GUID:guid Title:name ScheduleFromStart:flag StartDate:date FinishDate:date
    CurrencyCode:currency CalendarUID:integer DefaultStartTime:time DefaultFinishTime:time MinutesPerDay:integer
    MinutesPerWeek:integer DaysPerMonth:integer DurationFormat:format HonorConstraints:flag SplitsInProgressTasks:flag
    StatusDate:date NewTasksAreManual:flag ExtendedAttributes Calendars Tasks Resources Assignments`,
  ExtendedAttributes: 'ExtendedAttribute*',
  ExtendedAttribute: 'FieldID:integer FieldName:name Alias:alias Value:cell',
  Calendars: 'Calendar*',
  Calendar: 'UID:integer Name:name IsBaseCalendar:flag BaseCalendarUID:integer WeekDays Exceptions',
  WeekDays: 'WeekDay*',
  WeekDay: 'DayType:day DayWorking:flag WorkingTimes',
  WorkingTimes: 'WorkingTime*5',
  WorkingTime: 'FromTime:time ToTime:time',
  Exceptions: 'Exception*',
  Exception:
    'EnteredByOccurrences:flag TimePeriod Occurrences:integer Name:name Type:type DayWorking:flag WorkingTimes',
  TimePeriod: 'FromDate:date ToDate:date',
  Tasks: 'Task*',
  Task: `UID:integer GUID:guid ID:integer Name:name Active:flag Manual:flag Type:type IsNull:flag OutlineNumber:name
    OutlineLevel:integer Start:date Finish:date Duration:duration ManualStart:date ManualFinish:date
    ManualDuration:duration DurationFormat:format Stop:date Resume:date
    EffortDriven:flag Estimated:flag Milestone:flag Summary:flag PercentComplete:integer ActualStart:date ActualFinish:date
    ActualDuration:duration RemainingDuration:duration ConstraintType:constraint CalendarUID:integer ConstraintDate:date
    Deadline:date IgnoreResourceCalendar:flag Notes:notes PredecessorLink* ExtendedAttribute*`,
  PredecessorLink: 'PredecessorUID:integer Type:link CrossProject:flag LinkLag:integer LagFormat:format',
  Resources: 'Resource*',
  Resource: `UID:integer ID:integer Name:name Type:type IsNull:flag MaxUnits:float CalendarUID:integer Notes:notes
    ExtendedAttribute* AvailabilityPeriods`,
  AvailabilityPeriods: 'AvailabilityPeriod*',
  AvailabilityPeriod: 'AvailableFrom:date AvailableTo:date AvailableUnits:float',
  Assignments: 'Assignment*',
  Assignment: `UID:integer TaskUID:integer ResourceUID:integer ActualFinish:date ActualStart:date ActualWork:duration
    Finish:date RemainingWork:duration Start:date Units:float Work:duration`,
};

export const RULES = Object.fromEntries(
  Object.entries(SCHEMA).map(([parent, children]) => [
    parent,
    children.split(/\s+/).map((rule) => {
      const [, name, form, repeats, most] = /^(\w+)(?::(\w+))?(\*(\d)?)?$/.exec(rule);
      return { name, form, most: repeats ? Number(most ?? Infinity) : 1 };
    }),
  ]),
);

/** The project, in which each element is its text or, if it holds others, a list of all of that name. */
function treeOf(elements) {
  const nodes = new Map(elements.map((element) => [element, element.tag in SCHEMA ? {} : element.text]));
  for (const [{ tag, parent }, node] of nodes) {
    if (parent && tag in SCHEMA) (nodes.get(parent)[tag] ??= []).push(node);
    else if (parent) nodes.get(parent)[tag] = node;
  }
  return nodes.get(elements[0]);
}

export function schemaFaults(xml) {
  const seen = new Map();
  return elementsOf(xml).flatMap(({ tag, text, parent }) => {
    if (!parent) return [];
    const at = RULES[parent.tag].findIndex(({ name }) => name === tag);
    const before = seen.get(parent) ?? { at: 0, count: 0 };
    const count = at === before.at ? before.count + 1 : 1;
    seen.set(parent, { at, count });
    const { form, most } = RULES[parent.tag][at] ?? {};
    const isRight = at >= before.at && count <= most && (!form || FORMS[form].test(text));
    return isRight ? [] : `${parent.tag}/${tag}: ${text}`;
  });
}

const ALWAYS = { count: (moment) => moment, minuteAt: (count) => count };
const counters = new Map();

/** Lists the working minutes from two weeks before the test plans start. */
function counterOf({ WeekDays: [{ WeekDay }], Exceptions = [{ Exception: [] }] }) {
  const shiftsOf = ({ WorkingTimes }) =>
    (WorkingTimes?.[0].WorkingTime ?? []).map(
      ({ FromTime, ToTime }) => `${FromTime.slice(0, 5)}-${ToTime.slice(0, 5).replace('00:00', '24:00')}`,
    );
  const names = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];
  const week = Object.fromEntries(WeekDay.map((day) => [names[day.DayType - 1], shiftsOf(day)]));
  const specialDays = {};
  for (const { TimePeriod, ...hours } of Exceptions[0].Exception)
    for (let day = wall(TimePeriod[0].FromDate); day < wall(TimePeriod[0].ToDate); day += 1440)
      specialDays[iso(day).slice(0, 10)] = shiftsOf(hours);
  const key = JSON.stringify([week, specialDays]);
  if (!counters.has(key))
    counters.set(key, workingMinutes({ start: '2027-02-15', week, specialDays }, 100_000));
  const minutes = counters.get(key);
  function count(moment) {
    let [low, high] = [0, minutes.length];
    while (low < high)
      [low, high] =
        minutes[(low + high) >> 1] < moment ? [((low + high) >> 1) + 1, high] : [low, (low + high) >> 1];
    return low;
  }
  return { count, minuteAt: (at) => minutes[at] };
}

/** The task rows, with their named columns under their aliases. */
export function rowsOf(xml) {
  const project = treeOf(elementsOf(xml));
  const aliases = new Map(
    project.ExtendedAttributes[0].ExtendedAttribute.map(({ FieldID, Alias }) => [FieldID, Alias]),
  );
  const calendars = new Map(project.Calendars[0].Calendar.map((calendar) => [calendar.UID, calendar]));
  return project.Tasks[0].Task.slice(1).map((row) => ({
    ...row,
    ...Object.fromEntries(
      (row.ExtendedAttribute ?? []).map(({ FieldID, Value }) => [aliases.get(FieldID), Value]),
    ),
    calendar: calendars.get(row.CalendarUID ?? project.CalendarUID),
  }));
}

/**
 * The early start and the total slack, in minutes, of each row that has a window, by its name.
 * Links must run down the rows. The project's finish is left aside.
 */
export function slackOf(xml) {
  const rows = rowsOf(xml);
  const isElapsed = (format) => format % 2 === 0;
  function tasksIn(row) {
    const inner = rows.filter(({ OutlineNumber }) => `${OutlineNumber}.`.startsWith(`${row.OutlineNumber}.`));
    return inner.filter(({ Summary }) => Summary === '0');
  }
  const links = rows.flatMap((row) =>
    (row.PredecessorLink ?? []).flatMap(({ PredecessorUID, Type, LinkLag, LagFormat }) => {
      const type = ['FF', 'FS', 'SF', 'SS'][Type];
      const link = {
        type,
        lag: LinkLag / 10,
        hours: isElapsed(LagFormat) ? ALWAYS : counterOf(row.calendar),
      };
      const all = tasksIn(rows.find(({ UID }) => UID === PredecessorUID));
      const before = type[0] === 'F' ? all : all.sort((a, b) => wall(a.Start) - wall(b.Start)).slice(0, 1);
      return before.flatMap((from) => tasksIn(row).map((to) => ({ ...link, from, to })));
    }),
  );
  const after = ({ count, minuteAt }, moment, span) =>
    span ? minuteAt(count(moment) + span - 1) + 1 : moment;
  const before = ({ count, minuteAt }, moment, span) => (span ? minuteAt(count(moment) - span) : moment);
  const tasks = rows.filter(({ Summary }) => Summary === '0');
  for (const task of tasks) {
    const [, h, m] = /(\d+)H(\d+)M/.exec(task.Duration);
    const [hours, length] = [
      isElapsed(task.DurationFormat) ? ALWAYS : counterOf(task.calendar),
      60 * h + Number(m),
    ];
    Object.assign(task, { hours, length, S: wall(task.Start), F: wall(task.Finish) });
    if (task.ActualStart || task.ConstraintType !== '4') continue;
    let start = wall(task.ConstraintDate);
    for (const { from, type, lag, hours: own } of links.filter(({ to }) => to === task)) {
      const reached = after(own, from[type[0]], lag);
      start = Math.max(start, type[1] === 'F' ? before(hours, reached, length) : reached);
    }
    Object.assign(task, {
      S: length ? hours.minuteAt(hours.count(start)) : start,
      F: after(hours, start, length),
    });
  }
  const open = tasks.filter((task) => task['Window opens']);
  for (const task of open.toReversed()) {
    const { hours, length } = task;
    let late = hours.count(wall(task.Deadline));
    for (const { to, type, lag, hours: own } of links.filter(({ from, to }) => from === task && to.late)) {
      const limit = hours.count(before(own, to.late[type[1]], lag));
      late = Math.min(late, type[0] === 'F' ? limit : limit + length);
    }
    // A finish is the same until the calendar works again, but a milestone keeps its moment.
    const F = Math.min(length ? Infinity : wall(task.Deadline), hours.minuteAt(late));
    task.late = { F, S: length ? hours.minuteAt(late - length) : F };
    task.slack = late - hours.count(task.F);
  }
  return new Map(open.map(({ Name, S, slack }) => [Name, { start: iso(S), slack }]));
}
