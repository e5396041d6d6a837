import * as z from 'zod';
import { WEEKDAYS } from '../plan.ts';
import { MOST_DAYS_OFF, parseHoliday, parseShift } from './calendar.ts';
import { parseIso } from './wall-time.ts';

const MOST_EXCEPTIONS = 20_000;

const spelt = (parse: (text: string) => unknown, form: string): z.ZodString =>
  z
    .string()
    .refine((text) => parse(text) !== undefined, `must be ${form}`)
    .describe(form[0].toUpperCase() + form.slice(1));

const shifts = z.array(spelt(parseShift, 'hours within one day, such as "08:00-12:00"'));

export const dateSchema = spelt(parseIso, 'a date such as "2027-03-01" or "2027-03-01T13:00"');

export const calendarSchema = z.looseObject({
  start: dateSchema,
  week: z
    .partialRecord(z.enum(WEEKDAYS), shifts)
    .refine((week) => Object.values(week).some((day) => day.length > 0), 'must have some working hours')
    .optional()
    .describe('Monday to Friday, 08:00-12:00 and 13:00-17:00, when absent'),
  holidays: z
    .array(
      spelt(
        parseHoliday,
        `a date such as "2027-12-25", or up to ${MOST_DAYS_OFF} days such as "2027-08-02/2027-08-13"`,
      ),
    )
    .max(MOST_EXCEPTIONS)
    .optional(),
  specialDays: z
    .record(z.iso.date(), shifts)
    .refine(
      (days) => Object.keys(days).every((date) => parseIso(date) !== undefined),
      'must have dates such as "2027-03-06"',
    )
    .optional()
    .describe('Dates with hours of their own, whatever the week and the holidays say'),
  hoursPerDay: z.number().min(0.1).max(24).optional().describe('The length of a duration of one day'),
  hoursPerWeek: z.number().min(0.1).max(168).optional().describe('The length of a duration of one week'),
});
