import { withOwnColors } from '../../plan/colors.ts';
import { unpinAll, updateEachTask } from '../../plan/edits.ts';
import { fingerprint } from '../../plan/fingerprint.ts';
import type { Plan } from '../../plan/plan.ts';
import { withSettings } from '../../plan/settings.ts';
import { crewNames, planName } from '../../plan/text.ts';
import { endRun } from '../run/publishing.ts';
import type { Decoupling } from './decouple.ts';
import { handoffDescriber } from './handoffs.ts';

export interface CrewPlan {
  /** Null for the tasks that have no crew. */
  crew: string | null;
  plan: Plan;
}

/**
 * An ordinary plan for each crew: its own tasks and links, with its hand-offs as releases and due dates, and the
 * decoupling's mode as its settings. A crew's windows are those of `solve` on its plan, with no options. They can
 * differ from the decoupling's schedule, because a crew on its own need not match the other crews' shares.
 */
export function crewPlans(plan: Plan, { bounded, handoffs, schedule }: Decoupling): CrewPlan[] {
  const version = fingerprint(plan);
  const describe = handoffDescriber(plan);
  const whole = withSettings(withOwnColors(bounded), { mode: schedule.mode, leximin: schedule.leximin });
  const bare = updateEachTask(unpinAll(endRun(whole)), () => ({ position: undefined }));
  return schedule.crews.map(({ id: crew }) => {
    const tasks = bare.tasks.filter((task) => (task.crew ?? null) === crew);
    const ids = new Set(tasks.map(({ id }) => id));
    const own = handoffs.flatMap((handoff) =>
      [handoff.giver, handoff.taker]
        .filter((side) => side.crew === crew)
        .map(({ task }) => ({ task, text: describe(handoff) })),
    );
    return {
      crew,
      plan: {
        ...bare,
        name: `${planName(plan)}: ${crewNames(plan)(crew)}`,
        partOf: { name: planName(plan), version, handoffs: own },
        crews: bare.crews.filter(({ id }) => id === crew),
        tasks,
        links: bare.links.filter(({ from, to }) => ids.has(from) && ids.has(to)),
      },
    };
  });
}
