import * as z from 'zod';
import { addedLinkSchema } from '../plan/schema.ts';
import { MODES } from '../plan/modes.ts';
import { SCHEDULE_FORMAT, SCHEDULE_VERSION, type Schedule } from './schedule.ts';

const time = z.number().min(0);
const localTime = z.string().describe('With a calendar: a local time such as 2027-03-01T08:00');
const crewId = z.string().nullable().describe('Null for the tasks that have no crew');

export const scheduleSchema = z.looseObject({
  format: z.literal(SCHEDULE_FORMAT),
  version: z.literal(SCHEDULE_VERSION),
  planVersion: z
    .string()
    .optional()
    .describe("For a crew's plan: the fingerprint of the plan that it is part of"),
  mode: z.enum(MODES),
  leximin: z.boolean(),
  deadline: time,
  shortestFinish: time,
  dates: z.looseObject({ start: localTime, deadline: localTime, shortestFinish: localTime }).optional(),
  flexibility: time.describe('The unweighted sum of the widths'),
  potentialFlexibility: time.describe('The sum of latest - earliest'),
  crews: z.array(
    z.looseObject({
      id: crewId,
      taskCount: z.int().min(0).describe('Without milestones and chosen starts'),
      flexibility: time,
    }),
  ),
  tasks: z.array(
    z.looseObject({
      id: z.string().min(1),
      crew: crewId,
      duration: time,
      earliest: time.describe('Earliest start'),
      latest: time.describe('Latest start'),
      window: z.tuple([time, time]).describe('The first and last start that are safe'),
      dates: z.looseObject({ window: z.tuple([localTime, localTime]), doneBy: localTime }).optional(),
    }),
  ),
  addedLinks: z.array(addedLinkSchema).optional().describe('Finish-to-start links that keep the capacities'),
}) satisfies z.ZodType<Schedule>;
