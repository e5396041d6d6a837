import type { ReactNode } from 'react';
import type { Task, TaskKind } from '../../plan/plan.ts';
import { changeMoment, changeTasks } from '../../store/edits/tasks.ts';
import { SelectField } from '../controls/Field.tsx';
import { Switch } from '../controls/Switch.tsx';
import { MomentField } from '../controls/TimeFields.tsx';
import { editor } from '../editor.ts';

const KIND_NOTES: Record<TaskKind, string> = {
  'start-milestone': 'It waits for its calendar’s next working moment.',
  'level-of-effort': 'It spans the tasks that it is linked to, and holds nothing up.',
  manual: 'It stays on its date as in MS Project, and a link that it breaks makes nothing late.',
};

const MANDATORY = [
  ['mandatoryStart', 'Must start on'],
  ['mandatoryFinish', 'Must finish on'],
] as const;

/** What dictates where the selected tasks lie, beyond their links, releases and due dates. */
export function Constraints({ tasks }: { tasks: readonly Task[] }): ReactNode {
  const [first] = tasks;
  const ids = tasks.map(({ id }) => id);
  const isMixed = (key: keyof Task): boolean => tasks.some((task) => task[key] !== first[key]);
  const areMilestones = tasks.every(({ duration }) => duration === 0);
  const note = !isMixed('kind') && first.kind && KIND_NOTES[first.kind];
  return (
    <>
      <SelectField
        label="Kind"
        value={isMixed('kind') ? 'mixed' : (first.kind ?? '')}
        onChange={(kind) =>
          changeTasks(editor, ids, 'change kind', { kind: (kind || undefined) as TaskKind })
        }
      >
        {isMixed('kind') && (
          <option value="mixed" disabled>
            Mixed
          </option>
        )}
        <option value="">{areMilestones ? 'Finish milestone' : 'Task'}</option>
        {(areMilestones || first.kind === 'start-milestone') && (
          <option value="start-milestone">Start milestone</option>
        )}
        <option value="level-of-effort">Level of effort</option>
        {first.kind === 'manual' && <option value="manual">Manually scheduled</option>}
      </SelectField>
      {note && <p className="field-note">{note}</p>}
      {tasks.some(({ kind }) => kind !== 'level-of-effort') && (
        <>
          {MANDATORY.map(([moment, label]) => (
            <MomentField
              key={moment}
              label={label}
              title="A mandatory date fixes the task there, whatever its links say"
              placeholder={isMixed(moment) ? 'Mixed' : 'Not fixed'}
              record={isMixed(moment) ? undefined : first}
              moment={moment}
              onCommit={(when) => changeMoment(editor, ids, 'change mandatory date', moment, when)}
            />
          ))}
          <Switch
            label="As late as possible"
            hint="It starts as late as it can without delaying any task after it"
            isOn={tasks.every(({ asLateAsPossible }) => asLateAsPossible)}
            onChange={(isOn) =>
              changeTasks(editor, ids, 'change late start', { asLateAsPossible: isOn || undefined })
            }
          />
        </>
      )}
    </>
  );
}
