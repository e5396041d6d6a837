import type { ReactNode } from 'react';
import { labelById } from '../../plan/labels.ts';
import { placesOf } from '../../plan/places.ts';
import { formatPercent, joinWithAnd } from '../../plan/text.ts';
import { spanOfTask } from '../../plan/time/elapsed.ts';
import { floatOf } from '../../plan/time/task-text.ts';
import { reveal } from '../../store/document/selection.ts';
import { chanceOf } from '../../store/solving/comparison.ts';
import { isCurrent, lastSchedule, sentenceOf, windowOf } from '../../store/solving/results.ts';
import { editor, useEditor } from '../editor.ts';

export function WindowDetails({ id }: { id: string }): ReactNode {
  const scheduled = useEditor((state) => windowOf(state, id));
  const schedule = useEditor(lastSchedule);
  const solvedPlan = useEditor(({ result }) => result?.plan);
  const why = useEditor((state) => state.explanation);
  const sentence = useEditor((state) => sentenceOf(state, id));
  const chance = useEditor((state) => chanceOf(state, id));
  const isStale = useEditor((state) => !isCurrent(state));
  if (!scheduled || !schedule || !solvedPlan) return null;
  const task = solvedPlan.tasks[placesOf(solvedPlan.tasks).get(id) as number];
  const float = floatOf(scheduled);
  const overruled = (schedule.overruledLinks ?? [])
    .map((at) => solvedPlan.links[at])
    .filter(({ to }) => to === id);
  return (
    <section data-stale={isStale} aria-busy={isStale}>
      <p className="window-sentence">{sentence}</p>
      {chance !== undefined && (
        <p className="muted">
          When tasks overrun, it keeps this promise {formatPercent(chance)} of the time.
        </p>
      )}
      {float !== undefined &&
        (solvedPlan.allowLate || solvedPlan.progress) &&
        task.kind !== 'level-of-effort' && (
          <p className={float < 0 ? 'input-error' : 'muted'}>
            Total float: {spanOfTask(solvedPlan, task, float)}
          </p>
        )}
      {overruled.length > 0 && (
        <p className="input-error">
          Its dates overrule the link from{' '}
          {joinWithAnd(
            overruled.map(({ from }) => labelById(solvedPlan, from)),
            3,
          )}
          .
        </p>
      )}
      {why && (
        <div className="why">
          <h3>Why is this window so narrow?</h3>
          <p>
            {why.text}{' '}
            {why.limit.tasks.length > 0 && (
              <button type="button" className="text-button" onClick={() => reveal(editor, why.limit.tasks)}>
                Show the chain
              </button>
            )}
          </p>
        </div>
      )}
    </section>
  );
}
