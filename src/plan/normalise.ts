import { intendedField } from './near-miss.ts';
import { isRecord, type Path } from './problems.ts';
import { recordSchemas, settingsSchema } from './schema.ts';
import { calendarSchema } from './time/calendar-schema.ts';

/** An unknown key that looks like a known field, which its record lacks. */
export interface NearMiss {
  path: Path;
  key: string;
  field: string;
}

const ID_FIELDS = new Set(['id', 'crew', 'group', 'from', 'to']);
const REQUIRED_FIELDS = new Set(['id', 'duration', 'from', 'to', 'tasks']);

function respell(field: string, value: unknown): unknown {
  if (ID_FIELDS.has(field) && Number.isSafeInteger(value)) return String(value);
  if (typeof value !== 'string') return value;
  if (field === 'type') return value.trim().toUpperCase();
  if (field === 'unit') return value.trim().toLowerCase().replace(/s$/, '');
  return value;
}

function isBlank(field: string, value: unknown): boolean {
  if (REQUIRED_FIELDS.has(field)) return false;
  return value === null || value === undefined || (value === '' && ID_FIELDS.has(field));
}

/**
 * Gives one spelling to what has only one meaning: null for an absent field, a whole number for an id,
 * `fs` for `FS`. Everything else is left for the schema to judge.
 * `planShape` has the fields that the plan's version knows.
 */
export function normalise(
  input: Record<string, unknown>,
  planShape: object,
): { document: unknown; nearMisses: NearMiss[] } {
  const nearMisses: NearMiss[] = [];

  function normaliser(
    shape: object,
  ): (record: Record<string, unknown>, path: Path) => Record<string, unknown> {
    const fields = Object.keys(shape);
    const intended = new Map<string, string | undefined>();
    const isKnown = new Set(fields);
    // Nearly every record of a saved plan is normal already, and then needs no copy.
    const isNormal = (record: Record<string, unknown>): boolean => {
      for (const key in record) {
        const value = record[key];
        if (!isKnown.has(key) || isBlank(key, value) || respell(key, value) !== value) return false;
      }
      return true;
    };
    return (record, path) => {
      if (path.length > 0 && isNormal(record)) return record;
      const entries: [string, unknown][] = [];
      for (const [key, value] of Object.entries(record)) {
        if (isKnown.has(key)) {
          if (!isBlank(key, value)) entries.push([key, respell(key, value)]);
          continue;
        }
        entries.push([key, value]);
        if (!intended.has(key)) intended.set(key, intendedField(key, fields));
        const field = intended.get(key);
        if (field && record[field] === undefined) nearMisses.push({ path, key, field });
      }
      return Object.fromEntries(entries);
    };
  }

  const document = normaliser(planShape)(input, []);
  for (const [name, { shape }] of Object.entries({ calendar: calendarSchema, settings: settingsSchema })) {
    const record = document[name];
    if (name in planShape && isRecord(record)) document[name] = normaliser(shape)(record, [name]);
  }
  for (const [name, { shape }] of Object.entries(recordSchemas)) {
    const list = document[name];
    if (!Array.isArray(list)) continue;
    const normaliseRecord = normaliser(shape);
    document[name] = list.map((item: unknown, at) =>
      isRecord(item) ? normaliseRecord(item, [name, at]) : item,
    );
  }
  return { document, nearMisses };
}
