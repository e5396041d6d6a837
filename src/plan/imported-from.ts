// What a plan remembers of the file that it came from, so that a newer file can bring it up to date.
import type { ImportRecord, Plan } from './plan.ts';
import { isRecord } from './problems.ts';

/** An older plan may have a field of its own by this name, so the shape is checked here and not by the schema. */
export function importRecordOf({ importedFrom: record }: Plan): ImportRecord | undefined {
  const isWhole = isRecord(record) && [record.keys, record.guids, record.digests].every(isRecord);
  return isWhole ? record : undefined;
}

export function isFromMsProject(plan: Plan): boolean {
  return importRecordOf(plan)?.tool === 'ms-project';
}

/** A record may be called `constructor`. */
export function textAt(texts: Record<string, string> | undefined, name: string): string | undefined {
  const text = texts && Object.hasOwn(texts, name) ? texts[name] : undefined;
  return typeof text === 'string' ? text : undefined;
}

/** What the file's tool knows a task or a group by. Undefined for one that was added in Leeway. */
export function lastingIdsOf(
  record: ImportRecord | undefined,
  kind: 'task' | 'group',
  id: string,
): { key: string; guid?: string } | undefined {
  if (textAt(record?.digests, `${kind} ${id}`) === undefined) return undefined;
  return { key: textAt(record?.keys, id) ?? id, guid: textAt(record?.guids, id) };
}
