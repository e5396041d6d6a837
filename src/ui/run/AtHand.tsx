import type { ReactNode } from 'react';
import type { Schedule } from '../../engine/schedule.ts';
import type { Plan, Task } from '../../plan/plan.ts';
import { countOf, nameOf } from '../../plan/text.ts';
import { recordActuals } from '../../store/edits/run.ts';
import { Button } from '../controls/Button.tsx';
import { editor } from '../editor.ts';

const MOST_LISTED = 30;

function nextStep({ id, duration, actualStart }: Task, now: number): { verb: string; record: () => void } {
  if (actualStart !== undefined)
    return { verb: 'Finish', record: () => recordActuals(editor, id, actualStart, now) };
  if (duration === 0) return { verb: 'Reach', record: () => recordActuals(editor, id, now, now) };
  return { verb: 'Start', record: () => recordActuals(editor, id, now, undefined) };
}

/** The tasks that are under way or free to start, each with the one thing to record about it. */
export function AtHand({ plan, schedule, now }: { plan: Plan; schedule: Schedule; now: number }): ReactNode {
  const tasks = plan.tasks.filter(({ actualStart, actualFinish, duration }, at) => {
    const { earliest, window } = schedule.tasks[at];
    if (actualStart !== undefined) return actualFinish === undefined && duration > 0;
    // A milestone is worth recording only when it is early, which frees the time behind it.
    return duration > 0 ? window[0] <= now : earliest <= now && now < window[0];
  });
  return (
    <section>
      <h2>At hand</h2>
      {tasks.length === 0 && <p className="muted">Nothing is under way or free to start.</p>}
      {tasks.slice(0, MOST_LISTED).map((task) => {
        const { verb, record } = nextStep(task, now);
        return (
          <div key={task.id} className="at-hand">
            <span className="clipped spacer">{nameOf(task)}</span>
            <Button aria-label={`${verb} ${nameOf(task)} now`} onClick={record}>
              {verb} now
            </Button>
          </div>
        );
      })}
      {tasks.length > MOST_LISTED && (
        <p className="muted">and {countOf(tasks.length - MOST_LISTED, 'other')}</p>
      )}
    </section>
  );
}
