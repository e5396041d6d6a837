import type { ReactNode } from 'react';
import { outlineOf } from '../../plan/outline.ts';
import type { Task } from '../../plan/plan.ts';
import { nameOf, NO_CREW } from '../../plan/text.ts';
import { addCrew } from '../../store/edits/plan.ts';
import { changeTasks, chooseStartOf } from '../../store/edits/tasks.ts';
import { Field, SelectField } from '../controls/Field.tsx';
import { MomentField, SpanField } from '../controls/TimeFields.tsx';
import { optional, readName, readWeight } from '../controls/typed-value.ts';
import { editor, useEditor } from '../editor.ts';
import { GroupField } from './GroupFields.tsx';

interface Binding {
  placeholder: string;
  value: number | undefined;
  onCommit: (value: number | undefined) => void;
}

/** Edits one task, or the same field of several. */
export function TaskFields({ ids, isInGroup }: { ids: ReadonlySet<string>; isInGroup?: boolean }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const { crews, partOf } = plan;
  const { byId } = outlineOf(plan);
  const tasks = [...ids].map((id) => plan.tasks[byId.get(id)?.place ?? -1]).filter(Boolean);
  if (tasks.length === 0) return null;
  const [first] = tasks;
  const isMixed = (key: keyof Task): boolean => tasks.some((task) => task[key] !== first[key]);

  const bind = (key: 'duration' | 'release' | 'due' | 'weight', absent: string): Binding => ({
    placeholder: isMixed(key) ? 'Mixed' : absent,
    value: isMixed(key) ? undefined : first[key],
    onCommit: (typed) => changeTasks(editor, ids, `change ${key}`, { [key]: typed }),
  });

  // Options are places in the list, as any text at all can be a crew's id.
  function chooseCrew(option: string): void {
    if (option === 'new') addCrew(editor, ids);
    else changeTasks(editor, ids, 'assign crew', { crew: crews[Number(option)]?.id });
  }

  return (
    <>
      {tasks.length === 1 && !isInGroup && (
        <Field
          label="Name"
          value={nameOf(first)}
          read={readName}
          onCommit={(name) => changeTasks(editor, ids, 'rename', { name })}
        />
      )}
      <SelectField
        label="Crew"
        value={isMixed('crew') ? 'mixed' : String(crews.findIndex(({ id }) => id === first.crew))}
        onChange={chooseCrew}
      >
        {isMixed('crew') && (
          <option value="mixed" disabled>
            Mixed
          </option>
        )}
        <option value={-1}>{NO_CREW}</option>
        {crews.map((crew, place) => (
          <option key={crew.id} value={place}>
            {nameOf(crew)}
          </option>
        ))}
        <option value="new">New crew</option>
      </SelectField>
      {plan.groups?.[0] && !isInGroup && <GroupField id={first.group} isMixed={isMixed('group')} />}
      <SpanField
        label="Duration"
        required
        title="A duration of 0 makes a milestone"
        {...bind('duration', '')}
      />
      <MomentField
        label="Release"
        edge="start"
        title="The earliest that the task may start"
        {...bind('release', 'From the start')}
      />
      <MomentField
        label="Due"
        edge="finish"
        title="The latest that the task may finish"
        {...bind('due', 'By the deadline')}
      />
      <Field
        label="Weight"
        inputMode="decimal"
        read={optional(readWeight)}
        title="How much the task needs freedom, against the usual 1"
        {...bind('weight', '1')}
      />
      {tasks.length === 1 && (partOf ?? first.chosenStart) !== undefined && (
        <MomentField
          edge="start"
          label="Chosen start"
          placeholder="Still open"
          value={first.chosenStart}
          onCommit={(wish) => chooseStartOf(editor, first.id, wish)}
        />
      )}
    </>
  );
}
