// A level-of-effort task holds nothing up, so it has no arcs, and its dates follow from the finished schedule.
// It starts with the first of the ends that its start is linked to, and ends with the last that its finish is linked to.
import type { Plan } from '../plan/plan.ts';
import { calendarOf, lagCalendarOf } from '../plan/time/calendars.ts';
import { taskLinks } from './network/compile.ts';
import type { Network } from './network/network.ts';
import { snap } from './network/time.ts';
import { timelineOf, Timelines } from './network/timeline.ts';
import type { Windows } from './windows.ts';

/** In the working time of the task's own calendar. */
export interface EffortSpan {
  start: number;
  finish: number;
  /** How much later it ends when the linked tasks take their latest starts than when they take their earliest. */
  float: number;
}

interface Tie {
  /** The end of the level-of-effort task. */
  end: string;
  /** Where that end lies when each task takes one of these starts. */
  timeWith(starts: Float64Array): number;
}

/** By place in the plan. */
export function effortSpans(plan: Plan, network: Network, { first, last }: Windows): Map<number, EffortSpan> {
  const { roles = [], duration, earliest, float, release } = network;
  const ties = new Map(roles.flatMap((role, at) => (role === 'level-of-effort' ? [[at, [] as Tie[]]] : [])));
  if (ties.size === 0) return new Map();
  const timelines = new Timelines(plan);
  const timeOf = (task: number, moment: number): number =>
    timelines.of(calendarOf(plan, plan.tasks[task])).timeAt(moment);
  const actual = (task: number, end: string): number | undefined =>
    plan.progress && timelines.momentOf(plan.tasks[task], end === 'S' ? 'actualStart' : 'actualFinish');

  for (const link of taskLinks(plan, network.bindings).links) {
    const { type = 'FS', lag = 0 } = link;
    const ends = [link.from, link.to].map((id) => network.places.placeOf(id));
    const counter = timelines.of(lagCalendarOf(plan, link, plan.tasks[ends[0]]));
    for (const side of [0, 1]) {
      const [own, other, otherEnd] = [ends[side], ends[1 - side], type[1 - side]];
      if (ties.has(other)) continue;
      const timeline = timelineOf(network, other);
      const timeWith = (starts: Float64Array): number => {
        const planned =
          otherEnd === 'S'
            ? timeline.startAt(starts[other])
            : timeline.finishAt(starts[other] + duration[other]);
        const moment = actual(other, otherEnd) ?? planned;
        return timeOf(
          own,
          lag === 0 ? moment : counter.momentAt(counter.timeAt(moment) + (side ? lag : -lag), 'finish'),
        );
      };
      ties.get(own)?.push({ end: type[side], timeWith });
    }
  }

  const needed = earliest.map((time, task) => time + (float?.[task] ?? 0));
  function spanOf(task: number, own: Tie[]): EffortSpan {
    const endWith = (end: string, starts: Float64Array): number | undefined => {
      const recorded = actual(task, end);
      const times = own.filter((tie) => tie.end === end).map((tie) => tie.timeWith(starts));
      if (recorded !== undefined) return timeOf(task, recorded);
      return times.length === 0
        ? undefined
        : times.reduce((a, b) => (end === 'S' ? Math.min(a, b) : Math.max(a, b)));
    };
    const start = Math.max(
      0,
      endWith('S', first) ?? timeOf(task, timelineOf(network, task).startAt(release[task])),
    );
    const [early, late] = [earliest, needed].map(
      (starts) => endWith('F', starts) ?? endWith('S', starts) ?? start,
    );
    return { start, finish: Math.max(start, endWith('F', last) ?? start), float: snap(late - early) };
  }
  return new Map([...ties].map(([task, own]) => [task, spanOf(task, own)]));
}
