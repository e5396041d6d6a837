import type { ReactNode } from 'react';
import type { Schedule } from '../../engine/schedule.ts';
import { taskLabel } from '../../plan/labels.ts';
import type { Plan, Task } from '../../plan/plan.ts';
import { countOf } from '../../plan/text.ts';
import { calendarOf, clockFor } from '../../plan/time/calendars.ts';
import { whenOf, whenWritten, type When } from '../../plan/time/when.ts';
import { shownTasks } from '../../store/document/filter.ts';
import { recordActual } from '../../store/edits/run.ts';
import { Button } from '../controls/Button.tsx';
import { TaskName } from '../controls/TaskName.tsx';
import { editor, useEditor } from '../editor.ts';

const MOST_LISTED = 30;

function nextStep({ id, duration, actualStart }: Task, now: When): { verb: string; record: () => void } {
  if (actualStart !== undefined)
    return { verb: 'Finish', record: () => recordActual(editor, id, 'actualFinish', now) };
  return {
    verb: duration === 0 ? 'Reach' : 'Start',
    record: () => recordActual(editor, id, 'actualStart', now),
  };
}

/** The tasks that are under way or free to start, each with the one thing to record about it. */
export function AtHand(props: { plan: Plan; schedule: Schedule; now: number }): ReactNode {
  const { plan, schedule } = props;
  const shown = useEditor(shownTasks);
  const now = (props.now === plan.now && whenOf(plan, plan, 'now')) || { time: props.now };
  /** A start that waits only for its calendar's next working moment has come too. */
  function hasCome(task: Task, time: number, date: string | undefined): boolean {
    const [{ wall }, { dates }] = [whenWritten(plan, time, date), clockFor(plan, calendarOf(plan, task))];
    if (wall === undefined || now.wall === undefined || !dates) return time <= now.time;
    return dates.timeAt(wall) <= dates.timeAt(now.wall);
  }
  const tasks = plan.tasks.filter((task, at) => {
    const { actualStart, actualFinish, duration, kind } = task;
    const { earliest, window, dates } = schedule.tasks[at];
    if (kind === 'level-of-effort' || shown?.has(task.id) === false) return false;
    if (actualStart !== undefined) return actualFinish === undefined && duration > 0;
    const isOpen = hasCome(task, window[0], dates?.window[0]);
    // A milestone is worth recording only when it is early, which frees the time behind it.
    return duration > 0 ? isOpen : !isOpen && hasCome(task, earliest, dates?.earliest);
  });
  return (
    <section>
      <h2>At hand</h2>
      {tasks.length === 0 && <p className="muted">Nothing is under way or free to start.</p>}
      {tasks.slice(0, MOST_LISTED).map((task) => {
        const { verb, record } = nextStep(task, now);
        return (
          <div key={task.id} className="at-hand">
            <TaskName plan={plan} task={task} />
            <Button aria-label={`${verb} ${taskLabel(plan, task)} now`} onClick={record}>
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
