import type { ReactNode } from 'react';
import { editTasks, withEstimateEnd } from '../../plan/edits.ts';
import type { Task } from '../../plan/plan.ts';
import { calendarOf } from '../../plan/time/calendars.ts';
import { spanOn } from '../../plan/time/elapsed.ts';
import { commit } from '../../store/edits/gate.ts';
import { changeTasks } from '../../store/edits/tasks.ts';
import { LengthField } from '../controls/RiskFields.tsx';
import { editor, useEditor } from '../editor.ts';

const ENDS = [
  { end: 'low', label: 'Low', title: 'The least that the task may take' },
  { end: 'high', label: 'High', title: 'The most that the task may take' },
] as const;

/** The selected tasks' own uncertainty, and their own limit on width. */
export function EstimateFields({ tasks }: { tasks: readonly Task[] }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const ids = tasks.map(({ id }) => id);
  const calendar = calendarOf(plan, tasks[0]);
  function shared(
    valueOf: (task: Task) => number | undefined,
    absent: string,
  ): { value: number | undefined; placeholder: string } {
    const isOne = tasks.every((task) => valueOf(task) === valueOf(tasks[0]));
    return { value: isOne ? valueOf(tasks[0]) : undefined, placeholder: isOne ? absent : 'Mixed' };
  }
  return (
    <>
      {ENDS.map(({ end, ...field }) => (
        <LengthField
          key={end}
          {...field}
          {...shared(({ estimate }) => estimate?.[end], 'As the plan')}
          calendar={calendar}
          refuse={() => false}
          onCommit={(length) =>
            commit(
              editor,
              'change estimate',
              (own) => editTasks(own, ids, (task) => withEstimateEnd(task, end, length)),
              { aims: ['estimate'] },
            )
          }
        />
      ))}
      <LengthField
        label="Enough"
        title="Its window gets no wider than this"
        {...shared(
          ({ enough }) => enough,
          plan.enough === undefined ? 'No limit' : spanOn(plan, calendar, plan.enough),
        )}
        calendar={calendar}
        onCommit={(enough) => changeTasks(editor, ids, 'change enough', { enough })}
      />
    </>
  );
}
