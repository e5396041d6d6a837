/** @jsxImportSource preact */
import type { ComponentChild } from 'preact';
import { useState } from 'preact/hooks';
import { groupBy } from '../plan/lookups.ts';
import { STAGES, type Row, type Stage } from './board.ts';
import { Card } from './Card.tsx';
import { useShared } from './context.ts';
import { Paged } from './Paged.tsx';
import { timeOf } from './times.ts';

const SECTIONS: Record<Stage, { title: string; short: string; first: number }> = {
  started: { title: 'Under way', short: 'Under way', first: 5 },
  ready: { title: 'Can start now', short: 'Can start', first: 5 },
  waiting: { title: 'Waiting for others', short: 'Waiting', first: 5 },
  next: { title: 'Next', short: 'Next', first: 8 },
  finished: { title: 'Done', short: 'Done', first: 2 },
};

const MOST_WITHOUT_SEARCH = 15;

/** What must start soonest comes first, and so does what was done last. */
function rank({ stage, task }: Row): number {
  if (stage === 'finished') return -timeOf(task.finished ?? task.doneBy);
  return timeOf(
    stage === 'started' ? task.doneBy : (task.chosen ?? (stage === 'ready' ? task.last : task.first)),
  );
}

export function Stages({ rows }: { rows: Row[] }): ComponentChild {
  const { view, times } = useShared();
  const [sought, setSought] = useState('');
  const [crew, setCrew] = useState('');
  const words = sought.toLowerCase().split(/\s+/);
  const shown = rows.filter(
    ({ task }) =>
      (!crew || task.crew === crew) &&
      words.every((word) => `${task.name} ${task.id}`.toLowerCase().includes(word)),
  );
  const stages = groupBy(shown, ({ stage }) => stage);
  return (
    <>
      {!times.followsClock && (
        <p class="muted">
          Time in the plan: <strong>{times.text(view.now)}</strong>
        </p>
      )}
      {!view.crew && view.crews.length > 1 && (
        <select aria-label="Crew" onChange={({ currentTarget }) => setCrew(currentTarget.value)}>
          <option value="">All crews</option>
          {view.crews.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      )}
      {rows.length > MOST_WITHOUT_SEARCH && (
        <input
          type="search"
          aria-label="Find a task"
          placeholder="Find a task"
          onInput={({ currentTarget }) => setSought(currentTarget.value)}
        />
      )}
      {rows.length > MOST_WITHOUT_SEARCH && (
        <nav aria-label="Go to">
          {STAGES.filter((stage) => stage !== 'finished').map((stage) => (
            <button
              key={stage}
              disabled={!stages.has(stage)}
              onClick={() => document.getElementById(stage)?.scrollIntoView()}
            >
              {(stages.get(stage)?.length ?? 0).toLocaleString('en')} <small>{SECTIONS[stage].short}</small>
            </button>
          ))}
        </nav>
      )}
      {shown.length === 0 && (
        <p class="empty">{rows.length > 0 ? 'No task fits.' : 'You have no tasks yet.'}</p>
      )}
      {STAGES.map((stage) => {
        const own = stages.get(stage)?.map((row) => [rank(row), row] as const);
        const { title, short, first } = SECTIONS[stage];
        const heading = stage === 'ready' && !times.followsClock ? short : title;
        return (
          own && (
            <section key={stage} aria-label={heading} id={stage}>
              <h2>
                {heading} <span class="muted">{own.length.toLocaleString('en')}</span>
              </h2>
              <Paged items={own.sort(([a], [b]) => a - b)} first={first}>
                {([, row]) => <Card key={row.task.id} row={row} />}
              </Paged>
            </section>
          )
        );
      })}
    </>
  );
}
