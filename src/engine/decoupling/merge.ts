import { fingerprint } from '../../plan/fingerprint.ts';
import type { Plan } from '../../plan/plan.ts';
import { checkSchedule, type Checkable, type Violation } from '../check.ts';

/** What the check needs of a schedule. A crew's own tool need write no more than this. */
export interface CrewSchedule {
  planVersion?: string;
  tasks: Checkable['tasks'];
}

/** `checkMerged` for a deadline that is known, and so without the search that finding it can take. */
export function checkMergedBy(
  plan: Plan,
  parts: readonly { name: string; schedule: CrewSchedule }[],
  deadline: number,
): Violation[] {
  const versions = [undefined, fingerprint(plan), plan.partOf?.version];
  const outdated = parts
    .filter(({ schedule }) => !versions.includes(schedule.planVersion))
    .map(({ name }): Violation => ({
      message: `${name} was made for another version of the plan.`,
      tasks: [],
    }));
  return [
    ...outdated,
    ...checkSchedule(plan, { deadline, tasks: parts.flatMap(({ schedule }) => schedule.tasks) }),
  ];
}
