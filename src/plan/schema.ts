import * as z from 'zod';
import {
  MAX_CALENDARS,
  MAX_CAPACITY_PERIODS,
  MAX_LINKS,
  MAX_OVERRUN,
  MAX_TASKS,
  MAX_TIME,
  MAX_WEIGHT,
  MIN_WEIGHT,
} from './limits.ts';
import { ALL_MODES } from './modes.ts';
import {
  LINK_TYPES,
  NEWEST_PLAN_VERSION,
  PLAN_FORMAT,
  PLAN_VERSION,
  PROGRESS_RULES,
  TASK_KINDS,
  UNITS,
  type Plan,
} from './plan.ts';
import { calendarSchema, dateSchema } from './time/calendar-schema.ts';
import { NEWER_FIELDS } from './versions.ts';

const id = z.string().min(1);
const name = z.string().optional().describe('The id when absent');
const time = z.number().min(0).max(MAX_TIME);
const delay = z.number().min(-MAX_TIME).max(MAX_TIME);
const length = z.number().positive().max(MAX_TIME);
const chance = z.number().min(0).max(1);
const amount = z.number().min(0);

const exactDates = z
  .record(z.string(), dateSchema)
  .optional()
  .describe(
    "By field: the date of a moment that lies outside the plan's working hours. It counts while the number agrees",
  );
const capacityPeriods = z
  .array(z.looseObject({ from: time, until: time, capacity: amount, exactDates }))
  .max(MAX_CAPACITY_PERIODS)
  .optional()
  .describe('Stretches of time with less capacity');

export const recordSchemas = {
  calendars: calendarSchema.pick({ week: true, holidays: true, specialDays: true }).extend({ id, name }),
  crews: z.looseObject({
    id,
    name,
    color: z.string().optional().describe('A CSS colour'),
    capacity: amount.optional().describe('How many tasks the crew can run at once'),
    capacityPeriods,
    calendar: id.optional().describe('The calendar that its tasks follow'),
  }),
  resources: z.looseObject({ id, name, capacity: amount.optional(), capacityPeriods }),
  groups: z.looseObject({
    id,
    name,
    group: id.optional().describe('The group that holds this one'),
    release: time.optional().describe('Earliest start of every task in it'),
    due: time.optional().describe('Latest finish of every task in it'),
    exactDates,
  }),
  tasks: z.looseObject({
    id: id.describe('Unique among tasks and groups'),
    name,
    duration: time.describe('0 makes a milestone'),
    crew: id.optional(),
    group: id.optional(),
    release: time.optional().describe('Earliest start; 0 when absent'),
    due: time.optional().describe('Latest finish; the deadline when absent'),
    weight: z.number().min(MIN_WEIGHT).max(MAX_WEIGHT).optional().describe('Need for freedom; 1 when absent'),
    enough: length.optional().describe("Width past this is worth nothing; the plan's when absent"),
    estimate: z
      .looseObject({ low: time, high: time })
      .optional()
      .describe('The least and the most that it may take'),
    demands: z.record(z.string(), amount).optional().describe('The amount needed of each resource, by id'),
    // As with the plan's `uid`, any value passes.
    activityCodes: z
      .any()
      .optional()
      .describe('Texts by the name of their code. Crews can be made from them'),
    position: z.looseObject({ x: z.number(), y: z.number() }).optional(),
    chosenStart: time.optional().describe('A start that the crew has settled on'),
    published: z.tuple([time, time]).optional().describe('The window that the crew was promised'),
    actualStart: time.optional(),
    actualFinish: time.optional(),
    calendar: id.optional().describe("A calendar's id, `elapsed` or `plan`; the crew's when absent"),
    kind: z.enum(TASK_KINDS).optional(),
    asLateAsPossible: z.boolean().optional(),
    mandatoryStart: time.optional().describe('Fixes the start, whatever the links say'),
    mandatoryFinish: time.optional().describe('Fixes the finish, whatever the links say'),
    remaining: time.optional().describe('The work that is left at `now`, once the task has started'),
    resume: time.optional().describe('When a suspended task goes on'),
    exactDates,
  }),
  links: z.looseObject({
    from: id,
    to: id,
    type: z.enum(LINK_TYPES).optional().describe('FS when absent'),
    lag: delay.optional().describe('Least delay; negative is a lead'),
    maxLag: delay.optional().describe('Greatest delay'),
    pinnedHandoff: time.optional().describe('Between crews: the time by which the first task hands over'),
    lagCalendar: id.optional().describe("The calendar that counts the lags; the predecessor's when absent"),
    exactDates,
  }),
};

export const addedLinkSchema = z.looseObject({
  from: id,
  to: id,
  resource: id.optional().describe('The resource whose capacity needs the link'),
  crew: id.optional().describe('The crew whose capacity needs the link'),
});

export type ListName = keyof typeof recordSchemas;

export const settingsSchema = z.looseObject({
  mode: z.enum(ALL_MODES).optional().describe('max when absent'),
  leximin: z.boolean().optional().describe('Share out what is left; false when absent'),
});

export const planSchema = z.looseObject({
  format: z.literal(PLAN_FORMAT).default(PLAN_FORMAT),
  version: z.literal([PLAN_VERSION, NEWEST_PLAN_VERSION]).default(PLAN_VERSION),
  name: z.string().optional(),
  // An older file may have a field of its own by this name, so any value passes.
  uid: z
    .any()
    .optional()
    .describe('A text that tells this plan from others of the same name in calendar programs'),
  settings: settingsSchema.optional().describe('Used when the caller names no mode. Needs version 2'),
  deadline: time.optional().describe('Every task ends by then; the shortest finish when absent'),
  unit: z.enum(UNITS).optional(),
  calendar: calendarSchema.optional(),
  calendars: z.array(recordSchemas.calendars).max(MAX_CALENDARS).optional(),
  allowLate: z.boolean().optional().describe('A missed limit gives negative float, and is no error'),
  step: length.optional().describe('Windows open and close on multiples of this much working time'),
  enough: length.optional().describe('Width past this is worth nothing'),
  delays: z
    .looseObject({
      chance: chance.optional().describe('How often a task overruns; 0.2 when absent'),
      size: z
        .number()
        .min(0)
        .max(MAX_OVERRUN)
        .optional()
        .describe('The largest overrun, as a part of the duration; 0.5 when absent'),
    })
    .optional()
    .describe('For the tasks that have no estimate'),
  confidence: chance
    .optional()
    .describe('The chance of the deadline that the mode safe aims for; 0.9 when absent'),
  ignoreCapacity: z.boolean().optional().describe('Keep the capacities, but solve without them'),
  capacityOrder: z
    .looseObject({
      key: z.string(),
      links: z.array(addedLinkSchema).max(MAX_LINKS),
      shortest: z.array(addedLinkSchema).max(MAX_LINKS).optional(),
      sequence: z.array(id).optional(),
      noneBefore: z.number().optional(),
      isImpossible: z.boolean().optional(),
      stuck: z.array(id).optional(),
      isDraft: z.boolean().optional(),
    })
    .optional()
    .describe('Written by the editor: the order that its search found. Remove it to search afresh'),
  now: time.optional().describe('The present, while the plan runs'),
  progress: z
    .enum(PROGRESS_RULES)
    .optional()
    .describe('Makes every solve start from `now` and the actual times'),
  exactDates,
  partOf: z
    .looseObject({
      name: z.string(),
      version: z.string(),
      handoffs: z.array(
        z.looseObject({
          task: id,
          text: z.string(),
          owes: z.string().optional(),
          waits: z.string().optional(),
        }),
      ),
    })
    .optional()
    .describe("Marks one crew's part of a larger plan"),
  // As with `uid`, any value passes.
  importedFrom: z.any().optional().describe('Written by an import: what an update from a newer file needs'),
  sharing: z.any().optional().describe("Written by the editor: how much of a crew server's log the plan has"),
  crews: z.array(recordSchemas.crews).default(() => []),
  resources: z.array(recordSchemas.resources).optional(),
  groups: z.array(recordSchemas.groups).optional(),
  tasks: z.array(recordSchemas.tasks).max(MAX_TASKS),
  links: z
    .array(recordSchemas.links)
    .max(MAX_LINKS)
    .default(() => []),
}) satisfies z.ZodType<Plan>;

function without<Shape extends z.ZodRawShape>(
  schema: z.ZodObject<Shape>,
  fields: readonly string[],
): z.ZodObject {
  return z.looseObject(
    Object.fromEntries(Object.entries(schema.shape).filter(([field]) => !fields.includes(field))),
  );
}

export const version1Records = {
  crews: without(recordSchemas.crews, NEWER_FIELDS.crews),
  resources: without(recordSchemas.resources, NEWER_FIELDS.resources),
  groups: without(recordSchemas.groups, NEWER_FIELDS.groups),
  tasks: without(recordSchemas.tasks, NEWER_FIELDS.tasks),
  links: without(recordSchemas.links, NEWER_FIELDS.links),
};

/** Leaves the newer fields unknown, so that a version 1 file means what it always meant. */
export const version1Schema = without(planSchema, NEWER_FIELDS.plan).extend({
  crews: z.array(version1Records.crews).default(() => []),
  resources: z.array(version1Records.resources).optional(),
  groups: z.array(version1Records.groups).optional(),
  tasks: z.array(version1Records.tasks),
  links: z.array(version1Records.links).default(() => []),
});
