/** @jsxImportSource preact */
import type { ComponentChild } from 'preact';
import { useState } from 'preact/hooks';
import { isoDateTime, parseIso } from '../plan/time/wall-time.ts';
import { LONGEST, type CrewTask } from '../server/api.ts';
import { useShared, type Actions, type TimedKind } from './context.ts';
import { timeOf, type Times } from './times.ts';

const QUESTIONS: Record<TimedKind, string> = {
  start: 'When did it start?',
  finish: 'When did it finish?',
  choose: 'When will you start?',
  expect: 'When will it be finished?',
};

function picksFor(task: CrewTask, kind: TimedKind, times: Times): { label?: string; time: number }[] {
  if (kind === 'expect') return times.laterFinishes(task);
  if (kind === 'choose')
    return task.choices
      .map((choice) => ({ time: typeof choice === 'number' ? choice : timeOf({ date: choice }) }))
      .filter(({ time }) => time >= times.now);
  if (!times.followsClock) return [];
  return [15, 30, 60, 120].map((minutes) => ({ label: `${minutes} min ago`, time: times.now - minutes }));
}

/** Asks for a time. The likely answers are one tap each, as a glove cannot work a date picker. */
export function TimeForm(props: { task: CrewTask; kind: TimedKind; actions: Actions }): ComponentChild {
  const { task, kind, actions } = props;
  const { times } = useShared();
  const picks = picksFor(task, kind, times);
  const isPast = times.followsClock && (kind === 'start' || kind === 'finish');
  const [note, setNote] = useState('');
  const [typed, setTyped] = useState(() => {
    const usual = kind === 'start' || kind === 'choose' ? times.startOf(task) : times.finishOf(task);
    const time = kind === 'expect' ? picks[0].time : usual;
    return times.hasDates ? isoDateTime(Math.ceil(time)) : times.text(time);
  });
  const report = (time: number | undefined): void =>
    actions.report(task, kind, time, note.trim() || undefined);
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        const time = times.hasDates ? parseIso(typed) : Number(typed);
        if (time !== undefined) report(time);
      }}
    >
      <h3>{QUESTIONS[kind]}</h3>
      {kind === 'choose' && (
        <p class="muted">You may start {times.window(task.heldUntil ?? task.first, task.last)}.</p>
      )}
      {kind === 'expect' && (
        <>
          <p class="muted">It is promised by {times.text(task.doneBy)}.</p>
          <label>
            Reason, if you like
            <input maxLength={LONGEST.note} onInput={({ currentTarget }) => setNote(currentTarget.value)} />
          </label>
        </>
      )}
      <div class="picks">
        {picks.map(({ label, time }) => (
          <button key={time} type="button" onClick={() => report(time)}>
            {label ?? times.text(time)} {label && <small>{times.text(time)}</small>}
          </button>
        ))}
      </div>
      <div class="typed">
        <label>
          {picks.length > 0 ? 'Another time' : 'Time'}
          <input
            required
            {...(times.hasDates
              ? { type: 'datetime-local', max: isPast ? isoDateTime(times.now) : '9999-12-31T23:59' }
              : { type: 'number', min: 0, step: 'any' })}
            value={typed}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />
        </label>
        <button class="primary">Send</button>
      </div>
    </form>
  );
}
