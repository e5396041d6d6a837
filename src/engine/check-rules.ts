// The checker for plans with several calendars, progress, constraints or lateness. It compares moments, which with
// several calendars it reads from the schedule's dates.
//
// A missed limit, or a broken link into a mandatory date, passes only if the task to blame could not start sooner.
// The checker finds that out with a forward pass of its own.
import { groupMembers } from '../plan/groups.ts';
import { PLAN_VERSION, type Group, type Link, type Plan } from '../plan/plan.ts';
import { joinWithArrows, linkLabel, nameOf } from '../plan/text.ts';
import { clockOf } from '../plan/time/clock.ts';
import type { Hours } from './check-hours.ts';
import { overloads, type LoadReader } from './check-loads.ts';
import { SpanReader, type Span } from './check-spans.ts';
import type { Checkable, CheckableTask, Violation } from './checkable.ts';

/** Whether the plan or the schedule has anything that the plain checker does not know. */
export function needsRules(plan: Plan, schedule: Checkable): boolean {
  if (plan.version === PLAN_VERSION) return false;
  const { crews, resources = [], groups = [], tasks, links } = plan;
  return Boolean(
    plan.progress ||
    plan.allowLate ||
    schedule.late ||
    [...crews, ...resources].some(({ capacityPeriods }) => capacityPeriods) ||
    crews.some(({ calendar }) => calendar) ||
    links.some(({ lagCalendar }) => lagCalendar) ||
    groups.some(({ release, due }) => (release ?? due) !== undefined) ||
    tasks.some(
      (task) => (task.calendar ?? task.kind ?? task.mandatoryStart ?? task.mandatoryFinish) !== undefined,
    ),
  );
}

export function brokenLink(link: Link, at: number, from: Group, to: Group, miss: string): Violation {
  const label = linkLabel(link);
  const message = `The link ${joinWithArrows([from, to].map(nameOf))}${label && ` (${label})`} can be broken by ${miss}.`;
  return { message, tasks: [from.id, to.id], link: at };
}

interface Delay {
  from: Span;
  to: Span;
  /** The lag's calendar. */
  hours: Hours;
  left: number;
  reached: number;
}

/** The span with a single start, after so much of its calendar's working time. */
function movedTo(span: Span, worked: number): Span {
  const start = span.hours.momentOf(worked, 'start');
  const finish = span.work > 0 ? span.hours.momentOf(worked + span.work, 'finish') : start;
  return { ...span, start: [start, start], finish: [finish, finish] };
}

/** `entries` holds each task's entry of the schedule, in the plan's order. */
export function checkByRules(
  plan: Plan,
  schedule: Checkable,
  entries: (CheckableTask | undefined)[],
  tolerance: number,
): Violation[] {
  return new RuleCheck(plan, schedule, entries, tolerance).violations();
}

class RuleCheck {
  private readonly plan: Plan;
  private readonly schedule: Checkable;
  private readonly reader: SpanReader;
  /** By place in the plan. Level of effort holds nothing up, and has none. */
  private readonly spans: (Span | undefined)[];
  private readonly items = new Map<string, { item: Group; spans: Span[] }>();
  /** Each task at its earliest start. It is worked out only when somebody is late. */
  private soonest: Map<Span, Span> | undefined;

  constructor(plan: Plan, schedule: Checkable, entries: (CheckableTask | undefined)[], tolerance: number) {
    this.plan = plan;
    this.schedule = schedule;
    const reader = (this.reader = new SpanReader(plan, schedule, tolerance));
    const spans = (this.spans = entries.map((entry, at) =>
      entry && plan.tasks[at].kind !== 'level-of-effort' ? reader.read(plan.tasks[at], entry) : undefined,
    ));
    const isSound = (span: Span | undefined): span is Span =>
      span !== undefined && !Number.isNaN(span.start[0]);
    spans.forEach(
      (span) => isSound(span) && this.items.set(span.task.id, { item: span.task, spans: [span] }),
    );
    const members = groupMembers(plan);
    for (const item of plan.groups ?? [])
      this.items.set(item.id, {
        item,
        spans: (members.get(item.id) ?? []).map((at) => spans[at]).filter(isSound),
      });
  }

  violations(): Violation[] {
    const { plan, schedule } = this;
    const allowsLate = plan.allowLate || schedule.late !== undefined;
    const found: Violation[] = [];
    for (const span of this.spans) {
      const cause =
        span?.fault ?? (span?.overrun && !(allowsLate && this.isForced(span)) ? span.overrun : undefined);
      if (span && cause) found.push({ message: `${nameOf(span.task)} ${cause}.`, tasks: [span.task.id] });
    }
    plan.links.forEach((link, at) => {
      const miss = Math.max(this.leastLagMiss(link), this.maxLagMiss(link));
      if (miss === 0) return;
      const [from, to] = [link.from, link.to].map((id) => this.items.get(id)?.item as Group);
      found.push(brokenLink(link, at, from, to, clockOf(plan).exactSpan(miss)));
    });
    return [...found, ...overloads(plan, this.loadReader())];
  }

  private loadReader(): LoadReader {
    const { reader, spans } = this;
    const tolerance = reader.slack;
    return {
      tolerance,
      text: (moment) => reader.text(moment, 'start'),
      occupationOf(task) {
        const span = spans[task];
        if (!span || !(span.finish[0] > span.start[0] + tolerance)) return undefined;
        return { from: span.start[0], until: span.finish[1], isFact: span.state !== 'open' };
      },
      periodsOf: ({ capacityPeriods = [] }) =>
        capacityPeriods.map((period) => ({
          from: reader.hours.momentOf(period, 'from', 'start') as number,
          until: reader.hours.momentOf(period, 'until', 'finish') as number,
          capacity: period.capacity,
        })),
    };
  }

  private spansOf(id: string): Span[] {
    return this.items.get(id)?.spans ?? [];
  }

  private lagCalendar({ from, lagCalendar }: Link): string | undefined {
    const task = this.spansOf(from).at(0)?.task;
    return lagCalendar ?? (task?.id === from ? this.reader.hours.calendarOf(task) : undefined);
  }

  /** The moment before which the link's far end may not lie, when `cause` takes its last start. */
  private demandOf(link: Link, cause: Span, target: Span): number {
    const { reader } = this;
    const { lag = 0, type = 'FS' } = link;
    const end = (type[0] === 'F' ? cause.finish : cause.start)[1];
    // Running work that waits only for its next shift has started as of now.
    const isPaused =
      type[0] === 'S' && cause.state === 'started' && reader.excess(cause.hours, end, reader.now) === 0;
    const leaves = isPaused ? Math.min(end, reader.now) : end;
    const actual = reader.actual(cause.task, type[0]);
    if (actual === undefined && lag === 0) return leaves;
    const calendar = this.lagCalendar(link);
    const hours = reader.hours.of(calendar);
    const after = (moment: number, delay: number): number =>
      Math.abs(delay) < 1e-9
        ? moment
        : hours.momentOf(hours.workedBy(moment) + delay, delay > 0 ? 'finish' : 'start');
    if (actual === undefined) return after(leaves, lag);
    if (cause.state === 'finished' && target.state === 'finished') return leaves;

    // What is left of the lag counts from the remaining work. An actual date after the data date leaves all of it.
    const field = type[0] === 'F' && cause.task.actualFinish !== undefined ? 'actualFinish' : 'actualStart';
    const rest = after(
      leaves,
      Math.max(0, lag - reader.hours.workedSince(cause.task, field, calendar, reader.now)),
    );
    const isAhead =
      actual > reader.now &&
      target.state !== 'mandatory' &&
      reader.actual(target.task, type[1]) === undefined;
    return isAhead ? Math.max(rest, after(actual, lag)) : rest;
  }

  /**
   * The same for all the tasks at the link's near end: a group starts with its first task and ends with its last.
   * `view` can put another span in the place of each, or none if it is to ask nothing.
   */
  private demands(link: Link, view: (cause: Span) => Span | undefined): (target: Span) => number {
    const strongest = link.type?.[0] === 'S' ? Math.min : Math.max;
    const causes = this.spansOf(link.from).map(view);
    const byState: Partial<Record<Span['state'], number>> = {};
    return (target) => {
      const hasStarted = target.state === 'started' || target.state === 'finished';
      if (causes.length === 0 || (hasStarted && this.plan.progress === 'override')) return -Infinity;
      return (byState[target.state] ??= causes
        .map((cause) => (cause ? this.demandOf(link, cause, target) : -Infinity))
        .reduce((a, b) => strongest(a, b)));
    };
  }

  private leastLagMiss(link: Link): number {
    const targets = this.spansOf(link.to);
    const isToFinish = link.type?.[1] === 'F';
    const demandOn = this.demands(link, (cause) => cause);
    let worst = isToFinish && targets.length > 0 ? Infinity : 0;
    for (const target of targets) {
      // The two ends choose independently, unless they are the same task.
      const reached = (isToFinish ? target.finish : target.start)[Number(link.from === link.to)];
      let miss = this.reader.excess(target.hours, demandOn(target), reached);
      if (miss > 0 && target.state === 'mandatory') {
        // A link into a manual task asks nothing more once it cannot be met.
        const soonest = this.demands(link, (cause) => this.soonestOf(cause))(target);
        const hasLapsed =
          target.task.kind === 'manual' && this.reader.excess(target.hours, soonest, reached) > 0;
        const avoidable = this.demands(link, (cause) =>
          hasLapsed || this.isForced(cause) ? undefined : cause,
        );
        miss = this.reader.excess(target.hours, avoidable(target), reached);
      }
      worst = isToFinish ? Math.min(worst, miss) : Math.max(worst, miss);
    }
    return worst;
  }

  /** The link's two tasks, and the moments of its ends that lie furthest apart. Nothing once its far end has happened. */
  private longestDelay(link: Link, view = (span: Span): Span => span): Delay | undefined {
    if (link.maxLag === undefined) return undefined;
    const [from, to] = [link.from, link.to].map((id) => this.spansOf(id).at(0));
    const [leaves, reaches] = link.type ?? 'FS';
    if (!from || !to || this.reader.actual(to.task, reaches) !== undefined) return undefined;
    const left =
      this.reader.actual(from.task, leaves) ??
      view(from)[leaves === 'F' ? 'finish' : 'start'][Number(from === to)];
    const reached = view(to)[reaches === 'F' ? 'finish' : 'start'][1];
    return { from, to, hours: this.reader.hours.of(this.lagCalendar(link)), left, reached };
  }

  private maxLagMiss(link: Link): number {
    const delay = this.longestDelay(link);
    if (!delay) return 0;
    const { from, to, hours, left, reached } = delay;
    const miss = this.reader.excess(
      hours,
      reached,
      hours.momentOf(hours.workedBy(left) + (link.maxLag as number), 'start'),
    );
    return miss > 0 && from.state !== 'open' && this.isForced(to) ? 0 : miss;
  }

  /** Whether the task's last start is the earliest that it can have. */
  private isForced(span: Span): boolean {
    return this.reader.excess(span.hours, span.start[1], this.soonestOf(span).start[1]) === 0;
  }

  private soonestOf(span: Span): Span {
    return (this.soonest ??= this.forwardPass()).get(span) as Span;
  }

  private forwardPass(): Map<Span, Span> {
    const { plan, schedule, reader } = this;
    const spans = [...new Set([...this.items.values()].flatMap((item) => item.spans))];
    const soonest = new Map(spans.map((span) => [span, movedTo(span, span.hours.workedBy(span.release))]));
    const soonestOf = (span: Span): Span => soonest.get(span) as Span;
    let hasMoved = true;

    /** Nothing moves past its last start, so this ends even where the schedule is wrong. */
    function push(span: Span, end: string, worked: number): void {
      const { hours, work, start, state } = span;
      const moved = movedTo(span, Math.min(worked - (end === 'F' ? work : 0), hours.workedBy(start[1])));
      if (state === 'mandatory' || reader.excess(hours, moved.start[1], soonestOf(span).start[1]) === 0)
        return;
      soonest.set(span, moved);
      hasMoved = true;
    }

    for (const limit of schedule.addedLimits ?? [])
      for (const span of this.spansOf(limit.task))
        push(
          span,
          'S',
          span.hours.workedBy(reader.hours.momentOf(limit, 'release', 'start') ?? span.release),
        );
    // In the order of time, a few sweeps settle all.
    const links = [...plan.links, ...(schedule.addedLinks ?? [])]
      .map((link: Link) => ({ link, time: this.spansOf(link.from).at(0)?.start[1] ?? 0 }))
      .sort((a, b) => a.time - b.time);
    while (hasMoved) {
      hasMoved = false;
      for (const { link } of links) {
        const [leaves, reaches] = link.type ?? 'FS';
        const demandOn = this.demands(link, soonestOf);
        for (const target of this.spansOf(link.to))
          push(target, reaches, target.hours.workedBy(demandOn(target)));
        // Any of a group's tasks may stand for its start, so one that has no width and meets the link excuses its delay.
        const causes = leaves === 'S' ? this.spansOf(link.from) : [];
        for (const cause of causes.length > 1 ? causes.filter(({ start }) => start[0] === start[1]) : []) {
          const standsFor = this.demands(
            { ...link, from: cause.task.id, lagCalendar: this.lagCalendar(link) ?? 'plan' },
            soonestOf,
          );
          for (const target of this.spansOf(link.to)) {
            const isMet =
              reader.excess(
                target.hours,
                standsFor(target),
                target[reaches === 'F' ? 'finish' : 'start'][1],
              ) === 0;
            if (isMet) push(target, reaches, target.hours.workedBy(standsFor(target)));
          }
        }
        const delay = this.longestDelay(link, soonestOf);
        if (delay?.from.state !== 'open') continue;
        const { from, hours, reached } = delay;
        const needed = hours.momentOf(hours.workedBy(reached) - (link.maxLag as number), 'finish');
        const worked = from.hours.workedBy(needed);
        // A finish that must lie after the end of a shift lies a minute into the next.
        const fallsShort =
          leaves === 'F' && from.work > 0 && from.hours.momentOf(worked, 'finish') < needed - reader.slack;
        push(from, leaves, worked + (fallsShort ? from.hours.minute : 0));
      }
    }
    return soonest;
  }
}
