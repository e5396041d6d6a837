import type { ReactNode } from 'react';
import { taskLabel, taskQualifier } from '../../plan/labels.ts';
import type { Plan, Task } from '../../plan/plan.ts';
import { nameOf } from '../../plan/text.ts';

/** A task's name on one line. A long name gives way to the group or id that tells it from others of that name. */
export function TaskName({ plan, task }: { plan: Plan; task: Task }): ReactNode {
  const qualifier = taskQualifier(plan, task);
  return (
    <span className="task-name" title={taskLabel(plan, task)}>
      <span className="clipped">{nameOf(task)}</span>
      {qualifier !== undefined && <span className="qualifier clipped">{qualifier}</span>}
    </span>
  );
}
