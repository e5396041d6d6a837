import { endRun, publish } from '../../engine/run/publishing.ts';
import { editTasks, updateTask } from '../../plan/edits.ts';
import type { Plan } from '../../plan/plan.ts';
import { followingProgress, withActual, withProgressRecorded, type ActualKey } from '../../plan/progress.ts';
import { withWhen, type When } from '../../plan/time/when.ts';
import { currentSchedule } from '../solving/results.ts';
import type { Store } from '../state.ts';
import { commit } from './gate.ts';

export function publishWindows(store: Store): void {
  const schedule = currentSchedule(store.getState());
  if (schedule) commit(store, 'publish windows', (plan) => followingProgress(publish(plan, schedule)));
}

export function stopRun(store: Store): void {
  commit(store, 'end the run', endRun);
}

export function moveDataDate(store: Store, when: When): void {
  commit(store, 'move the data date', (plan) => followingProgress(withWhen(plan, plan, 'now', when)));
}

export function recordActual(store: Store, id: string, key: ActualKey, when: When | undefined): void {
  const record = (plan: Plan): Plan =>
    withProgressRecorded(
      plan,
      editTasks(plan, [id], (task) => withActual(plan, task, key, when)),
    );
  // Once a task is finished, what was left of it is of no interest.
  commit(store, 'record progress', record, { aims: when ? [key, 'remaining', 'resume'] : [key] });
}

export function changeRemaining(store: Store, id: string, remaining: number | undefined): void {
  commit(store, 'record progress', (plan) => followingProgress(updateTask(plan, id, { remaining })), {
    aims: ['remaining'],
  });
}

export function changeResume(store: Store, id: string, when: When | undefined): void {
  const change = (plan: Plan): Plan => editTasks(plan, [id], (task) => withWhen(plan, task, 'resume', when));
  commit(store, 'record progress', (plan) => followingProgress(change(plan)), { aims: ['resume'] });
}
