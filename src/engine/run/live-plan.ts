// A run solves the plan by the network's rules for progress. This file adds only what the published windows call for.
import { changed, mapped, updateEachTask } from '../../plan/edits.ts';
import { NEWEST_PLAN_VERSION, type AddedLink, type Plan } from '../../plan/plan.ts';
import { calendarOf } from '../../plan/time/calendars.ts';
import { withClashesSetAside } from '../../plan/versions.ts';
import { withAddedLimits } from '../capacity/added-limits.ts';
import type { AddedLimit } from '../capacity/pools.ts';
import { compile, taskLinks } from '../network/compile.ts';
import { describeAdded, describeChain, lateTimes, type LateFault } from '../network/faults.ts';
import type { Bindings } from '../network/group-links.ts';
import { longestPaths } from '../network/longest-paths.ts';
import { allowsLate, buildNetwork, type Network } from '../network/network.ts';
import { roleOf, type Cap } from '../network/rules.ts';
import { noise, snap } from '../network/time.ts';
import { timelineOf, Timelines } from '../network/timeline.ts';
import { momentWriter, openBounds, withBounds } from '../with-bounds.ts';
import { publishedReader, publishedWindows } from './published-windows.ts';
import { followsProgress, presentOf } from './publishing.ts';
import { RecordedLinks } from './recorded-links.ts';

/** The plan as it stands, with links between tasks only. */
export interface StandingPlan {
  plan: Plan;
  /** For each of its links, the place in the plan as drawn. */
  origin: number[];
}

export interface RunOrder {
  links?: AddedLink[];
  limits?: AddedLimit[];
}

export interface LivePlan {
  /** The plan as it stands, with every limit that is already lost moved just far enough to be met. */
  live: Plan;
  /** Its network with the limits where they were. */
  strict: Network;
  lost: LateFault[];
  /** The links that what has happened breaks for good, and those that a mandatory date overrules. */
  brokenLinks: number[];
  overruledLinks: number[];
}

/** A plan without a rule for progress goes by progress override. */
export function underWay(drawn: Plan): Plan {
  const progress = followsProgress(drawn) ? drawn.progress : 'override';
  const plan: Plan = {
    ...withClashesSetAside(drawn),
    version: NEWEST_PLAN_VERSION,
    progress,
    allowLate: true,
  };
  return momentWriter(plan)(plan, 'now', presentOf(drawn));
}

/** A chosen start that has become impossible moves, and a task that goes as late as possible stays where it was published. */
function withStartsAsReleases(plan: Plan): Plan {
  const [timelines, publishedOf] = [new Timelines(plan), publishedReader(plan)];
  const [release, due] = openBounds(plan);
  plan.tasks.forEach((task, at) => {
    if (task.actualStart !== undefined) return;
    const published = task.asLateAsPossible ? publishedOf(task)?.[0] : undefined;
    release[at] = timelines.momentOf(task, 'chosenStart') ?? published ?? -Infinity;
  });
  return updateEachTask(withBounds(plan, release, due), ({ published }) => ({
    chosenStart: undefined,
    ...(published && { asLateAsPossible: undefined }),
  }));
}

export function standingPlan(drawn: Plan, bindings: Bindings | undefined): StandingPlan {
  const whole = underWay(drawn);
  const { links, origin } = taskLinks(whole, bindings);
  const flat = withStartsAsReleases({ ...whole, links });
  const compiled = compile(flat);
  const { value: earliest } = longestPaths(compiled, compiled.release);
  const recorded = new RecordedLinks(flat, compiled);
  return {
    plan: recorded.withMilestonesReached(earliest, presentOf(drawn), !followsProgress(drawn)),
    origin,
  };
}

/** The finish that each task's published window promised, as a moment. */
function promisedFinishes(plan: Plan, network: Network): Float64Array {
  const { last } = publishedWindows(plan, network);
  return last.map((time, task) => timelineOf(network, task).finishAt(snap(time + network.duration[task])));
}

/** With no deadline, the windows may reach as far as those that were published did. */
function lastPromised(drawn: Plan): number {
  const [publishedOf, timelines] = [publishedReader(drawn), new Timelines(drawn)];
  return drawn.tasks.reduce((end, task) => {
    const last = publishedOf(task)?.[1];
    if (last === undefined || roleOf(drawn, task) === 'level-of-effort') return end;
    const timeline = timelines.of(calendarOf(drawn, task));
    return Math.max(
      end,
      task.duration > 0 ? timeline.finishAt(snap(timeline.timeAt(last) + task.duration)) : last,
    );
  }, -Infinity);
}

/**
 * Moves each lost limit to the earliest finish that is possible. In a plan that may be late, a start that was published
 * as late stays too, so that its crew is not called in sooner each time that somebody finishes early.
 */
function withLostLimitsMoved(plan: Plan, strict: Network, keepsLate: boolean): Plan {
  const { earliest, duration, due, moments } = strict;
  const { first, last } = publishedWindows(plan, strict);
  const promised = promisedFinishes(plan, strict).map((finish, task) =>
    keepsLate && first[task] === last[task] ? finish : -Infinity,
  );
  const isLost = (task: number): boolean => earliest[task] + duration[task] > due[task] + noise(due[task]);
  const write = momentWriter(plan);
  let moved = plan;
  if (strict.late?.some(({ kind }) => kind === 'due')) {
    // A group's due date passes to its tasks, because only some of them may have lost it.
    const tasks = mapped(plan.tasks, (task, at) => {
      if (due[at] === Infinity) return task;
      const finish = timelineOf(strict, at).finishAt(
        isLost(at) ? snap(earliest[at] + duration[at]) : due[at],
      );
      return write(
        task,
        'due',
        isLost(at) || (strict.float?.[at] ?? 0) < 0 ? Math.max(finish, promised[at]) : finish,
      );
    });
    moved = { ...plan, tasks, groups: plan.groups?.map((group) => changed(group, { due: undefined })) };
  }
  if (!(moments.shortestFinish > moments.deadline)) return moved;
  return write(
    moved,
    'deadline',
    promised.reduce((a, b) => Math.max(a, b), moments.shortestFinish),
  );
}

/** `horizon` stands in for a deadline that the plan does not have. The order's links do not become links of the live plan. */
export function livePlan(
  drawn: Plan,
  { plan: standing, origin }: StandingPlan,
  horizon: number,
  order: RunOrder = {},
): LivePlan {
  const write = momentWriter(standing);
  const networkOf = (plan: Plan): Network => buildNetwork(plan, plan.deadline, order.links);
  const limited = withAddedLimits(standing, order.limits);
  const compiled = compile(limited);
  const recorded = new RecordedLinks(limited, compiled);
  const bindsAll = !followsProgress(drawn);
  const [noRelease, noDue] = openBounds(limited);
  const held = withBounds(limited, recorded.boundsFor(compiled.release, bindsAll).release, noDue);

  const open = networkOf(held);
  const { earliest, roles = [], caps = [] } = open;
  const { due, broken } = recorded.boundsFor(earliest, bindsAll);
  const missed = caps.filter(
    ({ task, latest }) => latest(earliest) < earliest[task] - 100 * noise(earliest[task]),
  );
  const isOverruled = ({ link, task }: Cap): boolean => held.links[link].from === held.tasks[task].id;
  const stretched = new Set(missed.filter((cap) => !isOverruled(cap)).map(({ link }) => link));
  const overruled = new Set(missed.filter(isOverruled).map(({ link }) => link));
  const bounded = withBounds(held, noRelease, due);
  let current: Plan = {
    ...bounded,
    tasks: mapped(bounded.tasks, (task, at) =>
      roles[at] === 'open' && drawn.tasks[at].chosenStart !== undefined
        ? write(task, 'chosenStart', timelineOf(open, at).startAt(earliest[at]))
        : task,
    ),
    links: mapped(held.links, (link, at) =>
      stretched.has(at) ? changed(link, { maxLag: undefined }) : link,
    ),
  };
  if (drawn.deadline === undefined)
    current = write(current, 'deadline', Math.max(horizon, lastPromised(drawn), open.moments.shortestFinish));

  const strict = networkOf(current);
  const keepsLate = allowsLate(drawn);
  const live = withLostLimitsMoved(current, strict, keepsLate);
  const traced = (links: Iterable<number>): number[] =>
    [...new Set(Array.from(links, (at) => origin[at]))].sort((a, b) => a - b);
  const listed = (strict.late ?? []).filter(
    (fault, at, all) => keepsLate || followsProgress(drawn) || all[at - 1]?.kind !== fault.kind,
  );
  const lost = withCauses(current, recorded, earliest, listed).map((fault) => ({
    ...fault,
    links: fault.links.map((at) => origin[at]),
  }));
  return {
    live: keepsLate ? { ...live, links: live.links.filter((_, at) => !overruled.has(at)) } : live,
    strict,
    lost,
    brokenLinks: traced([...broken, ...stretched]),
    overruledLinks: traced([...broken, ...stretched, ...overruled]),
  };
}

/** A chain that begins at the present leads back to the started task that held it until then, and begins when that did. */
function withCauses(
  plan: Plan,
  recorded: RecordedLinks,
  earliest: Float64Array,
  faults: LateFault[],
): LateFault[] {
  if (faults.length === 0) return faults;
  const actualStarts = new Map(plan.tasks.map(({ id, actualStart }) => [id, actualStart]));
  const now = presentOf(plan);
  const holding = new Map<string, number>();
  plan.links.forEach((link, at) => {
    if (actualStarts.get(link.from) === undefined || link.type?.[1] === 'F' || holding.has(link.to)) return;
    if (recorded.tasksOf(link) && recorded.allows(link, earliest) >= now - noise(now))
      holding.set(link.to, at);
  });
  return faults.map((fault) => {
    const { tasks, links, starts } = fault;
    const [ownStart, at] = [actualStarts.get(tasks[0]), holding.get(tasks[0])];
    if (ownStart !== undefined) return { ...fault, starts: starts.with(0, ownStart) };
    if (at === undefined || starts[0] > (plan.now ?? 0) + noise(starts[0])) return fault;
    const { from } = plan.links[at];
    return {
      ...fault,
      ...(fault.dates && { dates: changed(fault.dates, { start: undefined }) }),
      tasks: [from, ...tasks],
      links: [at, ...links],
      starts: [actualStarts.get(from) as number, ...starts],
    };
  });
}

export function describeLoss(plan: Plan, fault: LateFault): string {
  const { kind, tasks, added } = fault;
  const what = kind === 'due' ? 'its due date' : 'the deadline';
  const { needs, limit, shortfall } = lateTimes(plan, fault);
  return `${describeChain(plan, tasks)} now ends at ${needs}, which is ${shortfall} after ${what} of ${limit}.${describeAdded(plan, added)}`;
}
