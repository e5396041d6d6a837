// Calendars, progress and constraints, applied while a plan is compiled. What is left for the solvers is the usual
// network of releases, due dates and arcs. docs/method.md states the rules.
import { limitFinder } from '../../plan/groups.ts';
import { isPlainLink, PLAN_VERSION, type Group, type Link, type Plan, type Task } from '../../plan/plan.ts';
import {
  calendarOf,
  clockFor,
  ELAPSED,
  hasSeveralCalendars,
  lagCalendarOf,
} from '../../plan/time/calendars.ts';
import { wallOfMoment, type Moment } from '../../plan/time/moments.ts';
import { endOf, leastLag, stepBetween, type Crossing, type End, type Step } from './crossing.ts';
import { noise, snap } from './time.ts';
import { INSTANT, Timeline, Timelines } from './timeline.ts';

/**
 * What a node stands for. The node of a started task is its remaining work. That of a finished task lasts no time, and
 * passes on the dates of predecessors that it overtook. That of a level-of-effort task has no arcs and no duration.
 */
export type Role = 'open' | 'mandatory' | 'started' | 'finished' | 'level-of-effort';

/** A link whose far end cannot be pushed, so that it can only limit how late its near end starts. */
export interface Cap {
  task: number;
  link: number;
  latest: (earliest: Float64Array) => number;
  /** It limits nothing once it is missed. */
  lapses?: boolean;
}

export interface NodeRules {
  role: Role;
  timeline: Timeline;
  duration: number;
  release: number;
  due: number;
}

/** Whether anything in the plan is beyond tasks, links and limits on one calendar. */
export function hasRules(plan: Plan): boolean {
  if (plan.version === PLAN_VERSION) return false;
  return (
    plan.progress !== undefined ||
    hasSeveralCalendars(plan) ||
    (plan.groups ?? []).some(({ release, due }) => (release ?? due) !== undefined) ||
    plan.tasks.some(
      (task) =>
        task.asLateAsPossible || (task.kind ?? task.mandatoryStart ?? task.mandatoryFinish) !== undefined,
    )
  );
}

export function roleOf({ version, progress }: Plan, task: Task): Role {
  if (version === PLAN_VERSION) return 'open';
  if (task.kind === 'level-of-effort') return 'level-of-effort';
  if (progress && task.actualStart !== undefined)
    return task.actualFinish !== undefined || task.duration === 0 ? 'finished' : 'started';
  return (task.mandatoryStart ?? task.mandatoryFinish) === undefined ? 'open' : 'mandatory';
}

export class Rules {
  readonly nodes: NodeRules[];
  readonly timelines: Timelines;
  readonly caps: Cap[] = [];
  /** The places of the links that recorded work has broken. */
  readonly overruled: number[] = [];
  private readonly plan: Plan;
  /** The data date. Without progress it lies before everything. */
  private readonly now: number;

  constructor(plan: Plan) {
    this.plan = plan;
    this.timelines = new Timelines(plan);
    this.now = plan.progress ? (this.timelines.momentOf(plan, 'now') ?? this.lastRecorded()) : -Infinity;
    const limitsOn = limitFinder(plan);
    this.nodes = plan.tasks.map((task) => this.nodeOf(task, limitsOn(task)));
  }

  /** Calls `add` with each arc that the link needs. `i` and `j` are the places of its tasks. */
  addLink(
    link: Link,
    at: number,
    i: number,
    j: number,
    add: (from: number, to: number, source: number, gap: number, crossing?: Crossing) => void,
  ): void {
    const { plan, nodes } = this;
    if (nodes[i].role === 'level-of-effort' || nodes[j].role === 'level-of-effort') return;
    const { type = 'FS', lag = 0, maxLag } = link;
    const calendar = lagCalendarOf(plan, link, plan.tasks[i]);
    const counter = this.timelines.of(calendar);
    const tail = endOf(nodes[i].timeline, type[0], nodes[i].duration);
    // A day task may start beside a night task that is under way, without waiting for the evening.
    if (nodes[i].role === 'started' && type[0] === 'S')
      tail.paused = { time: tail.timeline.timeAt(this.now), moment: this.now };
    const head = endOf(nodes[j].timeline, type[1], nodes[j].duration);
    const [left, reached] = [this.actualEnd(i, type[0]), this.actualEnd(j, type[1])];
    if (reached !== undefined && !this.wasKept(link, counter, left, reached)) this.overruled.push(at);

    const place = (from: number, to: number, source: number, step: Step, isFixed: boolean): void => {
      // A task's link to itself holds for every start or for none, unless calendars make it depend on the start.
      if (from === to && !step.crossing && step.gap <= noise(0) && !(source >= 0 && isPlainLink(link)))
        return;
      if (!isFixed || from === to) return add(from, to, source, step.gap, step.crossing);
      const latest = (earliest: Float64Array): number =>
        step.crossing?.backward(earliest[to]) ?? snap(earliest[to] - step.gap);
      this.caps.push({
        task: from,
        link: at,
        latest,
        lapses: source >= 0 && plan.tasks[to].kind === 'manual',
      });
    };

    if (!(plan.progress === 'override' && this.hasStarted(j))) {
      // Some tools record actual dates after the data date, and then the whole lag is still to come.
      if (left !== undefined && left > this.now && nodes[j].role !== 'mandatory' && reached === undefined) {
        const whole = leastLag(counter, lag);
        const moment = whole ? counter.momentAt(counter.timeAt(left) + lag, whole.edge) : left;
        nodes[j].release = Math.max(nodes[j].release, snap(head.timeline.timeAt(moment) - head.offset));
      }
      const isSpent = nodes[i].role === 'finished' && nodes[j].role === 'finished';
      const rest =
        left === undefined ? lag : isSpent ? 0 : Math.max(0, lag - this.passedSince(i, type[0], calendar));
      place(i, j, at, stepBetween(tail, leastLag(counter, rest), head), nodes[j].role === 'mandatory');
    }
    if (maxLag === undefined || reached !== undefined) return;
    if (left !== undefined) {
      const latest = lastStartBy(head, counter.startAt(counter.timeAt(left) + maxLag));
      this.caps.push({ task: j, link: at, latest: () => latest });
    } else {
      const step = stepBetween(
        head,
        { timeline: counter, amount: -maxLag, edge: 'finish' },
        tail,
        'next-shift',
      );
      place(j, i, ~at, step, nodes[i].role !== 'open');
    }
  }

  private nodeOf(task: Task, limits: Group[]): NodeRules {
    const { plan, timelines, now } = this;
    const role = roleOf(plan, task);
    const duration =
      role === 'started'
        ? this.remainingOf(task)
        : role === 'open' || role === 'mandatory'
          ? task.duration
          : 0;
    const own = timelines.of(calendarOf(plan, task));
    const waitsForWork = task.kind === 'start-milestone' && role !== 'finished';
    // What takes no time keeps the moment of what drives it, so it counts on the calendar that never stops.
    const timeline =
      duration > 0 ? own : waitsForWork ? new Timeline(own.dates, 'start') : timelines.of(ELAPSED.id);
    const timeOf = (record: object, field: Moment): number =>
      timeline.timeAt(timelines.momentOf(record, field) ?? -Infinity);

    let release = Math.max(0, timeline.timeAt(plan.progress ? now : own.startAt(0)));
    let due = Infinity;
    if (role === 'finished' || role === 'level-of-effort') return { role, timeline, duration, release, due };
    for (const record of limits) {
      if (role === 'open') release = Math.max(release, timeOf(record, 'release'));
      due = Math.min(due, timeline.lastFinishBy(timelines.momentOf(record, 'due') ?? Infinity));
    }
    if (role === 'started') {
      const begun = task.remaining === undefined ? timeOf(task, 'actualStart') : 0;
      release = Math.max(release, begun, timeOf(task, 'resume'));
    } else if (role === 'mandatory') {
      const start = Math.max(
        timeOf(task, 'mandatoryStart'),
        snap(timeOf(task, 'mandatoryFinish') - duration),
      );
      release = Math.max(0, timeline.timeAt(now), start);
    } else if (task.chosenStart !== undefined) {
      const start = Math.max(timeOf(task, 'chosenStart'), timeline.timeAt(now));
      release = Math.max(release, start);
      due = Math.min(due, snap(start + duration));
    }
    return { role, timeline, duration, release, due };
  }

  private lastRecorded(): number {
    const { plan, timelines } = this;
    return plan.tasks.reduce(
      (last, task) =>
        Math.max(
          last,
          timelines.momentOf(task, 'actualFinish') ?? timelines.momentOf(task, 'actualStart') ?? last,
        ),
      timelines.ofPlan.startAt(0),
    );
  }

  private remainingOf(task: Task): number {
    return (
      task.remaining ??
      Math.max(0, snap(task.duration - this.workedSince(task, 'actualStart', calendarOf(this.plan, task))))
    );
  }

  private hasStarted(task: number): boolean {
    return this.nodes[task].role === 'started' || this.nodes[task].role === 'finished';
  }

  /** The field that records one end of a task, if that end has happened. */
  private actualField(task: number, end: string): 'actualStart' | 'actualFinish' | undefined {
    if (end === 'S' ? !this.hasStarted(task) : this.nodes[task].role !== 'finished') return undefined;
    return end === 'S' || this.plan.tasks[task].actualFinish === undefined ? 'actualStart' : 'actualFinish';
  }

  private actualEnd(task: number, end: string): number | undefined {
    const field = this.actualField(task, end);
    return field && this.timelines.momentOf(this.plan.tasks[task], field);
  }

  private passedSince(task: number, end: string, calendar: string | undefined): number {
    return this.workedSince(this.plan.tasks[task], this.actualField(task, end) ?? 'actualStart', calendar);
  }

  /** The working time from an actual date up to the data date. Even with one calendar that date may lie before time 0. */
  private workedSince(
    task: Task,
    field: 'actualStart' | 'actualFinish',
    calendar: string | undefined,
  ): number {
    const { dates } = clockFor(this.plan, calendar);
    const then = dates
      ? dates.timeAt(wallOfMoment(this.plan, task, field) as number)
      : (task[field] as number);
    return Math.max(0, snap(this.timelines.of(calendar).timeAt(this.now) - then));
  }

  /** Whether the actual dates at a link's two ends are as far apart as it asks. */
  private wasKept(
    { lag = 0, maxLag = Infinity }: Link,
    counter: Timeline,
    left: number | undefined,
    reached: number,
  ): boolean {
    if (left === undefined) return false;
    const delay = counter.timeAt(reached) - counter.timeAt(left);
    return delay >= lag - INSTANT && delay <= maxLag + INSTANT;
  }
}

function lastStartBy({ timeline, offset, edge }: End, moment: number): number {
  return snap(timeline.lastTimeBy(moment, edge) - offset);
}
