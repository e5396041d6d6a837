// What the writers are given: the plan with the windows that are on screen.
import { filterText } from '../../engine/filter-text.ts';
import { filterInForce } from '../../engine/filter.ts';
import type { Job } from '../../formats/format.ts';
import { crewColor } from '../document/crew-looks.ts';
import { shownTasks } from '../document/filter.ts';
import { arrowLinks, ganttLookOf } from '../document/gantt-look.ts';
import { shownSchedule } from '../solving/merged.ts';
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

/** Has the rows that are on screen: those that pass the filter, with any starts that the crews have chosen. */
export function shownJobOf(state: EditorState): Job {
  const job = jobOf(state);
  const [only, onlyText] = [shownTasks(state), filterText(state.plan, state.filter)];
  return { ...job, schedule: job.schedule && shownSchedule(state), only, onlyText };
}

/** A picture also follows the screen in its colours and its layout. */
export function pictureJobOf(state: EditorState): Job {
  const { plan, filter, collapsedRows, collapsedCards } = state;
  const crews = plan.crews.map((crew, place) => ({ ...crew, color: crewColor(crew, place) }));
  const { by, showsCritical } = ganttLookOf(state);
  const { weeks } = filterInForce(plan, filter ?? {});
  const gantt = { by, showsCritical, weeks, collapsed: collapsedRows, arrows: arrowLinks(state) };
  return { ...shownJobOf(state), plan: { ...plan, crews }, gantt, collapsed: collapsedCards };
}
