// Explains the window of the one selected task. The explainer is fetched when a task is first selected.
import type { Explanation, windowExplainer } from '../../engine/explain/why.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { placesOf } from '../../plan/places.ts';
import type { Plan } from '../../plan/plan.ts';
import type { EditorState, Store } from '../state.ts';
import { lastSolved } from './results.ts';

type Why = typeof import('../../engine/explain/why.ts');

/** Explaining takes about half as long as solving, and on a larger plan would hold up its windows. */
const MOST_EXPLAINED_AT_ONCE = 1000;

function question(state: EditorState): [Plan, Schedule, string] | undefined {
  const { selection, result } = state;
  const { schedule, split, progress } = lastSolved(state) ?? {};
  // Hand-offs and published windows bind in ways that a chain does not show.
  if (!result || !schedule || split || progress || selection.tasks.size !== 1) return undefined;
  if (schedule.tasks.length > MOST_EXPLAINED_AT_ONCE && state.settled !== result.outcome) return undefined;
  return [result.plan, schedule, [...selection.tasks][0]];
}

/** The plan with only the tasks that the explanation names, as describing it reads every task's name. */
function narrowed(plan: Plan, id: string, { limit, heldBy }: Explanation): Plan {
  const places = placesOf(plan.tasks);
  const holder = heldBy && 'task' in heldBy ? [heldBy.task] : [];
  const ids = new Set([
    id,
    ...(limit?.tasks ?? []),
    ...(limit?.takers ?? []).map((taker) => taker.id),
    ...holder,
  ]);
  return { ...plan, tasks: [...ids].flatMap((each) => plan.tasks[places.get(each) ?? -1] ?? []) };
}

export function startExplaining({ getState, setState, subscribe }: Store): void {
  let why: Why | undefined;
  // Renaming or moving a task keeps the schedule and does not affect the explainer, so it is kept by schedule.
  const explainers = new WeakMap<Schedule, ReturnType<typeof windowExplainer>>();

  function explain(loaded: Why, plan: Plan, schedule: Schedule, id: string): EditorState['explanation'] {
    if (!explainers.has(schedule)) explainers.set(schedule, loaded.windowExplainer(plan, schedule));
    const found = explainers.get(schedule)?.(id);
    const text = found && loaded.describeExplanation(narrowed(plan, id, found), schedule, id, found);
    return found && { limit: found.limit ?? { tasks: [], links: [] }, text: text as string };
  }

  async function update(): Promise<void> {
    // Without the explainer, as when the network is down, the windows are still shown.
    if (!why && question(getState()))
      why = await import('../../engine/explain/why.ts').catch(() => undefined);
    const asked = question(getState());
    const explanation = why && asked && explain(why, ...asked);
    if (explanation ?? getState().explanation) setState({ explanation });
  }

  subscribe((state, before) => {
    if ((['selection', 'result', 'settled'] as const).some((key) => state[key] !== before[key]))
      void update();
  });
}
