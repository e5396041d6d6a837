// Judges a schedule's dates by listing every working minute. It uses nothing from the engine, so it can judge it.
// The plan needs a calendar, a unit of minutes or hours, and times that are whole minutes.
import { iso, wall, workingMinutes } from './calendars.ts';
import { drawer } from './make-plan.ts';

const DAYS_BEFORE = 28;
const DAYS_IN_ALL = 400;
const ALWAYS = Object.fromEntries(
  ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'].map((day) => [day, ['00:00-24:00']]),
);
const known = new Map();

/** A calendar's working minutes, and for every minute on the wall how many of them lie before it. */
function listOf({ start, week, holidays, specialDays }) {
  const key = JSON.stringify([start, week, holidays, specialDays]);
  if (!known.has(key)) {
    const first = wall(start.slice(0, 10)) - DAYS_BEFORE * 1440;
    const calendar = { start: iso(first), week, holidays, specialDays };
    const perWeek = workingMinutes(calendar, 7 * 1440).filter((minute) => minute < first + 7 * 1440).length;
    const minutes = Int32Array.from(workingMinutes(calendar, Math.ceil((perWeek * DAYS_IN_ALL) / 7)));
    const before = new Int32Array(minutes[minutes.length - 1] - first + 1);
    for (let at = 0, count = 0; at < before.length; at++) {
      before[at] = count;
      if (minutes[count] === first + at) count++;
    }
    const count = (moment) => before[Math.min(before.length - 1, Math.max(0, moment - first))];
    known.set(key, { minutes, count, startOf: (at) => minutes[at], finishOf: (at) => minutes[at - 1] + 1 });
  }
  return known.get(key);
}

/** The plan's rules, stated for one set of starts. A start is a wall time; for a started task, that of its remaining work. */
export function wallClock(plan) {
  const unit = { minute: 1, hour: 60 }[plan.unit];
  const { start } = plan.calendar;
  const hoursOf = (id) =>
    listOf({
      ...(id === 'elapsed'
        ? { week: ALWAYS }
        : (plan.calendars?.find((each) => each.id === id) ?? plan.calendar)),
      start,
    });
  const calendarOf = (task) => task.calendar ?? plan.crews.find(({ id }) => id === task.crew)?.calendar;
  const isSeveral = [...plan.crews, ...plan.tasks, ...plan.links].some(
    (each) => each.calendar ?? each.lagCalendar,
  );
  const office = hoursOf('plan');
  function moment(record, field, edge) {
    if (record[field] === undefined) return undefined;
    if (record.exactDates?.[field]) return wall(record.exactDates[field]);
    const at = office.count(wall(start)) + Math.round(record[field] * unit);
    return edge === 'finish' && record[field] > 0 ? office.finishOf(at) : office.startOf(at);
  }
  const now = plan.progress ? moment(plan, 'now', 'start') : wall(start);
  const groupsOf = (item) => {
    const group = plan.groups?.find(({ id }) => id === item.group);
    return group ? [group, ...groupsOf(group)] : [];
  };

  const tasks = plan.tasks.map((task, at) => {
    const own = hoursOf(calendarOf(task));
    const actual = plan.progress
      ? { S: moment(task, 'actualStart', 'start'), F: moment(task, 'actualFinish', 'finish') }
      : {};
    const isStarted = actual.S !== undefined;
    const left = () => Math.max(0, task.duration * unit - (own.count(now) - own.count(actual.S)));
    const work = Math.round(
      actual.F !== undefined
        ? 0
        : !isStarted
          ? task.duration * unit
          : task.remaining === undefined
            ? left()
            : task.remaining * unit,
    );
    const keepsHours = work > 0 || !isSeveral || (task.kind === 'start-milestone' && !isStarted);
    const hours = keepsHours ? own : hoursOf('elapsed');
    const limits = [task, ...groupsOf(task)];
    const releases = isStarted
      ? [actual.F === undefined ? moment(task, 'resume', 'start') : now]
      : limits.map((each) => moment(each, 'release', 'start'));
    const finish = moment(task, 'mandatoryFinish', 'finish');
    const mandatory = isStarted
      ? undefined
      : finish === undefined
        ? moment(task, 'mandatoryStart', 'start')
        : hours.startOf(hours.count(finish) - work);
    const floor = plan.progress ? now : own.startOf(own.count(now));
    return {
      ...task,
      at,
      actual,
      isStarted,
      work,
      hours,
      own,
      isMandatory: mandatory !== undefined,
      release:
        mandatory === undefined
          ? Math.max(floor, ...releases.map((each) => each ?? floor))
          : Math.max(now, mandatory),
      due: Math.min(...limits.map((each) => moment(each, 'due', 'finish') ?? Infinity)),
      end: (end, from) => (end === 'F' && work > 0 ? hours.finishOf(hours.count(from) + work) : from),
    };
  });
  const working = tasks.filter(({ kind }) => kind !== 'level-of-effort');
  const membersOf = (id) =>
    working.filter((task) => task.id === id || groupsOf(task).some((group) => group.id === id));
  const links = plan.links.map((link) => {
    const from = plan.tasks.find(({ id }) => id === link.from);
    return {
      type: 'FS',
      lag: 0,
      ...link,
      tails: membersOf(link.from),
      heads: membersOf(link.to),
      hours: hoursOf(link.lagCalendar ?? (from && calendarOf(from))),
    };
  });

  /** Whether the least lag holds between two tasks. A finish counts in its own task's working time. */
  function holds({ type, lag, hours }, tail, head, starts) {
    if (head.isStarted && plan.progress === 'override') return true;
    let minutes = Math.round(lag * unit);
    const actual = tail.actual[type[0]];
    if (actual !== undefined) minutes = Math.max(0, minutes - (hours.count(now) - hours.count(actual)));
    if (tail.actual.F !== undefined && head.actual.F !== undefined) minutes = 0;
    const isPaused =
      type[0] === 'S' && tail.isStarted && tail.hours.count(starts[tail.at]) === tail.hours.count(now);
    const leaves = isPaused ? now : tail.end(type[0], starts[tail.at]);
    const needed =
      minutes === 0 ? leaves : hours[minutes > 0 ? 'finishOf' : 'startOf'](hours.count(leaves) + minutes);
    return head.hours.count(head.end(type[1], starts[head.at])) >= head.hours.count(needed);
  }

  const reaches = (link, head, starts) =>
    link.tails.length === 0 ||
    link.tails[link.type[0] === 'S' ? 'some' : 'every']((tail) => holds(link, tail, head, starts));

  function keepsMaxLag({ type, maxLag, hours, tails: [tail], heads: [head] }, starts) {
    if (maxLag === undefined || !tail || !head || head.actual[type[1]] !== undefined) return true;
    const leaves = tail.actual[type[0]] ?? tail.end(type[0], starts[tail.at]);
    return hours.count(head.end(type[1], starts[head.at])) - hours.count(leaves) <= maxLag * unit;
  }

  /**
   * Moves each task on, a minute at a time, until no link pushes it. Undefined if that takes more than `days`.
   * A link to the finish of a group of several tasks is left out.
   */
  function earliestStarts({ days = 200, added = [] } = {}) {
    const starts = tasks.map(({ hours, release }) => hours.startOf(hours.count(release)));
    const extra = added.map(({ from, to }) => ({
      type: 'FS',
      lag: 0,
      tails: membersOf(from),
      heads: membersOf(to),
      hours: office,
    }));
    for (let hasMoved = true; hasMoved;) {
      hasMoved = false;
      for (const task of working.filter(({ isMandatory }) => !isMandatory)) {
        const into = [...links, ...extra].filter(
          ({ type, heads }) => heads.includes(task) && (type[1] === 'S' || heads.length === 1),
        );
        const outOf = task.isStarted ? [] : links.filter(({ tails }) => tails[0] === task);
        while (
          !into.every((link) => reaches(link, task, starts)) ||
          !outOf.every((link) => keepsMaxLag(link, starts))
        ) {
          starts[task.at] = task.hours.startOf(task.hours.count(starts[task.at]) + 1);
          if (!(starts[task.at] < now + days * 1440)) return undefined;
          hasMoved = true;
        }
      }
    }
    return starts;
  }

  function overloads(starts) {
    const running = working.filter(({ work }) => work > 0);
    const pools = [
      ...plan.crews.map((crew) => ({ ...crew, use: (task) => Number(task.crew === crew.id) })),
      ...(plan.resources ?? []).map((resource) => ({
        ...resource,
        use: (task) => task.demands?.[resource.id] ?? 0,
      })),
    ];
    return pools.flatMap(({ id, capacity = Infinity, capacityPeriods = [], use }) => {
      const periods = capacityPeriods.map((each) => ({
        ...each,
        from: moment(each, 'from', 'start'),
        until: moment(each, 'until', 'finish'),
      }));
      const isOver = (time) => {
        const busy = running.filter(
          (task) => use(task) > 0 && starts[task.at] <= time && time < task.end('F', starts[task.at]),
        );
        const limit = Math.min(
          capacity,
          ...periods.filter(({ from, until }) => from <= time && time < until).map((each) => each.capacity),
        );
        return (
          busy.some((task) => !task.isStarted && !task.isMandatory) &&
          busy.reduce((load, task) => load + use(task), 0) > limit
        );
      };
      const time = [...running.map(({ at }) => starts[at]), ...periods.map(({ from }) => from)].find(isOver);
      return time === undefined ? [] : `${id} is overloaded at ${iso(time)}`;
    });
  }

  /** What these starts break. `excused` names the tasks that may be late and the links that may be broken. */
  function broken(starts, deadline, excused = { tasks: [], links: [] }) {
    const found = plan.ignoreCapacity ? [] : overloads(starts);
    for (const { id, at, hours, work, release, due, isMandatory, actual, end } of working) {
      const early = hours.count(release) - hours.count(starts[at]);
      if (work > 0 && hours.startOf(hours.count(starts[at])) !== starts[at])
        found.push(`${id} starts in time off`);
      if (early > 0 || (isMandatory && early < 0)) found.push(`${id} starts at ${iso(starts[at])}`);
      const limit = Math.min(due, deadline);
      const [finish, last] = [end('F', starts[at]), limit].map((time) =>
        isSeveral ? time : office.count(time),
      );
      if (actual.F === undefined && finish > last && !excused.tasks.includes(id)) found.push(`${id} is late`);
    }
    links.forEach((link, at) => {
      const heads = excused.links.includes(at)
        ? link.heads.map((head) => head.isMandatory || reaches(link, head, starts))
        : link.heads.map((head) => reaches(link, head, starts));
      if (heads.length > 0 && !heads[link.type[1] === 'F' ? 'some' : 'every'](Boolean))
        found.push(`link ${at} is broken`);
      if (!excused.links.includes(at) && !keepsMaxLag(link, starts)) found.push(`link ${at} is stretched`);
    });
    return found;
  }

  return { tasks, links, now, isSeveral, office, earliestStarts, broken, holds };
}

/**
 * What some choice of dates from the schedule's windows breaks. It tries each task at one end with the rest at the
 * other, and some random minutes. A task may be late only if it has no width, and the schedule says that something is.
 */
export function brokenOnWallClock(plan, schedule, draws = 20) {
  const { tasks, now, broken } = wallClock(plan);
  const entries = tasks.map(({ id }) => schedule.tasks.find((each) => each.id === id));
  const ranges = tasks.map(({ isStarted }, at) => {
    const { window, resume } = entries[at].dates;
    return isStarted ? [0, 1].map(() => (resume ? wall(resume) : now)) : window.map(wall);
  });
  const draw = drawer(1);
  const anyMinute = ({ hours }, at) => {
    const [first, last] = ranges[at];
    return first === last ? first : hours.startOf(draw(hours.count(first), hours.count(last)));
  };
  const choices = [
    ...[0, 1].map((end) => ranges.map((range) => range[end])),
    ...[0, 1].flatMap((end) =>
      tasks.map((_, own) => ranges.map((range, at) => range[at === own ? end : 1 - end])),
    ),
    ...Array.from({ length: draws }, () => tasks.map(anyMinute)),
  ];
  const excused = {
    tasks: schedule.late?.length
      ? tasks.filter((_, at) => ranges[at][0] === ranges[at][1]).map(({ id }) => id)
      : [],
    links: schedule.overruledLinks ?? [],
  };
  return [...new Set(choices.flatMap((starts) => broken(starts, wall(schedule.dates.deadline), excused)))];
}
