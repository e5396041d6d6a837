// From a plan that was sent to windows that have passed the checker. This runs in the solver's thread.
import { taskLinks } from '../../engine/network/compile.ts';
import { Timelines } from '../../engine/network/timeline.ts';
import { bindingsOf } from '../../engine/read-schedule.ts';
import { underWay } from '../../engine/run/live-plan.ts';
import { isRunning, publish } from '../../engine/run/publishing.ts';
import { replan, type WindowChange } from '../../engine/run/replan.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { solve } from '../../engine/solve.ts';
import { labelById, taskLabel } from '../../plan/labels.ts';
import { parsePlan } from '../../plan/parse.ts';
import { placesOf } from '../../plan/places.ts';
import type { Link, Plan } from '../../plan/plan.ts';
import { isRecord } from '../../plan/problems.ts';
import { countOf, joinWithAnd } from '../../plan/text.ts';
import { parseIso } from '../../plan/time/wall-time.ts';
import { MOST } from '../limits.ts';
import { Refused } from '../refused.ts';

/** One revision of a plan, with all that takes a pass over the whole of it worked out. It is stored as JSON. */
export interface Edition {
  /** Each task that has not started has its `published` window. */
  plan: Plan;
  labels: string[];
  /** Between tasks only, and with those that were added for capacities. */
  links: Link[];
  /** By place, for started tasks and level of effort: the moment at which the schedule has them end. */
  finishes: Partial<Record<number, number>>;
  timeZone?: string;
}

function requireAtMost(noun: 'task' | 'link' | 'crew', list: unknown): void {
  const most = MOST[`${noun}s`];
  if (Array.isArray(list) && list.length > most)
    throw new Refused(
      413,
      `The plan has ${countOf(list.length, noun)}, and the server takes ${most.toLocaleString('en')}.`,
    );
}

/**
 * A replan keeps every published start that is still possible, and its windows pass the checker. So if it has to take
 * no start away, the published windows lie inside checked ones.
 */
async function checkedSchedule(plan: Plan): Promise<Schedule> {
  // The mode only shares out what is gained, which plays no part here.
  const { schedule, mustTell, now } = await replan(plan, { mode: 'max', effort: 0 });
  // A milestone whose time has passed offers no start. What follows it is checked all the same.
  const isPast = ({ task, was }: WindowChange): boolean =>
    was !== undefined && was[1] < now && plan.tasks[placesOf(plan.tasks).get(task) as number].duration === 0;
  const names = mustTell.filter((change) => !isPast(change)).map(({ task }) => labelById(plan, task));
  if (names.length === 0) return schedule;
  throw new Refused(
    422,
    `The windows failed their check. ${joinWithAnd(names, 3)} ${names.length > 1 ? 'have' : 'has'} no window, or one with a start that would break the plan.`,
  );
}

/** Without `keepWindows`, the windows are those that the editor's Run view would show. */
export async function editionOf(
  sent: unknown,
  { keepWindows = false, timeZone }: { keepWindows?: boolean; timeZone?: string } = {},
): Promise<Edition> {
  for (const noun of ['task', 'link', 'crew'] as const)
    if (isRecord(sent)) requireAtMost(noun, sent[`${noun}s`]);
  const given = parsePlan(sent, { onNote: keepWindows ? () => undefined : undefined });
  requireAtMost('link', taskLinks(given).links);
  let schedule: Schedule;
  if (keepWindows) schedule = await checkedSchedule(given);
  else schedule = isRunning(given) ? (await replan(given)).schedule : await solve(given);
  const plan = keepWindows ? given : publish(given, schedule);

  const { isSeveral } = new Timelines(plan);
  const finishes: Edition['finishes'] = {};
  const running = underWay(plan);
  schedule.tasks.forEach(({ window, duration, doneBy = window[1] + duration, dates }, at) => {
    if (plan.tasks[at].actualStart !== undefined || running.tasks[at].kind === 'level-of-effort')
      finishes[at] = isSeveral ? parseIso(dates?.doneBy ?? '') : doneBy;
  });
  const { links } = taskLinks(running, bindingsOf(running, schedule));
  return {
    plan,
    labels: plan.tasks.map((task) => taskLabel(plan, task)),
    links: [...links, ...(schedule.addedLinks ?? []).map(({ from, to }) => ({ from, to }))],
    finishes,
    timeZone,
  };
}
