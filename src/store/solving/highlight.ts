// The chain of tasks that the views light up: a fault, or what limits the selected task's window.
import type { Chain } from '../../engine/network/faults.ts';
import type { AddedLink } from '../../plan/plan.ts';
import { cached } from '../memo.ts';
import type { EditorState } from '../state.ts';
import { missedLimits } from './late.ts';

export type Tone = 'fault' | 'limit';

const membersOf = cached(({ tasks, links }: Chain) => ({ tasks: new Set(tasks), links: new Set(links) }));

/** The one chain worth the planner's attention now. */
export function highlight(state: EditorState): { tone: Tone; chain: Chain } | undefined {
  const { refusedLoop, result, plan, explanation } = state;
  if (refusedLoop) return { tone: 'fault', chain: refusedLoop };
  // A chain names links by their place, which holds only while the list is the same.
  if (!result || result.plan.links !== plan.links) return undefined;
  const { outcome } = result;
  if (outcome.kind === 'fault') return { tone: 'fault', chain: outcome.fault };
  const missed = missedLimits(outcome);
  if (missed.length > 0) {
    const [id] = state.selection.tasks;
    // A late plan has windows too, and a selected task that is not late explains its own.
    const own = id === undefined ? missed[0] : missed.find((chain) => membersOf(chain).tasks.has(id));
    if (own ?? !explanation) return { tone: 'fault', chain: own ?? missed[0] };
  }
  const limit = explanation?.limit ?? (outcome.kind === 'solved' ? outcome.noFreedom?.limit : undefined);
  return limit && { tone: 'limit', chain: limit };
}

export function taskTone(state: EditorState, id: string): Tone | undefined {
  const shown = highlight(state);
  return shown && membersOf(shown.chain).tasks.has(id) ? shown.tone : undefined;
}

export function linkTone(state: EditorState, index: number): Tone | undefined {
  const shown = highlight(state);
  return shown && membersOf(shown.chain).links.has(index) ? shown.tone : undefined;
}

/** An added link has no place in the plan, and counts as part of a chain that holds its two tasks in turn. */
export function addedLinkTone(state: EditorState, { from, to }: AddedLink): Tone | undefined {
  const shown = highlight(state);
  if (!shown || !membersOf(shown.chain).tasks.has(from)) return undefined;
  return shown.chain.tasks[shown.chain.tasks.indexOf(from) + 1] === to ? shown.tone : undefined;
}
