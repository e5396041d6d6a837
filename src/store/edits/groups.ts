import { taskLinks } from '../../engine/network/compile.ts';
import { idMaker } from '../../plan/edits.ts';
import * as grouping from '../../plan/grouping.ts';
import { groupBy } from '../../plan/lookups.ts';
import { idsOf, outlineOf, type Entry } from '../../plan/outline.ts';
import { withWhen, type When } from '../../plan/time/when.ts';
import { groupsPicked, pickedItems, selectedItems, selectionOf, withGroups } from '../document/selection.ts';
import type { Store } from '../state.ts';
import { commit } from './gate.ts';

/** Moves the selection to the end of a group, or out of every group. */
export function setGroup(store: Store, groupId: string | undefined): void {
  const state = store.getState();
  const items = pickedItems(state).filter(({ parent }) => parent?.id !== groupId);
  let anchor = groupId === undefined ? items.at(0) : outlineOf(state.plan).byId.get(groupId);
  if (!anchor || items.length === 0) return;
  while (groupId === undefined && anchor.parent) anchor = anchor.parent;
  const spot = groupId === undefined ? grouping.spotAfter(anchor) : grouping.spotInside(anchor);
  commit(store, 'change group', (plan) => grouping.moveItems(plan, items, spot));
}

/** Puts a new group around the selection. Without a name, it is ready to be named. */
export function groupSelection(store: Store, name?: string): void {
  const items = selectedItems(store.getState());
  if (items.length === 0) return;
  const { plan } = store.getState();
  const id = idMaker(plan)('group');
  const next = grouping.groupItems(plan, items, { id, name: name ?? `Group ${id.slice(1)}` });
  const isMade = commit(store, 'group', () => next, { selection: selectionOf(next, [id]) });
  if (isMade && name === undefined) store.setState({ editing: { task: id, field: 'name' } });
}

/** Dissolves the selected groups, or else those around the selected tasks. Their links and limits pass to their tasks. */
export function ungroupSelection(store: Store): void {
  const { plan, selection } = store.getState();
  const items = selectedItems(store.getState());
  const picked = idsOf(items, 'groups');
  const ids = new Set(picked.length > 0 ? picked : items.flatMap(({ parent }) => parent?.id ?? []));
  const { links, origin } = taskLinks(plan);
  const standIns = groupBy([...links.keys()], (at) => origin[at]);
  const next = grouping.dissolveGroups(
    plan,
    ids,
    (at) => standIns.get(at)?.map((place) => links[place]) ?? [],
  );
  const kept = [...(groupsPicked(selection) ?? [])].filter((id) => !ids.has(id));
  commit(store, 'ungroup', () => next, { selection: withGroups(selection.tasks, kept), aims: ['groups'] });
}

/** Moves the selection into the group just above it, or into a new one where a task is above it. */
export function indentSelection(store: Store): void {
  const [first] = selectedItems(store.getState());
  if (!first) return;
  let above: Entry | undefined = outlineOf(store.getState().plan).entries[first.at - 1];
  while (above && above.depth > first.depth) above = above.parent;
  if (above?.isGroup && above.depth === first.depth)
    moveSelection(store, grouping.spotInside(above), 'indent');
  else groupSelection(store);
}

export function outdentSelection(store: Store): void {
  commit(store, 'outdent', (plan) => grouping.outdentItems(plan, selectedItems(store.getState())));
}

export function moveSelection(store: Store, spot: grouping.Spot, label = 'move rows'): void {
  commit(store, label, (plan) => grouping.moveItems(plan, selectedItems(store.getState()), spot));
}

export function renameGroup(store: Store, id: string, name: string | undefined): void {
  commit(store, 'rename group', (plan) => grouping.renameGroup(plan, id, name));
}

/** A group's release and due date hold for every task in it. */
export function limitGroup(store: Store, id: string, key: 'release' | 'due', when: When | undefined): void {
  commit(store, `change ${key}`, (plan) =>
    grouping.editGroup(plan, id, (group) => withWhen(plan, group, key, when)),
  );
}
