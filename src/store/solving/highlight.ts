// The chain of tasks that the views light up: a fault, or what limits the selected task's window.
import { windowExplainer, type Explanation } from '../../engine/explain/why.ts';
import type { Chain } from '../../engine/network/faults.ts';
import type { Schedule } from '../../engine/schedule.ts';
import type { AddedLink, Plan } from '../../plan/plan.ts';
import { cached, latest } from '../memo.ts';
import type { EditorState } from '../state.ts';
import { missedLimits } from './late.ts';
import { lastSolved } from './results.ts';

// Renaming or moving a task keeps the schedule and does not affect the explainer, so it is kept by schedule.
const explainers = new WeakMap<Schedule, ReturnType<typeof windowExplainer>>();
const explain = latest((plan: Plan, schedule: Schedule, id: string) => {
  if (!explainers.has(schedule)) explainers.set(schedule, windowExplainer(plan, schedule));
  return explainers.get(schedule)?.(id);
});

/** Explaining takes about half as long as solving, and on a larger plan would hold up its windows. */
const MOST_EXPLAINED_AT_ONCE = 1000;

/** Why the window of the one selected task is no wider, in the last schedule. */
export function explanation(state: EditorState): Explanation | undefined {
  const { selection, result } = state;
  const { schedule, split, progress } = lastSolved(state) ?? {};
  // Hand-offs and published windows bind in ways that a chain does not show.
  if (!result || !schedule || split || progress || selection.tasks.size !== 1) return undefined;
  if (schedule.tasks.length > MOST_EXPLAINED_AT_ONCE && state.settled !== result.outcome) return undefined;
  const [id] = selection.tasks;
  return explain(result.plan, schedule, id);
}

export type Tone = 'fault' | 'limit';

const membersOf = cached(({ tasks, links }: Chain) => ({ tasks: new Set(tasks), links: new Set(links) }));

/** The one chain worth the planner's attention now. */
export function highlight(state: EditorState): { tone: Tone; chain: Chain } | undefined {
  const { refusedLoop, result, plan } = state;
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
    if (own ?? !explanation(state)) return { tone: 'fault', chain: own ?? missed[0] };
  }
  const limit =
    explanation(state)?.limit ?? (outcome.kind === 'solved' ? outcome.noFreedom?.limit : undefined);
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
