import * as z from 'zod';
import { fingerprint } from '../../plan/fingerprint.ts';
import { PLAN_FORMAT, type Plan } from '../../plan/plan.ts';
import { isRecord, PlanError, refuse } from '../../plan/problems.ts';
import { schemaProblems } from '../../plan/schema-causes.ts';
import { checkSchedule, type Checkable, type Violation } from '../check.ts';
import { SCHEDULE_FORMAT, SCHEDULE_VERSION } from '../schedule.ts';

/** What the check needs of a schedule. A crew's own tool need write no more than this. */
export interface CrewSchedule {
  planVersion?: string;
  tasks: Checkable['tasks'];
}

const crewScheduleSchema = z.object({
  format: z.literal(SCHEDULE_FORMAT).optional(),
  version: z.literal(SCHEDULE_VERSION).optional(),
  planVersion: z.string().optional(),
  tasks: z.array(
    z.object({
      id: z.string().min(1),
      duration: z.number().optional(),
      window: z.tuple([z.number(), z.number()]),
    }),
  ),
});

/** Throws a `PlanError` that names each place and cause. */
export function parseSchedule(input: unknown): CrewSchedule {
  if (!isRecord(input)) refuse('A schedule is a JSON object with a list of tasks.');
  if (input.format === PLAN_FORMAT)
    refuse('this is a plan, not a schedule. Export its schedule instead.', 'format');
  if (typeof input.version === 'number' && input.version > SCHEDULE_VERSION) {
    refuse(`this schedule is version ${input.version}, saved by a newer Leeway.`, 'version');
  }
  const parsed = crewScheduleSchema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw new PlanError(schemaProblems(input, parsed.error));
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
