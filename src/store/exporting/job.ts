// What the writers are given: the plan with the windows that are on screen.
import type { Job } from '../../formats/format.ts';
import { crewColor } from '../document/crew-looks.ts';
import { shownTasks } from '../document/filter.ts';
import { currentSchedule, isCurrent, lastSolved, whyNoSchedule } from '../solving/results.ts';
import { until } from '../solving/waiting.ts';
import type { EditorState, Store } from '../state.ts';

/** Waits for a running solve or search, so that a file always belongs to the plan on screen. */
export async function settledState(store: Store): Promise<EditorState> {
  const { opened } = store.getState();
  const isBusy = ({ solving, searching }: EditorState): boolean =>
    solving.status === 'running' || !!searching;
  while (isBusy(store.getState())) {
    await until(store, (state) => !isBusy(state) || state.opened !== opened);
    if (store.getState().opened !== opened) throw new Error('Another plan was opened in the meantime.');
  }
  return store.getState();
}

export async function solvedState(store: Store): Promise<EditorState> {
  const state = await settledState(store);
  if (!currentSchedule(state)) throw new Error(whyNoSchedule(state));
  return state;
}

/** Windows that are out of date are left out. */
export function jobOf(state: EditorState): Job {
  const { schedule, progress, split } = (isCurrent(state) && lastSolved(state)) || {};
  return {
    plan: state.plan,
    schedule,
    progress: progress && { now: progress.now, lost: progress.lost },
    handoffs: split?.decoupling.handoffs,
  };
}

/** A picture also follows the screen in its colours, and in showing only the tasks in focus. */
export function pictureJobOf(state: EditorState): Job {
  const { plan } = state;
  const crews = plan.crews.map((crew, place) => ({ ...crew, color: crewColor(crew, place) }));
  return {
    ...jobOf(state),
    plan: { ...plan, crews },
    only: shownTasks(state),
    collapsed: state.collapsedCards,
  };
}
