import { linksAt, otherEnd, type End } from '../../plan/link-index.ts';
import { contentsOf, idsOf, outermost, outlineOf, type Entry, type Outline } from '../../plan/outline.ts';
import { placesOf } from '../../plan/places.ts';
import type { Link, Plan, Task } from '../../plan/plan.ts';
import { latest } from '../memo.ts';
import { withoutEditNotice } from '../notices.ts';
import {
  NOTHING,
  type CardField,
  type EditorState,
  type Selection,
  type Store,
  type View,
} from '../state.ts';

export function taskOf({ plan: { tasks } }: EditorState, id: string): Task | undefined {
  return tasks[placesOf(tasks).get(id) ?? -1];
}

export function onlyTask(id: string): Selection {
  return { ...NOTHING, tasks: new Set([id]) };
}

export function onlyLink(index: number): Selection {
  return { ...NOTHING, links: new Set([index]) };
}

// The groups are kept by the set of tasks, so that they lapse when any view changes that set, and return with it on undo.
const pickedGroups = new WeakMap<ReadonlySet<string>, ReadonlySet<string>>();

/** A selection that says which groups it means. Only the table and the palette select groups. */
export function withGroups(tasks: Iterable<string>, groups: Iterable<string>): Selection {
  const selection = { ...NOTHING, tasks: new Set(tasks) };
  pickedGroups.set(selection.tasks, new Set(groups));
  return selection;
}

export function groupsPicked({ tasks }: Selection): ReadonlySet<string> | undefined {
  return pickedGroups.get(tasks);
}

/** Selects tasks and groups, with all that the groups hold. */
export function selectionOf(plan: Plan, ids: readonly string[]): Selection {
  const outline = outlineOf(plan);
  const named = new Set(ids);
  const items = ids.flatMap((id) => outline.byId.get(id) ?? []);
  const contents = contentsOf(
    outline,
    items.filter(({ parent }) => !parent || !named.has(parent.id)),
  );
  return withGroups(idsOf(contents, 'tasks'), idsOf(contents, 'groups'));
}

/** The selected rows. Where no groups were picked, a group stands for its tasks if all of them are selected. */
export function selectedItems({ plan, selection }: EditorState): Entry[] {
  return outermost(outlineOf(plan), selection.tasks, groupsPicked(selection));
}

/** The selected rows, with a group in place of its tasks only where the group itself was picked. */
export function pickedItems({ plan, selection }: EditorState): Entry[] {
  return outermost(outlineOf(plan), selection.tasks, groupsPicked(selection) ?? new Set());
}

const soleGroup = latest((outline: Outline, tasks: ReadonlySet<string>, groups: ReadonlySet<string>) => {
  const items = outermost(outline, tasks, groups);
  return items.length === 1 && items[0].isGroup ? items[0].id : undefined;
});

/** The id of the group, where the selection is one group and what it holds. */
export function pickedGroup({ plan, selection }: EditorState): string | undefined {
  const groups = groupsPicked(selection);
  return groups?.size ? soleGroup(outlineOf(plan), selection.tasks, groups) : undefined;
}

/** The links at one end of the selected task or group, and of the groups around it. */
export function linksOfSelection(state: EditorState, own: End): Link[] {
  const { byId } = outlineOf(state.plan);
  const lists: (readonly Link[])[] = [];
  for (let entry: Entry | undefined = pickedItems(state)[0]; entry; entry = entry.parent)
    lists.push(linksAt(state.plan.links, own, entry.id));
  const rowOf = (link: Link): number => byId.get(link[otherEnd(own)])?.at ?? 0;
  return lists.flat().sort((a, b) => rowOf(a) - rowOf(b));
}

export function withMember<T>(set: ReadonlySet<T>, member: T, isIn: boolean): Set<T> {
  const next = new Set(set);
  if (isIn) next.add(member);
  else next.delete(member);
  return next;
}

export function select(store: Store, selection: Selection): void {
  store.setState({ selection });
}

export function reveal(store: Store, tasks: readonly string[] | 'all'): void {
  store.setState({ reveal: { tasks } });
}

/** Selects a task from outside the diagram, which then shows it. `toggle` keeps the rest of the selection. */
export function pickTask(store: Store, id: string, toggle = false): void {
  const { selection } = store.getState();
  // A dimmed result may still show a task that has been deleted.
  if (!taskOf(store.getState(), id)) return;
  const tasks = withMember(selection.tasks, id, !selection.tasks.has(id));
  select(store, toggle ? { ...selection, tasks } : onlyTask(id));
  reveal(store, [id]);
}

/** Selects a task or a group, and shows it in every view. */
export function goTo(store: Store, id: string): void {
  const { plan } = store.getState();
  if (!outlineOf(plan).byId.get(id)?.isGroup) return pickTask(store, id);
  const selection = selectionOf(plan, [id]);
  select(store, selection);
  reveal(store, [...selection.tasks]);
}

export function selectAll(store: Store): void {
  select(store, { ...NOTHING, tasks: new Set(store.getState().plan.tasks.map(({ id }) => id)) });
}

export function clearSelection(store: Store): void {
  store.setState((state) => ({ selection: NOTHING, ...withoutEditNotice(state) }));
}

export function showView(store: Store, view: View): void {
  store.setState({ view, selection: NOTHING, editing: undefined });
}

export function hover(store: Store, task: string | undefined): void {
  store.setState({ hovered: task });
}

export function editCard(store: Store, task: string, field: CardField): void {
  store.setState({ editing: { task, field }, selection: onlyTask(task) });
}

export function stopEditingCard(store: Store, task: string, field: CardField): void {
  const { editing } = store.getState();
  if (editing?.task === task && editing.field === field) store.setState({ editing: undefined });
}
