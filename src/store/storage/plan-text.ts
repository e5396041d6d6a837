import type { Plan } from '../../plan/plan.ts';
import { nextTask } from '../solving/waiting.ts';

/** So many records take a few milliseconds to write. */
export const RECORDS_AT_ONCE = 4000;

export function recordCount({ tasks, links }: Plan): number {
  return tasks.length + links.length;
}

/** The same as `JSON.stringify`, in steps short enough to leave the page responsive. */
export async function planText(plan: Plan): Promise<string> {
  const fields: string[] = [];
  for (const [field, value] of Object.entries(plan) as [string, unknown][]) {
    if (value === undefined) continue;
    if (!Array.isArray(value) || value.length <= RECORDS_AT_ONCE) {
      fields.push(`${JSON.stringify(field)}:${JSON.stringify(value)}`);
      continue;
    }
    const runs: string[] = [];
    for (let at = 0; at < value.length; at += RECORDS_AT_ONCE) {
      runs.push(JSON.stringify(value.slice(at, at + RECORDS_AT_ONCE)).slice(1, -1));
      await nextTask();
    }
    fields.push(`${JSON.stringify(field)}:[${runs.join(',')}]`);
  }
  return `{${fields.join(',')}}`;
}
