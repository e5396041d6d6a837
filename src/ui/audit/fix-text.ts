import type { Fix } from '../../engine/audit/fixes.ts';
import { labelById } from '../../plan/labels.ts';
import type { Plan } from '../../plan/plan.ts';
import { countOf } from '../../plan/text.ts';

/** What the fix of one case does. `task` is the case's own. */
export function fixLabel(plan: Plan, fix: Fix, task: string): string {
  if (fix.kind === 'add-link') {
    const { from, to, type } = fix.link;
    const other = from === task ? `to ${labelById(plan, to)}` : `from ${labelById(plan, from)}`;
    return `Link ${other}${type ? `, ${type}` : ''}`;
  }
  return {
    'remove-link': 'Remove the link',
    'remove-lead': 'Remove the lead',
    'release-task': 'Make it an earliest start',
    'move-data-date': 'Move the data date there',
  }[fix.kind];
}

export function fixAllLabel(fixes: readonly Fix[]): string {
  const count = (noun: string): string => countOf(fixes.length, noun);
  return {
    'add-link': `Add ${count('link')}`,
    'remove-link': `Remove ${count('link')}`,
    'remove-lead': `Remove ${count('lead')}`,
    'release-task': `Release ${count('mandatory date')}`,
    'move-data-date': 'Move the data date',
  }[fixes[0].kind];
}
