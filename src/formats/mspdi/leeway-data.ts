// The JSON that Leeway adds to MS Project XML, so that the file opens again as the same plan. It holds the fields
// that the format lacks. Where the format rounds a value, it holds both the rounded value and the exact one, and
// the exact one is restored only if nobody has changed the rounded one in MS Project.
import * as z from 'zod';
import { UNITS } from '../../plan/plan.ts';
import { isRecord } from '../../plan/problems.ts';
import { recordSchemas } from '../../plan/schema.ts';
import { calendarSchema } from '../../plan/time/calendar-schema.ts';

const fields = z.custom<Record<string, unknown>>(isRecord);

const patchSchema = z.object({
  /** Fields that the format has no place for. */
  more: fields.optional(),
  /** By field: the value that was written (null for none), followed by the plan's own value if it has one. */
  exact: z.record(z.string(), z.array(z.unknown())).optional(),
  /** The record's place in the plan's list, if the file lists it elsewhere. */
  at: z.number().optional(),
});

export const leewayDataSchema = patchSchema.extend({
  id: z.string().min(1).optional(),
  /** Of a task: its links, by the UID of the predecessor, and the links to it that could not be written. */
  links: z.record(z.string(), patchSchema).optional(),
  unwritten: z.array(z.object({ at: z.number(), link: fields })).optional(),
  /** Of a resource. */
  isCrew: z.boolean().optional(),
  /** Of the project. */
  unit: z.enum(UNITS).optional(),
  calendar: calendarSchema.optional(),
  calendars: z.array(recordSchemas.calendars).optional(),
  /** The plan has `progress`, so remaining durations count. */
  isRunning: z.boolean().optional(),
});

export type Patch = z.infer<typeof patchSchema>;
export type LeewayData = z.infer<typeof leewayDataSchema>;

/** In a note, Leeway's data is the line that begins with this. */
export const NOTE_MARK = 'Leeway data: ';

function isSame(a: unknown, b: unknown, tolerance = 0): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= tolerance;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((each, at) => isSame(each, b[at], tolerance));
  if (!isRecord(a) || !isRecord(b)) return (a ?? null) === (b ?? null);
  return Object.keys({ ...a, ...b }).every((key) => isSame(a[key], b[key], tolerance));
}

/** `asWritten` is the record as a reader finds it in MS Project's own fields. */
export function patchFor(record: object, asWritten: object): Patch {
  const [own, written] = [record, asWritten].map(
    (each) => new Map<string, unknown>(Object.entries(each).filter(([, value]) => value !== undefined)),
  );
  const more = [...own].filter(([field]) => !written.has(field));
  const exact = [...written]
    .filter(([field, value]) => !isSame(value, own.get(field)))
    .map(([field, value]) => [field, own.has(field) ? [value, own.get(field)] : [value]] as const);
  return {
    ...(more.length > 0 && { more: Object.fromEntries(more) }),
    ...(exact.length > 0 && { exact: Object.fromEntries(exact) as Patch['exact'] }),
  };
}

/** The record as it was read from the file, with what the patch restores. */
export function patched<T extends object>(record: T, { more, exact = {} }: Patch = {}): T {
  const restored = Object.entries(exact).filter(([field, [written]]) =>
    isSame((record as Record<string, unknown>)[field], written, 1e-7),
  );
  const found = Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as T;
  return { ...more, ...found, ...Object.fromEntries(restored.map(([field, [, own]]) => [field, own])) };
}
