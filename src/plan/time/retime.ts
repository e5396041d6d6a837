// Changing a plan's unit or calendar, without changing what its times mean.
import { changed, mapped } from '../edits.ts';
import { MAX_TIME } from '../limits.ts';
import type { Calendar, Plan, Unit } from '../plan.ts';
import { refuse } from '../problems.ts';
import { countOf } from '../text.ts';
import { clockOf } from './clock.ts';
import type { Edge } from './working-time.ts';

/** `noun` says what the time is, such as "due date". */
type Convert = (time: number, edge: Edge, noun: string) => number;

/** `moment` converts points in time, and `span` lengths of it. */
function retimed(plan: Plan, moment: Convert, span: (length: number) => number): Plan {
  const bounded = (value: number): number =>
    Math.abs(value) <= MAX_TIME
      ? value
      : refuse(`A time would be above the limit of ${MAX_TIME.toLocaleString('en')}.`);
  const at = (time: number | undefined, edge: Edge, noun: string): number | undefined =>
    time === undefined ? time : bounded(moment(time, edge, noun));
  const lasting = (length: number | undefined): number | undefined =>
    length === undefined ? length : bounded(span(length));
  return changed(plan, {
    deadline: at(plan.deadline, 'finish', 'the deadline'),
    now: at(plan.now, 'start', 'the present time of the run'),
    tasks: mapped(plan.tasks, (task) =>
      changed(task, {
        duration: lasting(task.duration),
        // A release of 0 is none, and must not become one.
        release: task.release && at(task.release, 'start', 'release'),
        due: at(task.due, 'finish', 'due date'),
        chosenStart: at(task.chosenStart, 'start', 'chosen start'),
        published: task.published?.map((time) => at(time, 'start', 'published time')) as
          [number, number] | undefined,
        actualStart: at(task.actualStart, 'start', 'actual start date'),
        actualFinish: at(task.actualFinish, 'finish', 'actual finish date'),
      }),
    ),
    links: mapped(plan.links, (link) =>
      changed(link, {
        lag: lasting(link.lag),
        maxLag: lasting(link.maxLag),
        pinnedHandoff: at(link.pinnedHandoff, 'finish', 'pinned hand-off'),
      }),
    ),
  });
}

/** 16 hours become 2 days. Plain units have no length, so to or from them the numbers stay. */
export function withUnit(plan: Plan, unit: Unit | undefined): Plan {
  const { unit: old, minutes } = clockOf(plan);
  const next = changed(plan, { unit });
  if (!old || !unit || old === unit) return next;
  const convert = (value: number): number => {
    const exact = (value * minutes[old]) / minutes[unit];
    const short = Number(exact.toPrecision(12));
    // A third of an hour must come back as 20 minutes, so only noise is rounded off.
    return Math.abs(short - exact) <= 1e-14 * Math.abs(exact) ? short : exact;
  };
  return retimed(next, convert, convert);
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
  const before = clockOf(plan);
  // Without its calendar a plan of days would lose its unit.
  const next = changed(plan, { calendar, unit: before.unit ?? (calendar && 'day') });
  const [from, to] = [before.dates, clockOf(next).dates];
  if (!keepDates || !from || !to) return { plan: next };
  const early = new Map<string, number>();
  const kept = retimed(
    next,
    (time, edge, noun) => {
      const moved = to.timeAt(from.wallAt(time, edge));
      if (moved < 0) early.set(noun, (early.get(noun) ?? 0) + 1);
      // A wall time is rounded to the second, which must not disturb a time that has not moved.
      return Math.abs(moved - time) * to.unitMinutes * 60 <= 0.5 ? time : Math.max(0, moved);
    },
    (length) => length,
  );
  const named = [...early].map(([noun, count]) => (noun.startsWith('the ') ? noun : countOf(count, noun)));
  return { plan: kept, beforeStart: new Intl.ListFormat('en-GB').format(named) || undefined };
}
