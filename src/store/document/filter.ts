// The filter that all views and exports share.
import { filterTasks, type TaskFilter } from '../../engine/filter.ts';
import { changed } from '../../plan/edits.ts';
import { latest } from '../memo.ts';
import { shownSchedule } from '../solving/merged.ts';
import type { EditorState, Store } from '../state.ts';

let last: ReadonlySet<string> | undefined;

const passing = latest((...input: Parameters<typeof filterTasks>) => {
  const found = filterTasks(...input);
  const isSame = found && found.size === last?.size && [...found].every((id) => last?.has(id));
  return isSame ? last : (last = found);
});

/** The ids of the tasks that pass the filter, or undefined for all. It is the same set while it has the same members. */
export function shownTasks(state: EditorState): ReadonlySet<string> | undefined {
  return state.filter && passing(state.plan, state.filter, shownSchedule(state));
}

/** Sets some parts of the filter. A part that is given as undefined is taken off. */
export function changeFilter(store: Store, change: TaskFilter): void {
  const filter = changed(store.getState().filter ?? {}, change);
  // What a filter finds must not stay hidden in a closed group.
  store.setState({ filter: Object.keys(filter).length > 0 ? filter : undefined, collapsedRows: new Set() });
}

export function clearFilter(store: Store): void {
  store.setState({ filter: undefined });
}
