/** @jsxImportSource preact */
import type { ComponentChild } from 'preact';
import type { CrewTask } from '../server/api.ts';
import type { Row } from './board.ts';
import { useShared, type Actions } from './context.ts';
import { Facts } from './Facts.tsx';

export function nextStepOf({ state, duration }: CrewTask): { kind: 'start' | 'finish'; verb: string } {
  if (state === 'started') return { kind: 'finish', verb: 'Finish' };
  return { kind: 'start', verb: duration > 0 ? 'Start' : 'Reach' };
}

/** The one tap. It says which time it records, unless that is the clock's. */
export function StepButton({ task, actions }: { task: CrewTask; actions: Actions }): ComponentChild {
  const { times } = useShared();
  const { kind, verb } = nextStepOf(task);
  const when = times.followsClock
    ? 'now'
    : times.at(kind === 'start' ? times.startOf(task) : times.finishOf(task));
  return (
    <button
      class={`primary ${kind}`}
      aria-label={`${verb} ${when}: ${task.name}`}
      disabled={actions.isSettling}
      onClick={() => actions.report(task, kind)}
    >
      {verb} {when}
    </button>
  );
}

export function Card({ row }: { row: Row }): ComponentChild {
  const { view, actions } = useShared();
  const { task, stage, isUnsent } = row;
  const crew = !view.crew && view.crews.find(({ id }) => id === task.crew)?.name;
  return (
    <li class="card" data-changed={Boolean(task.changed)}>
      <div class="facts">
        <h3 dir="auto">
          {actions ? (
            <button class="opener" aria-haspopup="dialog" onClick={() => actions.open(task)}>
              {task.name}
            </button>
          ) : (
            task.name
          )}
        </h3>
        <p class="tags">
          {crew && <span class="tag">{crew}</span>}
          {task.changed && <span class="tag warning">{task.changed.was ? 'Changed' : 'New'}</span>}
          {isUnsent && <span class="tag">Not sent yet</span>}
        </p>
        <Facts row={row} />
      </div>
      {actions && (stage === 'started' || stage === 'ready') && <StepButton task={task} actions={actions} />}
    </li>
  );
}
