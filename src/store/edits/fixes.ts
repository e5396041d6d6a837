// The fixes that the plan check offers.
import { withFixes, type Fix } from '../../engine/audit/fixes.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Store } from '../state.ts';
import { commit } from './gate.ts';

const LABELS: Record<Fix['kind'], [one: string, several: string]> = {
  'add-link': ['mend open end', 'mend open ends'],
  'remove-link': ['remove link', 'remove links'],
  'remove-lead': ['remove lead', 'remove leads'],
  'release-task': ['release mandatory date', 'release mandatory dates'],
  'move-data-date': ['move data date', 'move data date'],
};

/** Fixes of one kind, as one undo step. They name links by their places, so they hold only for the plan that was checked. */
export function applyFixes(store: Store, checked: Plan, fixes: readonly Fix[]): void {
  if (store.getState().plan !== checked) return;
  const label = LABELS[fixes[0].kind][Number(fixes.length > 1)];
  commit(store, label, (plan) => withFixes(plan, fixes), {
    aims: ['mandatoryStart', 'mandatoryFinish', 'kind'],
  });
}
