// One revision as it was published: its windows, and its links by the tasks that they join. Reports change none of it.
// As in the engine, a moment is a wall time with several calendars, and otherwise the plan's number. A time is a task's own.
import { Crossing, endOf, leastLag, type Lag } from '../../engine/network/crossing.ts';
import { roleOf, type Role } from '../../engine/network/rules.ts';
import { snap } from '../../engine/network/time.ts';
import { Timeline, Timelines } from '../../engine/network/timeline.ts';
import { publishedReader } from '../../engine/run/published-windows.ts';
import { presentOf } from '../../engine/run/publishing.ts';
import { groupBy } from '../../plan/lookups.ts';
import { NEWEST_PLAN_VERSION, type Plan } from '../../plan/plan.ts';
import { nameOf } from '../../plan/text.ts';
import { calendarOf, ELAPSED, lagCalendarOf } from '../../plan/time/calendars.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import { isoDateTime } from '../../plan/time/wall-time.ts';
import { whenAt, type When } from '../../plan/time/when.ts';
import { wallText } from '../../plan/time/window-text.ts';
import type { Edge } from '../../plan/time/working-time.ts';
import { withClashesSetAside } from '../../plan/versions.ts';
import type { Moment } from '../api.ts';
import type { Edition } from '../publishing/edition.ts';

export type Ends = Record<Edge, number>;

export interface Node {
  /** Whatever its progress. */
  role: Role;
  timeline: Timeline;
  /** Its window, in its own time. */
  first: number;
  last: number;
  /** The moments that the other windows rely on. */
  promised: Ends;
  /** Its own times that are closer than this are the same. */
  tolerance: number;
  into: Arc[];
  outOf: Arc[];
}

export interface Arc {
  key: number;
  from: number;
  to: number;
  gives: Edge;
  holds: Edge;
  crossing: Crossing;
  isHandoff: boolean;
  /** A maximum lag, which runs against its link. */
  isMaximum: boolean;
}

/** Dates are written to the minute, so less than one is rounding. */
const ALMOST_A_MINUTE = 0.999;

export class Board {
  /** The plan as it was sent, and the same in the version that can hold any report. */
  readonly published: Plan;
  readonly plan: Plan;
  readonly labels: string[];
  readonly timeZone: string | undefined;
  readonly clock: Clock;
  readonly timelines: Timelines;
  readonly places: Map<string, number>;
  readonly crewNames: Map<string, string>;
  readonly nodes: Node[];
  readonly arcs: Arc[] = [];
  /** The tasks of each crew in the order of their windows, and all tasks under null. */
  readonly parts: Map<string | null, number[]>;
  readonly dataDate: number;
  /** Moments that are closer than this are the same. */
  readonly tolerance: number;

  constructor({ plan: published, labels, links, finishes, timeZone }: Edition) {
    const plan: Plan = { ...withClashesSetAside(published), version: NEWEST_PLAN_VERSION };
    [this.published, this.plan, this.labels, this.timeZone] = [published, plan, labels, timeZone];
    const [clock, timelines] = [clockOf(plan), new Timelines(plan)];
    [this.clock, this.timelines] = [clock, timelines];
    this.places = new Map(plan.tasks.map(({ id }, at) => [id, at]));
    this.crewNames = new Map(plan.crews.map((crew) => [crew.id, nameOf(crew)]));
    this.dataDate = presentOf(plan);
    const toleranceOn = (dates = clock.dates): number => (dates ? ALMOST_A_MINUTE / dates.unitMinutes : 1e-6);
    this.tolerance = timelines.isSeveral ? ALMOST_A_MINUTE : toleranceOn();

    const [publishedOf, unstarted] = [publishedReader(plan), { ...plan, progress: undefined }];
    const elapsed = timelines.of(ELAPSED.id);
    this.nodes = plan.tasks.map((task, at): Node => {
      const own = timelines.of(calendarOf(plan, task));
      const ofMilestone = task.kind === 'start-milestone' ? new Timeline(own.dates, 'start') : elapsed;
      const timeline = task.duration > 0 ? own : ofMilestone;
      const started = timelines.momentOf(task, 'actualStart');
      const [first, last] = (publishedOf(task) ?? [started ?? 0, started ?? 0]).map((end) =>
        timeline.timeAt(end),
      );
      const promised = {
        start: started ?? timeline.startAt(last),
        finish: finishes[at] ?? timeline.finishAt(snap(last + task.duration)),
      };
      const [role, tolerance] = [roleOf(unstarted, task), toleranceOn(timeline.dates)];
      return { role, timeline, first, last, promised, tolerance, into: [], outOf: [] };
    });

    const add = (
      [from, to]: number[],
      [leaves, reaches]: string[],
      lag: Lag | undefined,
      isMaximum: boolean,
    ): void => {
      const arc: Arc = {
        key: this.arcs.length,
        from,
        to,
        gives: leaves === 'S' ? 'start' : 'finish',
        // A milestone finishes as it starts, so a link to either end holds it back.
        holds: reaches === 'S' || plan.tasks[to].duration === 0 ? 'start' : 'finish',
        crossing: new Crossing(endOf(elapsed, 'S', 0), lag, endOf(this.nodes[to].timeline, reaches, 0)),
        isHandoff: plan.tasks[from].crew !== plan.tasks[to].crew,
        isMaximum,
      };
      for (const list of [this.arcs, this.nodes[from].outOf, this.nodes[to].into]) list.push(arc);
    };
    for (const link of links) {
      const tasks = [link.from, link.to].map((id) => this.places.get(id) as number);
      if (link.from === link.to || tasks.some((at) => this.nodes[at].role === 'level-of-effort')) continue;
      const ends = [...(link.type ?? 'FS')];
      const timeline = timelines.of(lagCalendarOf(plan, link, plan.tasks[tasks[0]]));
      add(tasks, ends, leastLag(timeline, link.lag ?? 0), false);
      if (link.maxLag !== undefined)
        add(tasks.toReversed(), ends.toReversed(), { timeline, amount: -link.maxLag, edge: 'finish' }, true);
    }

    const opening = this.nodes.map(({ timeline, first }) => timeline.startAt(first));
    const all = [...plan.tasks.keys()].sort((a, b) => opening[a] - opening[b]);
    const byCrew = groupBy(all, (at) => plan.tasks[at].crew);
    this.parts = new Map(plan.crews.map(({ id }) => [id, byCrew.get(id) ?? []]));
    this.parts.set(null, all);
  }

  crewOf(task: number): string | null {
    return this.plan.tasks[task].crew ?? null;
  }

  crewNameOf(task: number): string | null {
    return this.crewNames.get(this.crewOf(task) ?? '') ?? null;
  }

  /** The time before which an arc's far end may not lie, when its near end lies at this moment. */
  demand({ crossing }: Arc, moment: number): number {
    return crossing.forward(crossing.tail.timeline.timeAt(moment));
  }

  /** The reverse of `demand`. */
  allowance({ crossing }: Arc, time: number): number {
    return crossing.tail.timeline.startAt(crossing.backward(time));
  }

  momentOf({ time, wall }: When): number {
    return this.timelines.isSeveral ? (wall ?? this.timelines.ofPlan.startAt(time)) : time;
  }

  whenOf(moment: number): When {
    return this.timelines.isSeveral ? whenAt(this.plan, Math.round(moment * 60) / 60) : { time: moment };
  }

  written({ time, wall }: When, edge: Edge): Moment {
    const { clock } = this;
    if (!clock.dates) return { time, text: clock.rounded(time, edge) };
    const exact = wall ?? clock.dates.wallAt(time, edge);
    return { time, date: isoDateTime(exact), text: wallText(clock, exact, edge, 'long') };
  }

  /** One end of a task. A milestone is reached as the work before it ends, not on the morning after. */
  writtenEnd(task: number, end: Edge, moment: number): Moment {
    const { duration, kind } = this.plan.tasks[task];
    return this.written(
      this.whenOf(moment),
      duration > 0 ? end : kind === 'start-milestone' ? 'start' : 'finish',
    );
  }

  /** A range of a task's starts, rounded inwards so that each start that is shown is safe. */
  writtenStarts(task: number, first: number, last: number): [Moment, Moment] {
    const { timeline } = this.nodes[task];
    const ends = timeline.dates ? [first, last] : this.clock.inward([first, last]);
    const [from, to] = ends.map((time) => this.writtenEnd(task, 'start', timeline.startAt(time)));
    return [from, to];
  }
}
