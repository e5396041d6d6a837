import { labelById } from '../plan/labels.ts';
import type { Plan } from '../plan/plan.ts';
import { crewNames, isolated } from '../plan/text.ts';
import { filterInForce, type TaskFilter } from './filter.ts';

/** Each part of the filter that is in force, in a few words. */
export function filterParts(plan: Plan, filter: TaskFilter): { key: keyof TaskFilter; text: string }[] {
  const { chain, crew, group, weeks, critical, late, unfinished } = filterInForce(plan, filter);
  const texts: [keyof TaskFilter, string | false | undefined][] = [
    ['crew', crew !== undefined && crewNames(plan)(crew)],
    ['group', group !== undefined && labelById(plan, group)],
    ['chain', chain !== undefined && `Before and after ${labelById(plan, chain)}`],
    ['weeks', weeks !== undefined && (weeks === 1 ? 'Next week' : `Next ${weeks} weeks`)],
    ['critical', critical && 'Critical'],
    ['late', late && 'Late'],
    ['unfinished', unfinished && 'Not finished'],
  ];
  return texts.flatMap(([key, text]) => (text ? { key, text } : []));
}

/** All the parts in one line, or undefined if there are none. */
export function filterText(plan: Plan, filter: TaskFilter = {}): string | undefined {
  return (
    filterParts(plan, filter)
      .map(({ text }) => isolated(text))
      .join(', ') || undefined
  );
}
