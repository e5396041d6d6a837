import * as z from 'zod';
import { PLAN_FORMAT } from '../../plan/plan.ts';
import { isRecord, PlanError, refuse } from '../../plan/problems.ts';
import { schemaProblems } from '../../plan/schema-causes.ts';
import { SCHEDULE_FORMAT, SCHEDULE_VERSION } from '../schedule.ts';
import type { CrewSchedule } from './merge.ts';

const crewScheduleSchema = z.object({
  format: z.literal(SCHEDULE_FORMAT).optional(),
  version: z.literal(SCHEDULE_VERSION).optional(),
  planVersion: z.string().optional(),
  tasks: z.array(
    z.object({
      id: z.string().min(1),
      duration: z.number().optional(),
      window: z.tuple([z.number(), z.number()]),
      resume: z.number().optional(),
      dates: z
        .object({ window: z.tuple([z.string(), z.string()]), resume: z.string().optional() })
        .optional(),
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
