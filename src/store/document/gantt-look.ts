// Which panes are on show, and how the Gantt is laid out in them. Pictures and printed pages follow it.
import { taskLinks } from '../../engine/network/compile.ts';
import { chainThrough } from '../../plan/chain.ts';
import { hasGroupLinks } from '../../plan/groups.ts';
import { crewKey } from '../../plan/outline-rows.ts';
import { outlineOf } from '../../plan/outline.ts';
import type { Link, Plan } from '../../plan/plan.ts';
import type { Host } from '../host.ts';
import { latest } from '../memo.ts';
import type { EditorState, GanttLook, Pane, Store } from '../state.ts';
import { prefer } from './preferences.ts';
import { withMember } from './selection.ts';

export function paneOf({ isLarge, pane, largePane }: EditorState): Pane {
  return isLarge ? largePane : pane;
}

export function showPane(editor: Store & { host: Host }, pane: Pane): void {
  prefer(editor, editor.getState().isLarge ? { largePane: pane } : { pane });
}

const BELOW: GanttLook = { by: 'crew', arrows: 'selected', showsCritical: false };
const FILLING: GanttLook = { by: 'group', arrows: 'all', showsCritical: true };

const lookWith = latest((usual: GanttLook, chosen: Partial<GanttLook>) => ({ ...usual, ...chosen }));

/** Below the diagram the Gantt is about the crews' windows, and on its own it is about the whole plan. */
export function ganttLookOf(state: EditorState): GanttLook {
  return lookWith(paneOf(state) === 'gantt' ? FILLING : BELOW, state.ganttLook);
}

export function changeGanttLook(store: Store, change: Partial<GanttLook>): void {
  store.setState(({ ganttLook }) => ({ ganttLook: { ...ganttLook, ...change } }));
}

const NO_LINKS: Link[] = [];
const expandedLinks = latest((plan: Plan) => (hasGroupLinks(plan) ? taskLinks(plan).links : plan.links));
const chainLinks = latest((links: Link[], task: string) => {
  const { before, after } = chainThrough(links, task);
  return links.filter(({ from, to }) => before.has(to) || after.has(from));
});

/** The links that the Gantt draws as arrows. A group's link is drawn to the tasks that it holds back. */
export function arrowLinks(state: EditorState): readonly Link[] {
  const { arrows } = ganttLookOf(state);
  const { result, selection } = state;
  if (!result || arrows === 'none' || (arrows === 'selected' && selection.tasks.size !== 1)) return NO_LINKS;
  const links = expandedLinks(result.plan);
  return arrows === 'all' ? links : chainLinks(links, [...selection.tasks][0]);
}

/** `key` is a group's id or a crew's key. */
export function toggleRows(store: Store, key: string): void {
  store.setState(({ collapsedRows }) => ({
    collapsedRows: withMember(collapsedRows, key, !collapsedRows.has(key)),
  }));
}

/** Opens the groups and the crews around tasks or groups. */
export function openRowsAround(store: Store, ids: readonly string[]): void {
  const { plan, collapsedRows: before } = store.getState();
  const collapsedRows = new Set(before);
  for (const id of before.size > 0 ? ids : []) {
    const entry = outlineOf(plan).byId.get(id);
    if (entry && !entry.isGroup) collapsedRows.delete(crewKey(plan.tasks[entry.place].crew));
    for (let outer = entry?.parent; outer; outer = outer.parent) collapsedRows.delete(outer.id);
  }
  if (collapsedRows.size < before.size) store.setState({ collapsedRows });
}
