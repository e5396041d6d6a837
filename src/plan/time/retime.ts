// Changing a plan's unit or calendar, without changing what its times mean.
import { withoutCalendars } from '../calendar-edits.ts';
import { changed, mapped } from '../edits.ts';
import { MAX_TIME } from '../limits.ts';
import type { Calendar, Crew, Link, Plan, Resource, Task, Unit } from '../plan.ts';
import { refuse } from '../problems.ts';
import { countOf } from '../text.ts';
import { calendarOf, clockFor } from './calendars.ts';
import { clockOf } from './clock.ts';
import { spanValue } from './durations.ts';
import { calendarOfLag, isElapsed } from './elapsed.ts';
import { MOMENT_EDGES, wallOfMoment, withMoments, type Moment } from './moments.ts';
import { parseIso } from './wall-time.ts';
import { keepsWallTimes, withWhen, type Dated, type MomentKey, type When } from './when.ts';

/** Each kind of record's moments, and what a notice calls them. */
const MOMENTS = {
  plan: { deadline: 'the deadline', now: 'the data date' },
  task: {
    release: 'release',
    due: 'due date',
    chosenStart: 'chosen start',
    actualStart: 'actual start date',
    actualFinish: 'actual finish date',
    resume: 'resume date',
    mandatoryStart: 'mandatory start',
    mandatoryFinish: 'mandatory finish date',
  },
  group: { release: 'release', due: 'due date' },
  link: { pinnedHandoff: 'pinned hand-off' },
  period: { from: 'capacity date', until: 'capacity date' },
};

export interface Retiming {
  /** Gives a moment's new place, or undefined to remove it. `wall` is absent in a plan without dates. */
  moment: (when: When, moment: Moment, noun: string) => When | undefined;
  /** Converts a length of time that counts on this calendar. */
  span: (length: number, calendar: string | undefined) => number;
}

/** The plan's records with their times converted, in the unit and the calendar of `timing`. */
export function retimed(
  plan: Plan,
  timing: Pick<Plan, 'unit' | 'calendar'>,
  { moment, span }: Retiming,
): Plan {
  const next = changed<Plan>(plan, timing);
  const bounded = (value: number): number =>
    Math.abs(value) <= MAX_TIME
      ? value
      : refuse(`A time would be above the limit of ${MAX_TIME.toLocaleString('en')}.`);
  const lasting = (length: number | undefined, calendar: string | undefined): number | undefined =>
    length === undefined ? length : bounded(span(length, calendar));

  function moved(record: Dated, key: Moment, time: number, noun: string): When | undefined {
    const when = moment({ time, wall: plan.calendar && wallOfMoment(plan, record, key) }, key, noun);
    return when && { ...when, time: bounded(when.time) };
  }

  function withMomentsMoved<T extends Dated>(record: T, nouns: Partial<Record<MomentKey, string>>): T {
    let result = record;
    for (const name in nouns) {
      const [key, time] = [name as MomentKey, record[name as MomentKey]];
      // A release of 0 is none, and must not become one.
      if (typeof time !== 'number' || (key === 'release' && time === 0 && !record.exactDates)) continue;
      result = withWhen(next, result, key, moved(record, key, time, nouns[key] as string));
    }
    return result;
  }

  function withPublishedMoved(task: Task): Task {
    if (!task.published) return task;
    const [first, last] = (['publishedFirst', 'publishedLast'] as const).map(
      (key, end) => moved(task, key, task.published?.[end] ?? 0, 'published time') ?? { time: 0 },
    );
    if (first.wall !== undefined && last.wall !== undefined)
      return withMoments(next, task, { publishedFirst: first.wall, publishedLast: last.wall });
    const undated =
      task.exactDates && withMoments(plan, task, { publishedFirst: undefined, publishedLast: undefined });
    return { ...(undated ?? task), published: [first.time, last.time] };
  }

  function retimedTask(task: Task): Task {
    const [calendar, { estimate }] = [calendarOf(plan, task), task];
    return changed(withPublishedMoved(withMomentsMoved(task, MOMENTS.task)), {
      duration: lasting(task.duration, calendar),
      remaining: lasting(task.remaining, calendar),
      enough: lasting(task.enough, calendar),
      estimate:
        estimate &&
        changed(estimate, { low: lasting(estimate.low, calendar), high: lasting(estimate.high, calendar) }),
    });
  }
  const retimedLink = (link: Link): Link => {
    const calendar = link.lag || link.maxLag ? calendarOfLag(plan, link) : undefined;
    return changed(withMomentsMoved(link, MOMENTS.link), {
      lag: lasting(link.lag, calendar),
      maxLag: lasting(link.maxLag, calendar),
    });
  };
  const retimedPool = <T extends Crew | Resource>(pool: T): T =>
    changed<Resource>(pool, {
      capacityPeriods:
        pool.capacityPeriods &&
        mapped(pool.capacityPeriods, (each) => withMomentsMoved(each, MOMENTS.period)),
    }) as T;

  return changed(withMomentsMoved(next, MOMENTS.plan), {
    step: lasting(plan.step, undefined),
    enough: lasting(plan.enough, undefined),
    crews: mapped(plan.crews, retimedPool),
    resources: plan.resources && mapped(plan.resources, retimedPool),
    groups: plan.groups && mapped(plan.groups, (group) => withMomentsMoved(group, MOMENTS.group)),
    tasks: mapped(plan.tasks, retimedTask),
    links: mapped(plan.links, retimedLink),
  });
}

/** A third of an hour must come back as 20 minutes, so only noise is rounded off. */
export function scaled(value: number, from: number, to: number): number {
  const exact = (value * from) / to;
  const short = Number(exact.toPrecision(12));
  return Math.abs(short - exact) <= 1e-14 * Math.abs(exact) ? short : exact;
}

/** A moment keeps its wall time only where its number on the plan's calendar would lose it. */
export function ifLost(plan: Plan, { time, wall }: When, moment: Moment): number | undefined {
  const shown = clockOf(plan).dates?.wallAt(time, MOMENT_EDGES[moment]);
  return wall !== undefined && shown !== undefined && Math.abs(shown - wall) >= 1 / 120 ? wall : undefined;
}

/** 16 hours become 2 days. Plain units have no length, so to or from them the numbers stay. */
export function withUnit(plan: Plan, unit: Unit | undefined): Plan {
  const old = clockOf(plan).unit;
  if (!old || !unit || old === unit) return changed(plan, { unit });
  const span: Retiming['span'] = (length, calendar) => {
    const { minutes } = clockFor(plan, calendar);
    return scaled(length, minutes[old], minutes[unit]);
  };
  const moment: Retiming['moment'] = (when, key) => ({
    time: span(when.time, undefined),
    wall: ifLost(plan, when, key),
  });
  return retimed(plan, { unit }, { moment, span });
}

/** Every number stays, and so means another length of time and another date. */
export function withUnitLabel(plan: Plan, unit: Unit): Plan {
  return retimed(plan, { unit }, { moment: ({ time }) => ({ time }), span: (length) => length });
}

/** Without dates there are no further calendars. Elapsed time becomes the working time that it holds on average. */
export function withoutDates(plan: Plan): Plan {
  const clock = clockOf(plan);
  const span: Retiming['span'] = (amount, calendar) =>
    isElapsed(calendar) ? spanValue({ parts: [{ amount }], isElapsed: true }, clock) : amount;
  // Without its calendar a plan of days would lose its unit.
  const timing = { calendar: undefined, unit: clock.unit };
  return withoutCalendars(retimed(plan, timing, { moment: ({ time }) => ({ time }), span }), () => true);
}

/**
 * With `keepDates`, the deadline, releases and other moments stay on their dates. A plan has no time before its
 * start, so those that lie before the new start move to it. `beforeStart` names them, as in "the deadline and 2 releases".
 */
export function withCalendar(
  plan: Plan,
  calendar: Calendar | undefined,
  keepDates: boolean,
): { plan: Plan; beforeStart?: string } {
  if (!calendar) return { plan: withoutDates(plan) };
  const timing = { calendar, unit: clockOf(plan).unit ?? 'day' };
  const to = clockOf(timing).dates;
  if (!plan.calendar || !to) return { plan: changed<Plan>(plan, timing) };
  const [oldStart, start] = [plan.calendar, calendar].map((each) => parseIso(each.start) as number);
  const isSeveral = keepsWallTimes(plan);
  const early = new Map<string, number>();

  const moment: Retiming['moment'] = (when, key, noun) => {
    if (!keepDates) return { time: when.time };
    const wall = when.wall as number;
    const time = to.timeAt(wall);
    // An imported plan may record work from before its own start.
    if (wall < oldStart && ifLost(plan, when, key) !== undefined) return { time: Math.max(0, time), wall };
    if (time < 0) early.set(noun, (early.get(noun) ?? 0) + 1);
    if (isSeveral && wall >= start) return { time: Math.max(0, time), wall };
    // A wall time is rounded to the second, which must not disturb a time that has not moved.
    return { time: Math.abs(time - when.time) * to.unitMinutes * 60 <= 0.5 ? when.time : Math.max(0, time) };
  };
  const kept = retimed(plan, timing, { moment, span: (length) => length });
  const named = [...early].map(([noun, count]) => (noun.startsWith('the ') ? noun : countOf(count, noun)));
  return { plan: kept, beforeStart: new Intl.ListFormat('en-GB').format(named) || undefined };
}
