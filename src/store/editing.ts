// What a gesture does to the plan. Each function is one undo step.
import { chooseStart } from '../engine/decoupling/choose-start.ts';
import type { Fault } from '../engine/network/faults.ts';
import { loopClosedBy } from '../engine/network/loops.ts';
import { freeSpot } from '../drawing/layout/placing.ts';
import { withOwnColors } from '../plan/colors.ts';
import * as edits from '../plan/edits.ts';
import { isPlainLink, type Crew, type Link, type Plan, type Position, type Resource } from '../plan/plan.ts';
import { messageOf } from '../plan/text.ts';
import { requestLayout } from '../worker/layout-client.ts';
import { currentSchedule } from './derived.ts';
import { commit } from './history.ts';
import { notify } from './notices.ts';
import { nextCrewColor } from './palette.ts';
import { editCard, groupsPicked, onlyLink, onlyTask, reveal, select } from './selection.ts';
import { getState, NOTHING, setState } from './state.ts';

/** Adds a task, ready to be named. A task drawn out of another is linked to it and joins its crew and group. */
export function addTask(wish: Position, neighbour?: { id: string; side: 'before' | 'after' }): void {
  const { plan } = getState();
  const { crew, group } = plan.tasks.find(({ id }) => id === neighbour?.id) ?? {};
  const task = edits.newTask(plan, { crew, group, position: freeSpot(plan, wish) });
  let next = edits.addTask(plan, task);
  if (neighbour) {
    const [from, to] = neighbour.side === 'before' ? [neighbour.id, task.id] : [task.id, neighbour.id];
    next = edits.addLink(next, { from, to });
  }
  commit('add task', () => next, onlyTask(task.id));
  editCard(task.id, 'name');
  reveal([task.id]);
}

export function changeTasks(ids: Iterable<string>, label: string, change: edits.TaskChange): void {
  commit(label, (plan) => edits.updateTasks(plan, new Set(ids), change));
}

/** Settles a task on the allowed start nearest to `wish`, or frees it again. */
export function chooseStartOf(id: string, wish: number | undefined): void {
  try {
    commit('choose start', (plan) =>
      wish === undefined
        ? edits.updateTask(plan, id, { chosenStart: undefined })
        : chooseStart(plan, id, wish),
    );
  } catch (error) {
    notify({ topic: 'choose', tone: 'warning', title: 'No start can be chosen.', lines: [messageOf(error)] });
  }
}

export function moveTasks(positions: ReadonlyMap<string, Position>): void {
  commit('move', (plan) => edits.moveTasks(plan, positions));
}

export async function layOutPlan(): Promise<void> {
  const { plan, opened } = getState();
  // The order that capacities force is as much the flow of the work as the plan's own links are.
  const added = currentSchedule(getState())?.addedLinks ?? [];
  const positions = await requestLayout({ ...plan, links: [...plan.links, ...added] });
  if (getState().opened !== opened) return;
  commit('lay out', (current) => edits.moveTasks(current, positions));
  reveal('all');
}

export function deleteSelection(): void {
  const { selection } = getState();
  const ids = new Set([...selection.tasks, ...(groupsPicked(selection) ?? [])]);
  commit('delete', (plan) => edits.removeItems(plan, ids, selection.links), NOTHING);
}

/** Draws a plain link, unless it would close a loop or is there already. */
export function linkTasks(from: string, to: string): void {
  const { plan } = getState();
  const twin = plan.links.findIndex((link) => link.from === from && link.to === to && isPlainLink(link));
  if (twin >= 0) return select(onlyLink(twin));
  const loop = loopClosedBy(plan, { from, to });
  if (loop) setState({ refusedLoop: { loop, from, to } });
  else commit('add link', () => edits.addLink(plan, { from, to }));
}

/** Adds a second link beside one, of the type that planners most often pair with it. */
export function addParallelLink(index: number): void {
  const { plan } = getState();
  const { from, to, type } = plan.links[index];
  commit(
    'add link',
    () => edits.addLink(plan, { from, to, type: type === 'SS' ? 'FF' : 'SS' }),
    onlyLink(plan.links.length),
  );
}

export function changeLink(index: number, change: Partial<Link>): void {
  changeLinks(new Set([index]), change);
}

export function changeLinks(places: ReadonlySet<number>, change: Partial<Link>): void {
  commit('change link', (plan) => edits.updateLinks(plan, places, change));
}

export function changePlan(label: string, change: edits.PlanChange): void {
  commit(label, (plan) => edits.updatePlan(plan, change));
}

/** Adds a crew, and gives it `tasks`. Returns its id. */
export function addCrew(tasks: Iterable<string> = [], name?: string): string {
  const { plan } = getState();
  const crew = { ...edits.newCrew(plan, nextCrewColor(plan.crews)), ...(name && { name }) };
  commit('add crew', () => edits.updateTasks(edits.addCrew(plan, crew), new Set(tasks), { crew: crew.id }));
  return crew.id;
}

export function changeCrew(id: string, label: string, change: Partial<Omit<Crew, 'id'>>): void {
  commit(label, (plan) => edits.updateCrew(plan, id, change));
}

export function deleteCrew(id: string): void {
  commit('delete crew', (plan) => edits.removeCrew(withOwnColors(plan), id));
}

/** Adds a resource, and returns its id. */
export function addResource(fields: Omit<Resource, 'id'> = {}): string {
  const resource = edits.changed(edits.newResource(getState().plan), fields);
  commit('add resource', (plan) => edits.addResource(plan, resource));
  return resource.id;
}

export function changeResource(id: string, label: string, change: Partial<Omit<Resource, 'id'>>): void {
  commit(label, (plan) => edits.updateResource(plan, id, change));
}

export function deleteResource(id: string): void {
  commit('delete resource', (plan) => edits.removeResource(plan, id));
}

/** The link to cut in a loop: the one added last, which is the likeliest mistake. */
export function newestLink({ links }: Fault): number {
  return links.reduce((newest, link) => Math.max(newest, link));
}

/** The tasks of a late chain whose chosen starts hold it, at either end. */
export function chosenOnChain({ tasks }: Plan, fault: Fault): string[] {
  const ends = fault.kind === 'loop' ? [] : [fault.tasks[0], fault.tasks.at(-1)];
  return tasks
    .filter(({ id, chosenStart }) => chosenStart !== undefined && ends.includes(id))
    .map(({ id }) => id);
}

export function unpinHandoffs(): void {
  commit('unpin hand-offs', edits.unpinAll);
}

export function mend(fault: Fault): void {
  const chosen = chosenOnChain(getState().plan, fault);
  if (chosen.length > 0) {
    changeTasks(chosen, 'free chosen start', { chosenStart: undefined });
  } else if (fault.kind === 'loop') {
    commit(
      'remove link',
      (plan) => edits.removeItems(plan, new Set(), new Set([newestLink(fault)])),
      NOTHING,
    );
  } else if (fault.kind === 'due') {
    changeTasks(fault.tasks.slice(-1), 'change due date', { due: fault.needs });
  } else if (fault.kind === 'deadline') {
    changePlan('change deadline', { deadline: fault.needs });
  }
}
