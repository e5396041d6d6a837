// The planner's corrections to a table, kept for the next file with the same headers.
import type { ImportOptions } from '../../formats/imported.ts';
import type { Preview } from '../../formats/preview.ts';
import { isRecord } from '../../plan/problems.ts';
import { readFlag, writeFlag, type Host } from '../host.ts';

/** What belongs to a layout. A start date, or the order of day and month, may well differ in the next file. */
const KEPT = [
  'columns',
  'linksBy',
  'groupsFrom',
  'crewFrom',
  'holdStarts',
  'unit',
  'hoursPerDay',
  'workWeek',
];
const MOST_KEPT = 20;

function keyOf({ table }: Preview): string | undefined {
  const named = table?.columns.filter(({ header }) => header !== '') ?? [];
  return named.length > 0 ? named.map(({ letter, header }) => `${letter} ${header}`).join('\n') : undefined;
}

function stored(host: Host): Record<string, unknown> {
  try {
    const all: unknown = JSON.parse(readFlag(host, 'leeway.mappings') ?? '{}');
    return isRecord(all) ? all : {};
  } catch {
    return {};
  }
}

export function rememberedMapping(host: Host, preview: Preview): ImportOptions | undefined {
  const options = stored(host)[keyOf(preview) ?? ''];
  return isRecord(options) ? options : undefined;
}

/** An import without corrections forgets the earlier ones. */
export function rememberMapping(host: Host, preview: Preview, options: ImportOptions): void {
  const key = keyOf(preview);
  if (key === undefined) return;
  const kept = Object.entries(options).filter(([name, value]) => KEPT.includes(name) && value !== undefined);
  const all = Object.entries(stored(host)).filter(([other]) => other !== key);
  if (kept.length > 0) all.push([key, Object.fromEntries(kept)]);
  writeFlag(host, 'leeway.mappings', JSON.stringify(Object.fromEntries(all.slice(-MOST_KEPT))));
}
