// A finding in words, the same in the editor and on the command line.
import { labelById } from '../../plan/labels.ts';
import { groupBy } from '../../plan/lookups.ts';
import type { Plan } from '../../plan/plan.ts';
import { countOf, formatPercent, joinWithArrows } from '../../plan/text.ts';
import { linkText } from '../../plan/time/elapsed.ts';
import type { Audit, Finding } from './audit.ts';
import { RULES } from './rules.ts';
import type { Case } from './subject.ts';

/** How the finding compares with the DCMA assessment's limit. Empty for a rule that is not one of its points. */
export function describeShare({ rule, share }: Finding): string {
  const { point, limit, counts } = RULES[rule];
  if (point === undefined) return '';
  const part = share < 0.005 ? 'Under 1%' : formatPercent(share);
  const whole = counts === 'task' ? 'unfinished tasks' : 'links to unfinished tasks';
  return `${part} of the ${whole}. DCMA point ${point} allows ${limit > 0 ? formatPercent(limit) : 'none'}.`;
}

export function describeCount({ rule, cases }: Finding): string {
  return countOf(cases.length, RULES[rule].counts);
}

export function describeCase(plan: Plan, { tasks, link, note = '' }: Case): { name: string; note: string } {
  if (link === undefined) return { name: labelById(plan, tasks[0]), note };
  const ends = [plan.links[link].from, plan.links[link].to];
  return {
    name: joinWithArrows(ends.map((id) => labelById(plan, id))),
    note: linkText(plan, plan.links[link]),
  };
}

/** The findings under their headings. */
export function partsOf({ findings }: Audit): [heading: string, findings: Finding[]][] {
  const sorted = findings.toSorted((a, b) => Number(b.isOverLimit) - Number(a.isOverLimit));
  return [...groupBy(sorted, ({ isOverLimit }) => (isOverLimit ? 'Needs attention' : 'Within the limits'))];
}
