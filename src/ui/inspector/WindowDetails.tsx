import type { ReactNode } from 'react';
import { describeExplanation, type Explanation } from '../../engine/explain/why.ts';
import { placesOf } from '../../plan/places.ts';
import type { Plan } from '../../plan/plan.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { windowSentence } from '../../plan/time/window-text.ts';
import { reveal } from '../../store/document/selection.ts';
import { explanation } from '../../store/solving/highlight.ts';
import { actualsOf, isCurrent, lastSchedule, windowOf } from '../../store/solving/results.ts';
import { editor, useEditor } from '../editor.ts';

/** The plan with only the tasks that the explanation names, as describing it reads every task's name. */
function narrowed(plan: Plan, { limit, heldBy }: Explanation): Plan {
  const places = placesOf(plan.tasks);
  const holder = heldBy && 'task' in heldBy ? [heldBy.task] : [];
  const ids = [...limit.tasks, ...limit.takers.map(({ id }) => id), ...holder];
  return { ...plan, tasks: ids.flatMap((id) => plan.tasks[places.get(id) ?? -1] ?? []) };
}

export function WindowDetails({ id }: { id: string }): ReactNode {
  const scheduled = useEditor((state) => windowOf(state, id));
  const schedule = useEditor(lastSchedule);
  const solvedPlan = useEditor(({ result }) => result?.plan);
  const why = useEditor(explanation);
  const actuals = useEditor((state) => actualsOf(state, id));
  const isStale = useEditor((state) => !isCurrent(state));
  if (!scheduled || !schedule || !solvedPlan) return null;
  return (
    <section data-stale={isStale} aria-busy={isStale}>
      <p className="window-sentence">{windowSentence(clockOf(solvedPlan), scheduled, actuals)}</p>
      {why && (
        <div className="why">
          <h3>Why is this window so narrow?</h3>
          <p>
            {describeExplanation(narrowed(solvedPlan, why), schedule, id, why)}{' '}
            <button type="button" className="text-button" onClick={() => reveal(editor, why.limit.tasks)}>
              Show the chain
            </button>
          </p>
        </div>
      )}
    </section>
  );
}
