// Reading the solver's answer from the state.
import type { Handoff } from '../../engine/decoupling/handoffs.ts';
import type { Schedule, ScheduledTask } from '../../engine/schedule.ts';
import { groupBy } from '../../plan/lookups.ts';
import { placesOf } from '../../plan/places.ts';
import type { Task } from '../../plan/plan.ts';
import { taskSentence } from '../../plan/time/task-text.ts';
import type { Solved } from '../../worker/outcome.ts';
import { taskOf } from '../document/selection.ts';
import { cached } from '../memo.ts';
import type { EditorState } from '../state.ts';

export function isCurrent({ solving }: EditorState): boolean {
  return solving.status === 'current';
}

/** Whether the windows on screen may no longer hold. A draft that is being refined does. */
export function isOutdated({ solving }: EditorState): boolean {
  return solving.status === 'running' ? !solving.hasDraft : solving.status !== 'current';
}

/** The last answer that had a schedule, which may be out of date. */
export function lastSolved({ result }: EditorState): Solved | undefined {
  return result?.outcome.kind === 'solved' ? result.outcome : undefined;
}

export function lastSchedule(state: EditorState): Schedule | undefined {
  return lastSolved(state)?.schedule;
}

const NO_HANDOFFS: Handoff[] = [];
const handoffsByLink = cached((handoffs: Handoff[]) => groupBy(handoffs, ({ link }) => link));

export function handoffsOf(state: EditorState, link: number | undefined): Handoff[] {
  const handoffs = lastSolved(state)?.split?.decoupling.handoffs;
  const isSameList = state.result?.plan.links.length === state.plan.links.length;
  return (handoffs && isSameList && link !== undefined && handoffsByLink(handoffs).get(link)) || NO_HANDOFFS;
}

export function currentSchedule(state: EditorState): Schedule | undefined {
  return isCurrent(state) ? lastSchedule(state) : undefined;
}

export function windowOf(state: EditorState, id: string): ScheduledTask | undefined {
  const { result } = state;
  return result && lastSchedule(state)?.tasks[placesOf(result.plan.tasks).get(id) ?? -1];
}

/** The task, when the windows on screen follow its actual times. */
export function actualsOf(state: EditorState, id: string): Task | undefined {
  return (lastSolved(state)?.progress ?? state.result?.plan.progress) && taskOf(state, id);
}

/** The task's window in a sentence, from the last schedule. */
export function sentenceOf(state: EditorState, id: string): string | undefined {
  const [plan, times] = [state.result?.plan, windowOf(state, id)];
  if (!plan || !times) return undefined;
  const task = plan.tasks[placesOf(plan.tasks).get(id) as number];
  return taskSentence(plan, task, times, actualsOf(state, id) !== undefined);
}

export function whyNoSchedule({ solving }: EditorState): string {
  if (solving.status === 'running') return 'The windows are still being worked out.';
  if (solving.status === 'cancelled') return 'Solving was cancelled, so the windows are out of date.';
  return solving.status === 'failed' ? 'The solver failed.' : 'The plan has no schedule.';
}
