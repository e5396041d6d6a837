/** @jsxImportSource preact */
import type { ComponentChild } from 'preact';
import { countOf, isolated, joinWithAnd } from '../plan/text.ts';
import type { CrewHandoff, CrewTask } from '../server/api.ts';
import { holdsStart, isAwaited, type Row } from './board.ts';
import { useShared } from './context.ts';
import { timeOf, type Times } from './times.ts';

interface Fact {
  text: string;
  tone?: 'main' | 'fault' | 'muted';
}

const MOST_ON_CARD = 2;

const fact = (text: string, tone?: Fact['tone']): Fact => ({ text, tone });

function timeFacts({ task, stage }: Row, times: Times): (Fact | false | undefined)[] {
  const { first, last, doneBy, chosen, started, finished, expected, heldUntil } = task;
  if (finished) return [fact(`Finished ${times.at(finished)}`, 'muted')];
  const late = expected && fact(`Now expected ${times.at(expected)}`, 'fault');
  const [end, isOverdue] = [times.text(doneBy), timeOf(doneBy) < times.now];
  if (started)
    return [
      isOverdue ? fact(`Was to finish by ${end}`, 'fault') : fact(`Finish by ${end}`, 'main'),
      late,
      fact(`Started ${times.at(started)} · takes ${task.durationText}`, 'muted'),
    ];
  const verb = task.duration > 0 ? 'Start' : 'Reach';
  const isOpen = stage === 'ready' && timeOf(first) <= times.now && first.text !== last.text;
  const when = chosen ? times.at(chosen) : isOpen ? `by ${times.text(last)}` : times.window(first, last);
  return [
    timeOf(last) < times.now
      ? fact(`${task.duration > 0 ? 'Was to start' : 'Was due'} by ${times.text(last)}`, 'fault')
      : fact(`${chosen ? 'You chose to start' : verb} ${when}`, 'main'),
    late,
    heldUntil === null && fact('Held up past this window', 'fault'),
    !!heldUntil && fact(`Held up until ${times.text(heldUntil)}`, 'fault'),
    task.duration > 0 && fact(`Takes ${task.durationText} · finish by ${end}`, 'muted'),
  ];
}

function waitFact(task: CrewTask, wait: CrewHandoff, times: Times): Fact {
  const { name, crew, gives, by, state, cause, expected } = wait;
  const waits = holdsStart(task, wait) ? 'Waits' : 'Its finish waits';
  const what =
    crew === null ? `${isolated(name)} to ${gives}` : `${isolated(crew)} to ${gives} ${isolated(name)}`;
  if (state === 'done') return fact(`No longer waits for ${what}`, 'muted');
  if (state === 'due') return fact(`${waits} for ${what}, by ${times.text(by)}`);
  const why = expected ? `now expected ${times.at(expected)}` : cause === 'overdue' ? 'overdue' : 'held up';
  return fact(`${waits} for ${what}: due by ${times.text(by)}, ${why}`, 'fault');
}

function owedFact({ name, crew, gives, by, state }: CrewHandoff, times: Times): Fact {
  const taker = crew === null ? isolated(name) : `${isolated(crew)}’s ${isolated(name)}`;
  return fact(`${taker} needs your ${gives} by ${times.text(by)}`, state === 'at-risk' ? 'fault' : undefined);
}

/** A task's times and hand-offs. A card shows only what is still awaited, with what is at risk first. */
export function Facts({ row, isFull = false }: { row: Row; isFull?: boolean }): ComponentChild {
  const { times } = useShared();
  const { task, after } = row;
  const waits = task.waits
    .filter((wait) => isFull || (isAwaited(wait) && task.state !== 'finished'))
    .sort((a, b) => Number(b.state === 'at-risk') - Number(a.state === 'at-risk'));
  const hidden = isFull ? 0 : waits.splice(MOST_ON_CARD).length;
  const names = after.map(({ name }) => name);
  const facts = [
    ...timeFacts(row, times),
    ...waits.map((wait) => waitFact(task, wait, times)),
    hidden > 0 && fact(`Also waits for ${countOf(hidden, 'other')}`),
    task.state === 'open' &&
      after.length > 0 &&
      fact(`After ${joinWithAnd(names, isFull ? Infinity : MOST_ON_CARD)}`),
    ...(isFull ? task.owes.filter(isAwaited).map((owed) => owedFact(owed, times)) : []),
  ];
  return facts.map(
    (each, at) =>
      each && (
        <p key={at} class={each.tone}>
          {each.text}
        </p>
      ),
  );
}
