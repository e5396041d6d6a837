import { emptyPlan, type Link, type Plan, type Task, type PlanSettings } from '../../plan/plan.ts';
import type { Network } from '../network/network.ts';
import type { SolveOptions } from '../options.ts';
import { solve } from '../solve.ts';
import type { Windows } from '../windows.ts';

/**
 * Shares out the time around windows that must be kept whole.
 *
 * Each task becomes two stand-in tasks, whose windows are what it gains before its first start and after its
 * last. A due date and a release hold them against the kept window. They make an ordinary plan, with a link from
 * each "after" to the "before" of its successors. Strict equality would always be held to 0 by some side that
 * has no room, so the equal modes use leximin.
 */
export async function widen(
  plan: Plan,
  network: Network,
  kept: Windows,
  settings: PlanSettings & SolveOptions,
): Promise<Windows> {
  const { earliest, latest, weight, from, to, gap, deadline } = network;
  const tasks = plan.tasks.flatMap(({ crew }, at): Task[] => {
    const duration = weight[at] > 0 ? 1 : 0;
    const side = { duration, crew, weight: weight[at] || undefined };
    return [
      { ...side, id: `before ${at}`, release: earliest[at], due: kept.first[at] + duration },
      { ...side, id: `after ${at}`, release: kept.last[at], due: latest[at] + duration },
    ];
  });
  const links = Array.from(gap, (least, arc): Link => {
    const lag = Math.min(least, kept.first[to[arc]] - kept.last[from[arc]]);
    return { from: `after ${from[arc]}`, to: `before ${to[arc]}`, type: 'SS', lag };
  });
  const margins = {
    ...emptyPlan(),
    deadline: deadline + 1,
    crews: plan.crews,
    ignoreCapacity: true,
    tasks,
    links,
  };
  const { mode, leximin, onProgress, signal } = settings;
  const gains = (await solve(margins, { mode, leximin: leximin || mode !== 'max', onProgress, signal }))
    .tasks;
  return {
    first: kept.first.map((time, at) => (weight[at] > 0 ? Math.min(time, gains[2 * at].window[0]) : time)),
    last: kept.last.map((time, at) => (weight[at] > 0 ? Math.max(time, gains[2 * at + 1].window[1]) : time)),
  };
}
