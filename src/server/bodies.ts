// The shapes of what the server is sent.
import { z } from 'zod';
import { MAX_TIME } from '../plan/limits.ts';
import { isRecord } from '../plan/problems.ts';
import { parseIso } from '../plan/time/wall-time.ts';
import { LONGEST, REPORT_KINDS } from './api.ts';
import { Refused } from './refused.ts';

const count = z.number().int().min(0);
const reportId = z.string().min(1).max(LONGEST.id);

export const reportBody = z
  .object({
    id: reportId,
    task: z.string(),
    kind: z.enum(REPORT_KINDS),
    time: z.number().min(0).max(MAX_TIME).optional(),
    date: z
      .string()
      .refine((date) => date.includes(':') && parseIso(date) !== undefined, 'must be like 2027-03-01T08:00')
      .optional(),
    of: reportId.optional(),
    by: z.string().max(LONGEST.by).optional(),
    note: z.string().max(LONGEST.note).optional(),
  })
  .refine(({ kind, of }) => kind !== 'undo' || of !== undefined, {
    path: ['of'],
    error: 'must name the report to undo',
  })
  .refine(({ kind, time, date }) => kind === 'undo' || (time ?? date) !== undefined, {
    path: ['time'],
    error: 'is missing, and so is "date"',
  });

export const seenBody = z.object({ revision: count, tasks: z.array(z.string()).optional() });

export const holderBody = z.discriminatedUnion('role', [
  z.object({ role: z.literal('crew'), crew: z.string() }),
  z.object({ role: z.enum(['view', 'planner']) }),
]);

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

export const publishBody = z.object({
  plan: z.custom<object>(isRecord, 'must be a plan'),
  keepWindows: z.boolean().optional(),
  timeZone: z.string().refine(isTimeZone, 'must be a time zone, such as Europe/Amsterdam').optional(),
});

export const republishBody = publishBody.extend({ revision: count, seq: count.optional() });

const seqText = z
  .string()
  .regex(/^\d{1,15}$/, 'must be a whole number')
  .transform(Number);

export const logQuery = z.object({ after: seqText.optional(), before: seqText.optional() });

export function checked<T>(shape: z.ZodType<T>, value: unknown): T {
  const { data, error } = shape.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new Refused(400, `${path.length > 0 ? path.join('.') : 'The body'}: ${message}.`);
}

export function parseBody<T>(shape: z.ZodType<T>, bytes: Uint8Array): T {
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    throw new Refused(400, 'The body must be JSON, in UTF-8.');
  }
  return checked(shape, value);
}
