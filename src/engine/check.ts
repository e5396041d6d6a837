// The checker reads the plan and the schedule as a user would. It shares no code with the network or
// the solvers, so that a mistake there cannot hide itself here.
import { NEWEST_PLAN_VERSION, type Group, type Plan, type Task } from '../plan/plan.ts';
import { formatExact, nameOf } from '../plan/text.ts';
import { clockOf, type Clock } from '../plan/time/clock.ts';
import { withClashesSetAside } from '../plan/versions.ts';
import { overloads, type Occupation } from './check-loads.ts';
import { brokenLink, checkByRules, needsRules } from './check-rules.ts';
import type { Checkable, CheckableTask, Violation } from './checkable.ts';

export type { Checkable, Violation } from './checkable.ts';

/**
 * Lists the ways in which some choice of starts from the windows breaks the plan; none means that every
 * choice is safe. The deadline is the schedule's own, as a solve may override the plan's. O(tasks + links),
 * and a sort for each capacity.
 */
export function checkSchedule(plan: Plan, schedule: Checkable): Violation[] {
  return checkWithHints(plan, schedule, []);
}

/** Finds a task's place by its id. A hint saves the search, but is believed only if that task has the id. */
function placeFinder({ tasks }: Plan): (id: string, hint: number) => number | undefined {
  const ids = tasks.map((task) => task.id);
  let places: Map<string, number> | undefined;
  return (id, hint) =>
    Object.is(ids[hint], id) ? hint : (places ??= new Map(ids.map((each, at) => [each, at]))).get(id);
}

/** `linkEnds` suggests the places of each link's two tasks. */
export function checkWithHints(given: Plan, schedule: Checkable, linkEnds: ArrayLike<number>): Violation[] {
  // A solve may allow lateness in a plan whose version has no field for that.
  const plan: Plan = schedule.late ? { ...withClashesSetAside(given), version: NEWEST_PLAN_VERSION } : given;
  const tolerance = 1e-7 + 1e-13 * schedule.deadline;
  const placeOf = placeFinder(plan);
  const entries = new Array<CheckableTask | undefined>(plan.tasks.length).fill(undefined);
  const strays: Violation[] = [];
  let flexibility = 0;
  for (let row = 0; row < schedule.tasks.length; row++) {
    const entry = schedule.tasks[row];
    const at = placeOf(entry.id, row);
    if (at === undefined || entries[at]) {
      const cause = at === undefined ? 'is not in the plan' : 'has two windows';
      strays.push({ message: `${entry.id} ${cause}.`, tasks: [entry.id] });
    } else {
      entries[at] = entry;
      flexibility += entry.width ?? entry.window[1] - entry.window[0];
    }
  }
  for (let at = -1; (at = entries.indexOf(undefined, at + 1)) >= 0;)
    strays.push({ message: `${nameOf(plan.tasks[at])} has no window.`, tasks: [plan.tasks[at].id] });
  const violations = strays.concat(
    needsRules(plan, schedule)
      ? checkByRules(plan, schedule, entries, tolerance)
      : checkPlainly(plan, schedule, entries, tolerance, placeOf, linkEnds),
  );
  if (
    violations.length === 0 &&
    schedule.flexibility !== undefined &&
    !(Math.abs(flexibility - schedule.flexibility) <= tolerance * (1 + entries.length))
  ) {
    const message = `The widths sum to ${formatExact(flexibility)}, not ${formatExact(schedule.flexibility)}.`;
    violations.push({ message, tasks: [] });
  }
  return violations;
}

/** For tasks, links and limits on one calendar, on flat arrays, which is what the largest plans need. */
function checkPlainly(
  plan: Plan,
  schedule: Checkable,
  entries: (CheckableTask | undefined)[],
  tolerance: number,
  placeOf: ReturnType<typeof placeFinder>,
  linkEnds: ArrayLike<number>,
): Violation[] {
  const violations: Violation[] = [];
  const clock = clockOf(plan);
  const first = new Float64Array(plan.tasks.length).fill(NaN);
  const last = new Float64Array(plan.tasks.length);
  const duration = new Float64Array(plan.tasks.length);
  for (let at = 0; at < entries.length; at++) {
    const entry = entries[at];
    if (!entry) continue;
    const cause = windowFault(plan.tasks[at], entry, schedule.deadline, tolerance, clock);
    if (cause) violations.push({ message: `${nameOf(plan.tasks[at])} ${cause}.`, tasks: [entry.id] });
    first[at] = entry.window[0];
    last[at] = entry.window[1];
    duration[at] = plan.tasks[at].duration;
  }

  let reachOf: ReturnType<typeof reachFinder> | undefined;
  for (let at = 0; at < plan.links.length; at++) {
    const link = plan.links[at];
    const { type = 'FS', lag = 0, maxLag = Infinity } = link;
    const a = placeOf(link.from, linkEnds[2 * at]);
    const b = placeOf(link.to, linkEnds[2 * at + 1]);
    if (a === undefined || b === undefined) {
      reachOf ??= reachFinder(plan, first, last);
      const [from, to] = [reachOf(link.from), reachOf(link.to)];
      const miss =
        from &&
        to &&
        lag -
          (type[1] === 'F' ? to.finish[0] : to.start[0]) +
          (type[0] === 'F' ? from.finish[1] : from.start[1]);
      if (miss && miss > tolerance)
        violations.push(brokenLink(link, at, from.item, to.item, clock.exactSpan(miss)));
      continue;
    }
    const leaves = type === 'FS' || type === 'FF' ? duration[a] : 0;
    const reaches = type === 'FF' || type === 'SF' ? duration[b] : 0;
    // The two ends choose independently, unless they are the same task.
    const leastDelay = (a === b ? 0 : first[b] - last[a]) + reaches - leaves;
    const greatestDelay = (a === b ? 0 : last[b] - first[a]) + reaches - leaves;
    const miss = Math.max(lag - leastDelay, greatestDelay - maxLag);
    if (miss > tolerance)
      violations.push(brokenLink(link, at, plan.tasks[a], plan.tasks[b], clock.exactSpan(miss)));
  }

  function occupationOf(task: number): Occupation | undefined {
    if (duration[task] <= tolerance || Number.isNaN(first[task])) return undefined;
    const { actualStart = NaN } = plan.tasks[task];
    const isFact = [first, last].every((end) => Math.abs(end[task] - actualStart) <= tolerance);
    return { from: first[task], until: last[task] + duration[task], isFact };
  }
  const text = (moment: number): string => clock.moment(moment, 'start');
  return violations.concat(overloads(plan, { occupationOf, periodsOf: () => [], text, tolerance }));
}

/** The earliest and latest that a task or group can start and finish, over all choices. */
interface Reach {
  item: Group;
  start: number[];
  finish: number[];
}

/** A group starts with its first task and ends with its last. An empty one has no reach. */
function reachFinder(
  { tasks, groups = [] }: Plan,
  first: Float64Array,
  last: Float64Array,
): (id: string) => Reach | undefined {
  const groupsById = new Map(groups.map((group) => [group.id, group]));
  const reaches = new Map<string, Reach>();
  tasks.forEach((task, at) => {
    const start = [first[at], last[at]];
    const finish = start.map((time) => time + task.duration);
    for (let item: Group | undefined = task; item; item = groupsById.get(item.group ?? '')) {
      const known = reaches.get(item.id) ?? { start, finish };
      reaches.set(item.id, {
        item,
        start: start.map((time, end) => Math.min(time, known.start[end])),
        finish: finish.map((time, end) => Math.max(time, known.finish[end])),
      });
    }
  });
  return (id) => reaches.get(id);
}

function windowFault(
  task: Task,
  entry: CheckableTask,
  deadline: number,
  tolerance: number,
  clock: Clock,
): string | undefined {
  const first = entry.window[0];
  const last = entry.window[1];
  const finish = last + task.duration;
  if (!(first <= last && Number.isFinite(last - first))) return 'has a window that is not a range of times';
  if ((entry.duration ?? task.duration) !== task.duration)
    return `lasts ${task.duration} in the plan, but ${entry.duration} in the schedule`;
  if (first < (task.release ?? 0) - tolerance) {
    return `may start at ${clock.moment(first, 'start')}, before its release at ${clock.moment(task.release ?? 0, 'start')}`;
  }
  if (Math.max(last - (task.chosenStart ?? last), (task.chosenStart ?? first) - first) > tolerance) {
    return `may start at another time than its chosen ${clock.moment(task.chosenStart ?? 0, 'start')}`;
  }
  if (finish > (task.due ?? Infinity) + tolerance)
    return `may finish at ${clock.moment(finish, 'finish')}, but is due by ${clock.moment(task.due ?? 0, 'finish')}`;
  if (!(finish <= deadline + tolerance))
    return `may finish at ${clock.moment(finish, 'finish')}, after the deadline of ${clock.moment(deadline, 'finish')}`;
  return undefined;
}
