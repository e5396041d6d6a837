// The network's rules let recorded work overrule a link as soon as its far end has happened. A run goes further, for
// the sake of what it promised: a link that can still be kept becomes a bound on the task that has yet to start.
import type { Link, Plan } from '../../plan/plan.ts';
import { calendarOf, ELAPSED, lagCalendarOf } from '../../plan/time/calendars.ts';
import type { CompiledPlan } from '../network/compile.ts';
import { endOf, leastLag, stepBetween, type End, type Step } from '../network/crossing.ts';
import { noise, snap } from '../network/time.ts';
import { timelineOf, Timelines } from '../network/timeline.ts';
import { momentWriter, openBounds } from '../with-bounds.ts';
import { publishedWindows } from './published-windows.ts';

/** One end of a task, and the start that goes with it. An end that has happened is a moment, and has no offset. */
interface TimedEnd extends End {
  start: number;
  isActual: boolean;
}

const ahead = ({ gap, crossing }: Step, start: number): number =>
  crossing?.forward(start) ?? snap(start + gap);
const behind = ({ gap, crossing }: Step, start: number): number =>
  crossing?.backward(start) ?? snap(start - gap);
const exceeds = (time: number, limit: number): boolean => time > limit + 100 * noise(limit);

/** Reads the links of a plan that follows its progress and has only links between tasks. */
export class RecordedLinks {
  private readonly plan: Plan;
  private readonly compiled: CompiledPlan;
  private readonly timelines: Timelines;
  private readonly places: Map<string, number>;
  /** Where each end has happened: its start and its finish. */
  private readonly actuals: (number | undefined)[][];

  constructor(plan: Plan, compiled: CompiledPlan) {
    const timelines = (this.timelines = new Timelines(plan));
    [this.plan, this.compiled] = [plan, compiled];
    this.places = new Map(plan.tasks.map(({ id }, at) => [id, at]));
    this.actuals = plan.tasks.map((task) => {
      const start = timelines.momentOf(task, 'actualStart');
      return [start, timelines.momentOf(task, 'actualFinish') ?? (task.duration === 0 ? start : undefined)];
    });
  }

  /** The places of the link's two tasks. Nothing for a link of level of effort, which holds nothing up. */
  tasksOf({ from, to }: Link): number[] | undefined {
    const ends = [this.places.get(from), this.places.get(to)] as number[];
    return ends.some((task) => this.compiled.roles?.[task] === 'level-of-effort') ? undefined : ends;
  }

  /** The moment at which the link lets its far end happen, if its near task takes this start or has had its own. */
  allows(link: Link, starts: Float64Array): number {
    const [tail] = this.tasksOf(link) as number[];
    const leaves = this.endAt(tail, link.type?.[0], starts);
    const elapsed = this.timelines.of(ELAPSED.id);
    const step = this.leastStep(link, leaves, endOf(elapsed, 'S', 0));
    return elapsed.startAt(ahead(step, leaves.start));
  }

  /**
   * Nobody has to report a milestone. One whose time has passed counts as reached: at its published time, or sooner if
   * a successor has shown that, but not before its links allow. `reachesAll` extends this to those never published.
   */
  withMilestonesReached(earliest: Float64Array, now: number, reachesAll: boolean): Plan {
    const { plan, compiled, timelines } = this;
    const { last } = publishedWindows(plan, compiled);
    const starts = earliest.map((time, task) => Math.max(time, last[task]));
    const milestones = compiled.order.filter(
      (at) =>
        plan.tasks[at].duration === 0 &&
        compiled.roles?.[at] === 'open' &&
        (reachesAll || last[at] > -Infinity),
    );
    const [into, outOf] = [0, 1].map(() => plan.tasks.map((): Link[] => []));
    for (const link of plan.links) {
      const [tail, head] = this.tasksOf(link) ?? [];
      outOf[tail]?.push(link);
      into[head]?.push(link);
    }
    const shown = new Float64Array(compiled.size).fill(Infinity);
    for (const at of milestones.toReversed()) {
      for (const link of outOf[at]) {
        const head = this.places.get(link.to) as number;
        if (!reachesAll && !plan.tasks[head].published) continue;
        const [leaves, reaches] = [
          this.endAt(at, link.type?.[0], shown),
          this.endAt(head, link.type?.[1] ?? 'S', shown, true),
        ];
        shown[at] = Math.min(shown[at], behind(this.leastStep(link, leaves, reaches), reaches.start));
      }
    }
    const [write, tasks] = [momentWriter(plan), plan.tasks.slice()];
    for (const at of milestones) {
      const timeline = timelineOf(compiled, at);
      const release = Math.max(timeline.startAt(0), timelines.momentOf(tasks[at], 'release') ?? 0);
      const soonest = into[at].reduce((time, link) => Math.max(time, this.allows(link, starts)), release);
      // A successor that began before the links allowed shows nothing.
      const wanted = exceeds(timeline.timeAt(soonest), shown[at]) ? last[at] : Math.min(last[at], shown[at]);
      const moment = Math.max(soonest, timeline.startAt(wanted));
      if (!exceeds(now, moment)) continue;
      tasks[at] = write(tasks[at], 'actualStart', moment);
      this.actuals[at] = [moment, moment];
    }
    return { ...plan, tasks };
  }

  /**
   * For the links into tasks that have started: the releases and due dates that keep them, and the places of those
   * that are lost. Unless `bindsAll`, a task that began before anything was published binds nothing, as in a solve.
   */
  boundsFor(
    earliest: Float64Array,
    bindsAll: boolean,
  ): { release: Float64Array; due: Float64Array; broken: number[] } {
    const { plan, compiled } = this;
    const [release, due] = openBounds(plan);
    const broken: number[] = [];
    plan.links.forEach((link, at) => {
      const [tail, head] = this.tasksOf(link) ?? [];
      if (this.actuals[head]?.[0] === undefined) return;
      const { type = 'FS', maxLag } = link;
      const [leaves, reaches] = [
        this.endAt(tail, type[0], earliest),
        this.endAt(head, type[1], earliest, true),
      ];
      // With retained logic, the remaining work waits for the link.
      if (!reaches.isActual && plan.progress === 'retained') return;
      const counter = this.counterOf(link);
      const binds =
        compiled.roles?.[tail] === 'open' && (bindsAll || plan.tasks[head].published !== undefined);
      const least = this.leastStep(link, leaves, reaches);
      if (exceeds(ahead(least, leaves.start), reaches.start)) broken.push(at);
      else if (binds) {
        const finish = snap(Math.max(leaves.start, behind(least, reaches.start)) + compiled.duration[tail]);
        due[tail] = Math.min(due[tail], leaves.timeline.finishAt(finish));
      }
      if (maxLag === undefined || !reaches.isActual) return;
      const most = stepBetween(reaches, { timeline: counter, amount: -maxLag, edge: 'finish' }, leaves);
      const soonest = ahead(most, reaches.start);
      if (binds) release[tail] = Math.max(release[tail], leaves.timeline.startAt(soonest));
      else if (exceeds(soonest, leaves.start)) broken.push(at);
    });
    return { release, due, broken };
  }

  private leastStep(link: Link, leaves: End, reaches: End): Step {
    return stepBetween(leaves, leastLag(this.counterOf(link), link.lag ?? 0), reaches);
  }

  private counterOf(link: Link): End['timeline'] {
    return this.timelines.of(
      lagCalendarOf(this.plan, link, this.plan.tasks[this.places.get(link.from) as number]),
    );
  }

  /** A link reaches a task in that task's working time, but leaves it at a moment. */
  private endAt(task: number, end = 'F', starts: Float64Array, isReached = false): TimedEnd {
    const { plan, compiled, timelines } = this;
    const actual = this.actuals[task][Number(end === 'F')];
    if (actual === undefined)
      return {
        ...endOf(timelineOf(compiled, task), end, compiled.duration[task]),
        start: starts[task],
        isActual: false,
      };
    const timeline = timelines.of(
      isReached && plan.tasks[task].duration > 0 ? calendarOf(plan, plan.tasks[task]) : ELAPSED.id,
    );
    return { ...endOf(timeline, end, 0), start: timeline.timeAt(actual), isActual: true };
  }
}
