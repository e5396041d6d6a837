import type { ReactNode } from 'react';
import { outlineOf } from '../../plan/outline.ts';
import type { Plan, Task } from '../../plan/plan.ts';
import { nameOf, NO_CREW } from '../../plan/text.ts';
import { calendarName } from '../../plan/time/calendars-in-use.ts';
import { calendarOf } from '../../plan/time/calendars.ts';
import { isElapsed } from '../../plan/time/elapsed.ts';
import { keepsWallTimes } from '../../plan/time/when.ts';
import { addCrew } from '../../store/edits/plan.ts';
import { changeDuration, changeMoment, changeTasks, chooseStartOf } from '../../store/edits/tasks.ts';
import { CalendarSelect } from '../calendar/CalendarSelect.tsx';
import { Field, SelectField } from '../controls/Field.tsx';
import { MomentField, SpanField } from '../controls/TimeFields.tsx';
import { optional, readName, readWeight } from '../controls/typed-value.ts';
import { editor, useEditor } from '../editor.ts';
import { GroupField } from './GroupFields.tsx';

export function selectedTasks(plan: Plan, ids: ReadonlySet<string>): Task[] {
  const { byId } = outlineOf(plan);
  return [...ids].map((id) => plan.tasks[byId.get(id)?.place ?? -1]).filter(Boolean);
}

const LIMITS = [
  {
    moment: 'release',
    label: 'Release',
    title: 'The earliest that the task may start',
    absent: 'From the start',
  },
  { moment: 'due', label: 'Due', title: 'The latest that the task may finish', absent: 'By the deadline' },
] as const;

/** Edits one task, or the same field of several. */
export function TaskFields({ ids, isInGroup }: { ids: ReadonlySet<string>; isInGroup?: boolean }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const { crews, partOf } = plan;
  const tasks = selectedTasks(plan, ids);
  if (tasks.length === 0) return null;
  const [first] = tasks;
  const isMixed = (key: keyof Task): boolean => tasks.some((task) => task[key] !== first[key]);

  const calendar = calendarOf(plan, first);
  const isOneDuration =
    !isMixed('duration') && tasks.every((task) => isElapsed(calendarOf(plan, task)) === isElapsed(calendar));
  const crewCalendar = calendarOf(plan, { crew: first.crew });
  const inherited = isMixed('crew')
    ? 'Each crew’s'
    : crewCalendar && `Crew’s: ${calendarName(plan, crewCalendar)}`;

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
        title={`A duration of 0 makes a milestone${plan.calendar ? '. Type 48eh or 3ed for elapsed time' : ''}`}
        placeholder={isOneDuration ? '' : 'Mixed'}
        calendar={calendar}
        value={isOneDuration ? first.duration : undefined}
        onCommit={(typed) => typed && changeDuration(editor, ids, typed)}
      />
      {keepsWallTimes(plan) && (
        <CalendarSelect
          label="Calendar"
          ids={tasks.map((task) => task.calendar)}
          inherited={inherited}
          onChange={(id) => changeTasks(editor, ids, 'assign calendar', { calendar: id })}
        />
      )}
      {LIMITS.map(({ moment, absent, ...field }) => {
        const isOne =
          !isMixed(moment) && tasks.every((task) => task.exactDates?.[moment] === first.exactDates?.[moment]);
        return (
          <MomentField
            key={moment}
            {...field}
            placeholder={isOne ? absent : 'Mixed'}
            record={isOne ? first : undefined}
            moment={moment}
            onCommit={(when) => changeMoment(editor, ids, `change ${moment}`, moment, when)}
          />
        );
      })}
      <Field<number | undefined>
        label="Weight"
        inputMode="decimal"
        read={optional(readWeight)}
        title="How much the task needs freedom, against the usual 1"
        placeholder={isMixed('weight') ? 'Mixed' : '1'}
        value={isMixed('weight') ? undefined : first.weight}
        onCommit={(weight) => changeTasks(editor, ids, 'change weight', { weight })}
      />
      {tasks.length === 1 && (partOf ?? first.chosenStart) !== undefined && (
        <MomentField
          moment="chosenStart"
          label="Chosen start"
          placeholder="Still open"
          record={first}
          onCommit={(wish) => chooseStartOf(editor, first.id, wish)}
        />
      )}
    </>
  );
}
