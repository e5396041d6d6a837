// Edits of tasks. Like every function in this folder, each is one undo step.
import { freeSpot } from '../../drawing/layout/placing.ts';
import { chooseStart } from '../../engine/decoupling/choose-start.ts';
import * as edits from '../../plan/edits.ts';
import { outlineOf } from '../../plan/outline.ts';
import type { Plan, Position, Task } from '../../plan/plan.ts';
import { withDuration, type TypedSpan } from '../../plan/time/elapsed.ts';
import { withWhen, type MomentKey, type When } from '../../plan/time/when.ts';
import { editCard, groupsPicked, onlyTask, reveal, taskOf } from '../document/selection.ts';
import type { Editor } from '../editor.ts';
import { requestLayout } from '../solving/layout.ts';
import { currentSchedule } from '../solving/results.ts';
import { NOTHING, type Store } from '../state.ts';
import { commit } from './gate.ts';

export interface Neighbour {
  id: string;
  side: 'before' | 'after';
}

/**
 * Adds a task to a group, ready to be named. A task drawn out of another task or a group is linked to that, and joins its
 * crew and group.
 */
export function addTask(
  store: Store,
  wish: Position,
  neighbour?: Neighbour,
  group = neighbour && outlineOf(store.getState().plan).byId.get(neighbour.id)?.parent?.id,
): void {
  const state = store.getState();
  const crew = neighbour && taskOf(state, neighbour.id)?.crew;
  // A frame pushes its neighbours aside as it grows, so only the group's own cards are in the way.
  const tasks = state.plan.tasks.filter((task) => group === undefined || task.group === group);
  const task = edits.newTask(state.plan, { crew, group, position: freeSpot({ tasks }, wish) });
  let next = edits.addTask(state.plan, task);
  if (neighbour) {
    const [from, to] = neighbour.side === 'before' ? [neighbour.id, task.id] : [task.id, neighbour.id];
    next = edits.addLink(next, { from, to });
  }
  if (!commit(store, 'add task', () => next, { selection: onlyTask(task.id) })) return;
  editCard(store, task.id, 'name');
  reveal(store, [task.id]);
}

export function changeTasks(
  store: Store,
  ids: Iterable<string>,
  label: string,
  change: edits.TaskChange,
): void {
  commit(store, label, (plan) => edits.updateTasks(plan, new Set(ids), change), {
    aims: Object.keys(change),
  });
}

/** Sets or removes one moment of each task. A task is fixed by its start or by its finish, so the one replaces the other. */
export function changeMoment(
  store: Store,
  ids: Iterable<string>,
  label: string,
  key: MomentKey,
  when: When | undefined,
): void {
  commit(
    store,
    label,
    (plan) => edits.editTasks(plan, ids, (task) => withTaskMoment(plan, task, key, when)),
    {
      aims: [key],
    },
  );
}

function withTaskMoment(plan: Plan, task: Task, key: MomentKey, when: When | undefined): Task {
  const rival = key === 'mandatoryStart' ? 'mandatoryFinish' : key === 'mandatoryFinish' && 'mandatoryStart';
  return withWhen(plan, rival && when ? withWhen(plan, task, rival, undefined) : task, key, when);
}

export function changeDuration(store: Store, ids: Iterable<string>, typed: TypedSpan): void {
  const change = (plan: Plan): Plan => edits.editTasks(plan, ids, (task) => withDuration(plan, task, typed));
  commit(store, 'change duration', change, { aims: ['duration'] });
}

/** Settles a task on the allowed start nearest to `wish`, or frees it again. */
export function chooseStartOf(store: Store, id: string, wish: When | undefined): void {
  if (!wish) return changeMoment(store, [id], 'choose start', 'chosenStart', undefined);
  const { time, wall } = wish;
  commit(store, 'choose start', (plan) => chooseStart(plan, id, wall === undefined ? time : { wall }));
}

export function moveTasks(store: Store, positions: ReadonlyMap<string, Position>): void {
  commit(store, 'move', (plan) => edits.moveTasks(plan, positions));
}

export async function layOutPlan(editor: Editor): Promise<void> {
  const { plan, opened } = editor.getState();
  // The order that capacities force is as much the flow of the work as the plan's own links are.
  const added = currentSchedule(editor.getState())?.addedLinks ?? [];
  const positions = await requestLayout(editor.host, { ...plan, links: [...plan.links, ...added] });
  if (editor.getState().opened !== opened) return;
  commit(editor, 'lay out', (current) => edits.moveTasks(current, positions));
  reveal(editor, 'all');
}

export function deleteSelection(store: Store): void {
  const { selection } = store.getState();
  const groups = groupsPicked(selection) ?? new Set();
  const ids = new Set([...selection.tasks, ...groups]);
  commit(store, 'delete', (plan) => edits.removeItems(plan, ids, selection.links), {
    selection: NOTHING,
    aims: groups.size > 0 ? ['groups'] : [],
  });
}
