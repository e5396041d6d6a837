import { withOwnColors } from '../../plan/colors.ts';
import { unpinAll, updateEachTask } from '../../plan/edits.ts';
import { fingerprint } from '../../plan/fingerprint.ts';
import type { Plan } from '../../plan/plan.ts';
import { withSettings } from '../../plan/settings.ts';
import { crewNames, planName } from '../../plan/text.ts';
import { hasSeveralCalendars, PLAN_CALENDAR } from '../../plan/time/calendars.ts';
import { endRun, followsProgress, presentOf, unpublish } from '../run/publishing.ts';
import { momentWriter } from '../with-bounds.ts';
import type { Decoupling } from './decouple.ts';
import { crewHandoffs } from './handoffs.ts';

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
export function crewPlans(plan: Plan, decoupling: Decoupling): CrewPlan[] {
  return [...eachCrewPlan(plan, decoupling)];
}

/** The same one at a time, as the hand-offs of a large plan take much memory once they are put into words. */
export function* eachCrewPlan(plan: Plan, { bounded, handoffs, schedule }: Decoupling): Generator<CrewPlan> {
  const version = fingerprint(plan);
  const whole = withSettings(withOwnColors(bounded), { mode: schedule.mode, leximin: schedule.leximin });
  // Without a data date, each crew would take its own last record for one.
  const current = followsProgress(whole)
    ? unpublish(momentWriter(whole)(whole, 'now', presentOf(whole)))
    : endRun(whole);
  const bare = updateEachTask(unpinAll(current), () => ({ position: undefined, activityCodes: undefined }));
  for (const { id: crew } of schedule.crews) {
    const tasks = bare.tasks.filter((task) => (task.crew ?? null) === crew);
    const ids = new Set(tasks.map(({ id }) => id));
    const own = handoffs
      .filter(({ giver, taker }) => giver.crew === crew || taker.crew === crew)
      .map((handoff) => crewHandoffs(plan, handoff)[handoff.giver.crew === crew ? 0 : 1]);
    const part = {
      ...bare,
      name: `${planName(plan)}: ${crewNames(plan)(crew)}`,
      partOf: { name: planName(plan), version, handoffs: own },
      crews: bare.crews.filter(({ id }) => id === crew),
      tasks,
      links: bare.links.filter(({ from, to }) => ids.has(from) && ids.has(to)),
    };
    // A crew that keeps the plan's own hours still has hand-offs outside them. Naming its calendar keeps it on the wall clock.
    const losesWallClock = hasSeveralCalendars(bare) && !hasSeveralCalendars(part);
    yield { crew, plan: losesWallClock ? updateEachTask(part, () => ({ calendar: PLAN_CALENDAR })) : part };
  }
}
