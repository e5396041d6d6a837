// The checker for plans with several calendars, progress, constraints or lateness. It compares moments, which with
// several calendars it reads from the schedule's dates.
//
// A missed limit, or a broken link into a mandatory date, passes only if the task to blame could not start sooner.
// That is so when a chain of links with no slack leads to it from a task that starts at its release.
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

/** What a link asks of one task's start or finish, because of another task. */
interface Demand {
  cause: Span;
  moment: number;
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
    let forced: Set<Span> | undefined;
    const isForced = (span: Span): boolean => (forced ??= this.forcedTasks()).has(span);
    const found: Violation[] = [];
    for (const span of this.spans) {
      const cause =
        span?.fault ?? (span?.overrun && !(allowsLate && isForced(span)) ? span.overrun : undefined);
      if (span && cause) found.push({ message: `${nameOf(span.task)} ${cause}.`, tasks: [span.task.id] });
    }
    plan.links.forEach((link, at) => {
      const miss = Math.max(this.leastLagMiss(link, isForced), this.maxLagMiss(link, isForced));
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

  private lagCalendar({ from, lagCalendar }: Link): string | undefined {
    const { item, spans } = this.items.get(from) as { item: Group; spans: Span[] };
    return lagCalendar ?? (item === spans[0]?.task ? this.reader.hours.calendarOf(spans[0].task) : undefined);
  }

  /** The moment before which the link's far end may not lie, when `cause` takes its last start. */
  private demandOf(link: Link, cause: Span, target: Span): Demand {
    const { reader } = this;
    const { lag = 0, type = 'FS' } = link;
    const calendar = this.lagCalendar(link);
    const hours = reader.hours.of(calendar);
    const after = (moment: number, delay: number): number =>
      Math.abs(delay) < 1e-9
        ? moment
        : hours.momentOf(hours.workedBy(moment) + delay, delay > 0 ? 'finish' : 'start');
    const leaves = (type[0] === 'F' ? cause.finish : cause.start)[1];
    const actual = reader.actual(cause.task, type[0]);
    if (actual === undefined) return { cause, moment: after(leaves, lag) };
    if (cause.state === 'finished' && target.state === 'finished') return { cause, moment: leaves };

    // What is left of the lag counts from the remaining work. An actual date after the data date leaves all of it.
    const field = type[0] === 'F' && cause.task.actualFinish !== undefined ? 'actualFinish' : 'actualStart';
    const moment = after(
      leaves,
      Math.max(0, lag - reader.hours.workedSince(cause.task, field, calendar, reader.now)),
    );
    const isAhead =
      actual > reader.now &&
      target.state !== 'mandatory' &&
      reader.actual(target.task, type[1]) === undefined;
    return { cause, moment: isAhead ? Math.max(moment, after(actual, lag)) : moment };
  }

  /** A group starts with its first task and ends with its last. `admits` says which of its tasks count. */
  private strongestDemand(link: Link, target: Span, admits: (cause: Span) => boolean): Demand | undefined {
    const isFromStart = link.type?.[0] === 'S';
    let strongest: Demand | undefined;
    for (const cause of this.items.get(link.from)?.spans ?? []) {
      const demand = this.demandOf(link, cause, target);
      if (!admits(cause)) demand.moment = -Infinity;
      if (!strongest || (isFromStart ? demand.moment < strongest.moment : demand.moment > strongest.moment))
        strongest = demand;
    }
    return strongest;
  }

  private leastLagMiss(link: Link, isForced: (span: Span) => boolean): number {
    const targets = this.items.get(link.to)?.spans ?? [];
    const isToFinish = link.type?.[1] === 'F';
    const byState: Partial<Record<Span['state'], Demand | undefined>> = {};
    const misses = targets.map((target) => {
      if (this.plan.progress === 'override' && (target.state === 'started' || target.state === 'finished'))
        return 0;
      const ends = isToFinish ? target.finish : target.start;
      // The two ends choose independently, unless they are the same task.
      const reached = link.from === link.to ? ends[1] : ends[0];
      const missOf = (demand: Demand | undefined): number =>
        demand ? this.reader.excess(target.hours, demand.moment, reached) : 0;
      const miss = missOf((byState[target.state] ??= this.strongestDemand(link, target, () => true)));
      if (miss === 0 || target.state !== 'mandatory') return miss;
      return missOf(this.strongestDemand(link, target, (cause) => !isForced(cause)));
    });
    return misses.length === 0 ? 0 : misses.reduce((a, b) => (isToFinish ? Math.min(a, b) : Math.max(a, b)));
  }

  /** The link's two tasks, and the moments of its ends that lie furthest apart. Nothing once its far end has happened. */
  private longestDelay(
    link: Link,
  ): { from: Span; to: Span; hours: Hours; left: number; reached: number } | undefined {
    if (link.maxLag === undefined) return undefined;
    const [from, to] = [link.from, link.to].map((id) => this.items.get(id)?.spans[0]);
    const [leaves, reaches] = link.type ?? 'FS';
    if (!from || !to || this.reader.actual(to.task, reaches) !== undefined) return undefined;
    const left =
      this.reader.actual(from.task, leaves) ??
      (leaves === 'F' ? from.finish : from.start)[Number(from === to)];
    return {
      from,
      to,
      hours: this.reader.hours.of(this.lagCalendar(link)),
      left,
      reached: (reaches === 'F' ? to.finish : to.start)[1],
    };
  }

  private maxLagMiss(link: Link, isForced: (span: Span) => boolean): number {
    const delay = this.longestDelay(link);
    if (!delay) return 0;
    const { from, to, hours, left, reached } = delay;
    const miss = this.reader.excess(
      hours,
      reached,
      hours.momentOf(hours.workedBy(left) + (link.maxLag as number), 'start'),
    );
    return miss > 0 && from.state !== 'open' && isForced(to) ? 0 : miss;
  }

  /** The tasks whose last start is the earliest that they can have. */
  private forcedTasks(): Set<Span> {
    const { plan, schedule, reader } = this;
    /** For each task, those that it holds at their last start with no slack. */
    const holds = new Map<Span, Span[]>();
    const hold = ({ cause, moment }: Demand, target: Span, reached: number): void => {
      if (target.state === 'mandatory' || reader.excess(target.hours, reached, moment) > 0) return;
      if (!holds.has(cause)) holds.set(cause, []);
      holds.get(cause)?.push(target);
    };
    for (const link of [...plan.links, ...(schedule.addedLinks ?? [])] as Link[]) {
      const causes = this.items.get(link.from)?.spans ?? [];
      for (const target of this.items.get(link.to)?.spans ?? []) {
        const reached = (link.type?.[1] === 'F' ? target.finish : target.start)[1];
        for (const cause of causes) hold(this.demandOf(link, cause, target), target, reached);
      }
      const delay = this.longestDelay(link);
      if (delay?.from.state !== 'open') continue;
      const { from, to, hours, reached } = delay;
      const needed = hours.momentOf(hours.workedBy(reached) - (link.maxLag as number), 'finish');
      // A finish that must lie after a shift's end lies a minute into the next.
      const moment = from.hours.momentOf(from.hours.workedBy(needed) + from.hours.minute, 'start');
      hold({ cause: to, moment }, from, (link.type?.[0] === 'S' ? from.start : from.finish)[1]);
    }

    const added = new Map<string, number>();
    for (const limit of schedule.addedLimits ?? [])
      added.set(
        limit.task,
        Math.max(
          added.get(limit.task) ?? -Infinity,
          reader.hours.momentOf(limit, 'release', 'start') ?? -Infinity,
        ),
      );
    const spans = this.spans.filter((span) => span !== undefined);
    const isAtRelease = ({ task, hours, start, release }: Span): boolean =>
      reader.excess(hours, start[1], Math.max(release, added.get(task.id) ?? release)) === 0;
    const forced = new Set(spans.filter(isAtRelease));
    // A task that goes as late as possible may have moved up to a successor that it was holding anyway.
    const queue = [
      ...forced,
      ...spans.filter(({ task, start }) => task.asLateAsPossible && start[0] === start[1]),
    ];
    for (const span of queue) {
      for (const next of holds.get(span) ?? []) {
        if (!forced.has(next)) queue.push(next);
        forced.add(next);
      }
    }
    return forced;
  }
}
