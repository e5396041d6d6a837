import * as z from 'zod';
import { ALL_MODES } from '../plan/modes.ts';
import { addedLinkSchema } from '../plan/schema.ts';
import { SCHEDULE_FORMAT, SCHEDULE_VERSION, type Schedule } from './schedule.ts';

const time = z.number().min(0);
const localTime = z.string().describe('With a calendar: a local time such as 2027-03-01T08:00');
const crewId = z.string().nullable().describe('Null for the tasks that have no crew');

const id = z.string().min(1);
const chance = z.number().min(0).max(1);
const place = z.int().min(0).describe("A place in the plan's links, from 0");

const addedLimitSchema = z.looseObject({
  task: id,
  release: time.optional(),
  due: time.optional(),
  exactDates: z.record(z.string(), localTime).optional(),
  resource: id.optional(),
  crew: id.optional(),
});

const lateSchema = z.looseObject({
  kind: z.enum(['deadline', 'due']),
  tasks: z.array(id).describe('The chain that causes it. The last task is the one that is late'),
  links: z.array(place),
  added: z.array(addedLinkSchema).optional(),
  starts: z.array(time).describe('The earliest start of each task of the chain'),
  needs: time.describe('The earliest finish of the last task'),
  limit: time,
  shortfall: time.describe("Counts on the last task's calendar"),
  dates: z.looseObject({ start: localTime.optional(), needs: localTime, limit: localTime }).optional(),
});

export const scheduleSchema = z.looseObject({
  format: z.literal(SCHEDULE_FORMAT),
  version: z.literal(SCHEDULE_VERSION),
  planVersion: z
    .string()
    .optional()
    .describe("For a crew's plan: the fingerprint of the plan that it is part of"),
  mode: z.enum(ALL_MODES),
  leximin: z.boolean(),
  deadline: time,
  shortestFinish: time,
  dates: z.looseObject({ start: localTime, deadline: localTime, shortestFinish: localTime }).optional(),
  flexibility: time.describe('The unweighted sum of the widths'),
  potentialFlexibility: time.describe('The sum of latest - earliest'),
  crews: z.array(
    z.looseObject({
      id: crewId,
      taskCount: z.int().min(0).describe('The tasks that can have a width'),
      flexibility: time,
    }),
  ),
  tasks: z.array(
    z.looseObject({
      id,
      crew: crewId,
      duration: time,
      earliest: time.describe('Earliest start'),
      latest: time.describe('Latest start'),
      window: z.tuple([time, time]).describe('The first and last start that are safe'),
      dates: z
        .looseObject({
          window: z.tuple([localTime, localTime]),
          doneBy: localTime,
          earliest: localTime.optional(),
          latest: localTime.optional(),
          resume: localTime.optional(),
          wholeDays: z
            .enum(['starts', 'all'])
            .optional()
            .describe("The window's ends begin the task's working days, and with all the finish ends one"),
        })
        .optional()
        .describe(
          "With several calendars these are the truth, and the numbers are their places in the plan's calendar",
        ),
      floatHours: z
        .number()
        .optional()
        .describe("Total float in hours of the task's calendar; negative when late"),
      float: z
        .number()
        .optional()
        .describe("Total float in the plan's unit, where it is not latest - earliest"),
      hoursToCritical: time
        .optional()
        .describe('With several calendars: its float in hours, were the deadline the shortest finish'),
      width: time.optional().describe("The window's width on the task's calendar"),
      doneBy: time.optional().describe('The finish that the last start gives'),
      state: z.enum(['started', 'finished']).optional(),
      resume: time.optional().describe('When the remaining work goes on'),
      chance: chance
        .optional()
        .describe('In the mode safe: that the task ends by the time that its window gives'),
    }),
  ),
  addedLinks: z.array(addedLinkSchema).optional().describe('Finish-to-start links that keep the capacities'),
  addedLimits: z
    .array(addedLimitSchema)
    .optional()
    .describe('Releases and due dates that keep the capacities'),
  late: z.array(lateSchema).optional().describe('With allowLate: each missed limit'),
  overruledLinks: z
    .array(place)
    .optional()
    .describe('The links that a mandatory date or recorded work overrules'),
  isProvedOptimal: z.literal(false).optional().describe('The windows are safe, but a larger total may exist'),
  safety: z
    .looseObject({
      confidence: chance,
      deadline: chance,
      deadlineIfEarliest: chance,
      promisesKept: chance,
      neededDeadline: z.looseObject({ time, date: localTime.optional() }).optional(),
      dueDates: z.array(z.looseObject({ task: id, chance, chanceIfEarliest: chance })),
    })
    .optional()
    .describe('In the mode safe: the chances under delays'),
}) satisfies z.ZodType<Schedule>;
