// Undo and redo. Views never record a step themselves: their edits come through edits/gate.ts.
import { applyPatch, isSameData, patchBetween, weightOf } from '../../plan/patch.ts';
import type { Plan } from '../../plan/plan.ts';
import { withoutEditNotice } from '../notices.ts';
import type { EditorState, Selection, Step, Store } from '../state.ts';
import { stampAsAmended } from '../storage/slot.ts';

const MOST_STEPS = 500;
/** Edits to every task of a large plan would fill the memory long before the last step. */
const MOST_RECORDS = 1_000_000;

function stepTo(target: Plan, from: Plan, label: string, selection: Selection): Step {
  const patch = patchBetween(from, target);
  return { label, patch, weight: weightOf(patch), selection };
}

function withStep(state: EditorState, step: Step): Partial<EditorState> {
  const past = [...state.past.slice(1 - MOST_STEPS), step];
  let weight = past.reduce((sum, each) => sum + each.weight, 0);
  while (weight > MOST_RECORDS && past.length > 1) weight -= past.splice(0, 1)[0].weight;
  return { past, future: [], ...withoutEditNotice(state) };
}

/** The plan without what an unfinished drag is showing. */
export function settledPlan({ plan, gesture }: EditorState): Plan {
  return gesture?.start ?? plan;
}

/** Makes one undo step of the drag that is under way, or none if it changed nothing. */
export function endGesture({ getState, setState }: Store): void {
  const state = getState();
  if (!state.gesture) return;
  const { label, start, selection } = state.gesture;
  if (isSameData(state.plan, start)) setState({ gesture: undefined, plan: start });
  else setState({ gesture: undefined, ...withStep(state, stepTo(start, state.plan, label, selection)) });
}

/** Replaces the plan as one undo step. */
export function recordStep(store: Store, label: string, plan: Plan, selection: Selection): void {
  endGesture(store);
  store.setState((state) => ({
    plan,
    selection,
    ...withStep(state, stepTo(state.plan, plan, label, state.selection)),
  }));
}

/** Adds something that was worked out from the plan. It is no step of its own: undo and redo lead where they did. */
export function amend({ getState, setState }: Store, next: Plan): void {
  const { plan, past, future } = getState();
  if (next === plan) return;
  stampAsAmended(plan, next);
  const rebased = (steps: Step[]): Step[] => {
    const step = steps.at(-1);
    return step
      ? steps.with(-1, stepTo(applyPatch(plan, step.patch), next, step.label, step.selection))
      : steps;
  };
  setState({ plan: next, past: rebased(past), future: rebased(future) });
}

function travel(store: Store, from: 'past' | 'future', to: 'past' | 'future'): void {
  endGesture(store);
  const state = store.getState();
  const step = state[from].at(-1);
  if (!step) return;
  const plan = applyPatch(state.plan, step.patch);
  store.setState({
    plan,
    selection: step.selection,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], stepTo(state.plan, plan, step.label, state.selection)],
    editing: undefined,
    ...withoutEditNotice(state),
  });
}

export function undo(store: Store): void {
  travel(store, 'past', 'future');
}

export function redo(store: Store): void {
  travel(store, 'future', 'past');
}
