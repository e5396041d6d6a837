import { endRun, publish } from '../../engine/run/publishing.ts';
import { updateTask } from '../../plan/edits.ts';
import type { Plan } from '../../plan/plan.ts';
import { currentSchedule } from '../solving/results.ts';
import type { Store } from '../state.ts';
import { commit } from './gate.ts';

export function publishWindows(store: Store): void {
  const schedule = currentSchedule(store.getState());
  if (schedule) commit(store, 'publish windows', (plan) => publish(plan, schedule));
}

export function stopRun(store: Store): void {
  commit(store, 'end the run', endRun);
}

/** "Now" is never before anything that has happened, so it moves along. A finish goes when its start does. */
export function recordActuals(store: Store, id: string, actualStart?: number, actualFinish?: number): void {
  const record = (plan: Plan): Plan => {
    const next = updateTask(plan, id, {
      actualStart,
      actualFinish: actualStart === undefined ? undefined : actualFinish,
    });
    return next === plan ? plan : { ...next, now: Math.max(plan.now ?? 0, actualFinish ?? actualStart ?? 0) };
  };
  commit(store, 'record progress', record, {
    aims: [actualStart === undefined ? 'actualStart' : 'actualFinish'],
  });
}
