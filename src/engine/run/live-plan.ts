import { updateEachTask } from '../../plan/edits.ts';
import { linkOffsets, type AddedLink, type Link, type Plan, type Task } from '../../plan/plan.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { withBounds } from '../decoupling/cut.ts';
import { taskLinks } from '../network/compile.ts';
import {
  describeAdded,
  describeChain,
  isLateFault,
  NoScheduleError,
  type LateFault,
} from '../network/faults.ts';
import { buildNetwork } from '../network/network.ts';
import { noise, snap } from '../network/time.ts';
import { lastRecorded } from './publishing.ts';

export interface LivePlan {
  /** The plan as it now stands, with every limit that is already lost moved just far enough to be met. */
  live: Plan;
  now: number;
  /** The deadline, and the worst due date, if they are lost. */
  lost: LateFault[];
  /** The links that what has happened breaks for good. */
  brokenLinks: number[];
}

const hasStarted = (task: Task): boolean => task.actualStart !== undefined;

/** A started task is fixed where it began, and lasts as long as it did, or has so far if that is longer than planned. */
function asItStands(task: Task, now: number): Task {
  const { actualStart: start, actualFinish, duration, release = 0 } = task;
  // Nobody has to report a milestone: it is reached when its links allow.
  if (start === undefined)
    return { ...task, chosenStart: undefined, release: duration > 0 ? Math.max(release, now) : release };
  const lasts =
    actualFinish !== undefined ? actualFinish - start : duration > 0 ? Math.max(duration, now - start) : 0;
  return {
    ...task,
    release: start,
    chosenStart: start,
    duration: snap(lasts),
    due: actualFinish === undefined ? task.due : undefined,
  };
}

function lateFaultOf(
  plan: Plan,
  deadline: number,
  linkPlaces: readonly number[],
  added?: AddedLink[],
): LateFault[] {
  try {
    buildNetwork(plan, deadline, added);
    return [];
  } catch (error) {
    if (!(error instanceof NoScheduleError) || !isLateFault(error.fault)) throw error;
    return [{ ...error.fault, links: error.fault.links.map((at) => linkPlaces[at]) }];
  }
}

/** With `added`, the limits are moved as far as those links need. They do not become links of the live plan. */
export function livePlan(drawn: Plan, added?: AddedLink[]): LivePlan {
  const { links: flat, origin } = taskLinks(drawn);
  const plan = { ...drawn, links: flat };
  const now = Math.max(plan.now ?? 0, lastRecorded(plan));
  const undated = (each: Plan): Plan =>
    updateEachTask(each, () => ({ due: undefined, chosenStart: undefined }));
  // Built from the plan as drawn, so that an error about a loop names the links that the planner sees.
  const planned = buildNetwork(undated(drawn), Number.MAX_SAFE_INTEGER).shortestFinish;
  const places = new Map(plan.tasks.map(({ id }, at) => [id, at]));
  const deadline = plan.deadline ?? planned;
  const tasks = plan.tasks.map((task) => asItStands(task, now));

  // Nothing can push a started task any more, so an arc into one becomes a limit on the task that it leaves.
  const links: Link[] = [];
  const linkPlaces: number[] = [];
  const limits: { link: number; task: number; latest: number }[] = [];
  const release = new Float64Array(tasks.length);
  plan.links.forEach((link, own) => {
    const at = origin[own];
    const [i, j] = [places.get(link.from), places.get(link.to)] as number[];
    const [leaves, reaches] = linkOffsets(link, tasks[i], tasks[j]);
    const [least, most] = [leaves + (link.lag ?? 0) - reaches, leaves + (link.maxLag ?? Infinity) - reaches];
    const [fromStart, toStart] = [tasks[i].actualStart, tasks[j].actualStart];
    if (fromStart !== undefined) limits.push({ link: at, task: j, latest: fromStart + most });
    if (toStart !== undefined) {
      limits.push({ link: at, task: i, latest: toStart - least });
      if (fromStart === undefined) release[i] = Math.max(release[i], snap(toStart - most));
    } else {
      links.push(fromStart === undefined ? link : { ...link, maxLag: undefined });
      linkPlaces.push(at);
      // If the started task holds this one until now anyway, it is the cause of any delay. So the release at
      // `now` is dropped, and the chain in a message leads back to that task.
      if ((fromStart ?? -Infinity) + least >= now) tasks[j] = { ...tasks[j], release: plan.tasks[j].release };
    }
  });
  const current = withBounds(
    { ...plan, tasks, links },
    (at) => release[at],
    () => Infinity,
  );

  const { earliest, duration, shortestFinish } = buildNetwork(
    undated(current),
    Number.MAX_SAFE_INTEGER,
    added,
  );
  const due = Float64Array.from(tasks, (task, at) =>
    Math.max(task.due ?? Infinity, snap(earliest[at] + duration[at])),
  );
  const brokenLinks = new Set<number>();
  for (const { link, task, latest } of limits) {
    if (latest < earliest[task] - 100 * noise(earliest[task])) brokenLinks.add(link);
    else if (!hasStarted(tasks[task]))
      due[task] = Math.min(due[task], snap(Math.max(latest, earliest[task]) + duration[task]));
  }
  const relaxed = updateEachTask(current, (_, at) => ({ due: due[at] < Infinity ? due[at] : undefined }));
  return {
    live: { ...relaxed, deadline: Math.max(deadline, shortestFinish) },
    now,
    lost: [
      ...lateFaultOf(relaxed, deadline, linkPlaces, added),
      ...lateFaultOf(current, Number.MAX_SAFE_INTEGER, linkPlaces, added),
    ],
    brokenLinks: [...brokenLinks],
  };
}

export function describeLoss(plan: Plan, { kind, tasks, needs, limit, shortfall, added }: LateFault): string {
  const what = kind === 'due' ? 'its due date' : 'the deadline';
  const clock = clockOf(plan);
  return `${describeChain(plan, tasks)} now ends at ${clock.moment(needs, 'finish')}, which is ${clock.exactSpan(shortfall)} after ${what} of ${clock.moment(limit, 'finish')}.${describeAdded(plan, added)}`;
}
