// The plan as every rule of the check sees it.
import { changed } from '../../plan/edits.ts';
import type { Link, Plan } from '../../plan/plan.ts';
import { taskLinks } from '../network/compile.ts';
import { NoScheduleError, type LoopFault } from '../network/faults.ts';
import { buildNetwork, type Network } from '../network/network.ts';
import { roleOf, type Role } from '../network/rules.ts';
import { withPlanOptions } from '../options.ts';
import type { Fix } from './fixes.ts';

/** One task or link that breaks a rule. */
export interface Case {
  /** The task, or the tasks that the link joins. */
  tasks: string[];
  /** The link's place in the plan. */
  link?: number;
  /** What is particular to this case, such as its float. */
  note?: string;
  fix?: Fix;
}

/** A link between two tasks, which are given by their places. A link to a group stands for several. */
export interface Tie {
  from: number;
  to: number;
  /** Its terms. */
  link: Link;
  /** The place of the plan's link. */
  origin: number;
}

export interface Subject {
  /** It may be late, and it follows whatever progress is recorded. */
  plan: Plan;
  roles: Role[];
  /** Without the links of a level of effort, which hold nothing up. */
  ties: Tie[];
  /** One of these two is present. Capacities play no part in the network, as it is the links that are checked. */
  network?: Network;
  loop?: LoopFault;
}

export const isUnfinished = (role: Role): boolean => role !== 'finished' && role !== 'level-of-effort';

export function subjectOf(given: Plan): Subject {
  const isRunning = given.now !== undefined || given.tasks.some((task) => task.actualStart !== undefined);
  const late = withPlanOptions(given, { allowLate: true });
  const plan = changed(late, { progress: late.progress ?? (isRunning ? 'retained' : undefined) });
  let outcome: Pick<Subject, 'network' | 'loop'>;
  try {
    outcome = { network: buildNetwork(plan) };
  } catch (error) {
    if (!(error instanceof NoScheduleError && error.fault.kind === 'loop')) throw error;
    outcome = { loop: error.fault };
  }
  const roles = plan.tasks.map((task) => roleOf(plan, task));
  const places = new Map(plan.tasks.map(({ id }, at) => [id, at]));
  const { links, origin } = taskLinks(plan, outcome.network?.bindings);
  const ties = links
    .map((link, at) => ({
      from: places.get(link.from) as number,
      to: places.get(link.to) as number,
      link,
      origin: origin[at],
    }))
    .filter(({ from, to }) => roles[from] !== 'level-of-effort' && roles[to] !== 'level-of-effort');
  return { plan, roles, ties, ...outcome };
}
