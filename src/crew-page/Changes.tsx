/** @jsxImportSource preact */
import type { ComponentChild } from 'preact';
import { countOf } from '../plan/text.ts';
import type { Board } from './board.ts';
import { useShared } from './context.ts';
import { Paged } from './Paged.tsx';

/** What the planner has changed since the crew last said that it had seen its windows. */
export function Changes({ board, onSeen }: { board: Board; onSeen: () => void }): ComponentChild {
  const { times } = useShared();
  const changes = [
    ...board.removed.map(({ id, name }) => ({ id, name, now: 'No longer yours', was: undefined })),
    ...board.rows.flatMap(({ task: { id, name, first, last, changed } }) => {
      if (!changed) return [];
      const was = changed.was ? `was ${times.window(...changed.was)}` : 'new';
      return { id, name, now: `Start ${times.window(first, last)}`, was };
    }),
  ];
  if (changes.length === 0) return null;
  return (
    <section class="notice" data-tone="warning" aria-label="Changes">
      <h2 aria-live="polite">The planner changed {countOf(changes.length, 'task')}</h2>
      <Paged items={changes} first={3}>
        {({ id, name, now, was }) => (
          <li key={id}>
            <strong dir="auto">{name}</strong>
            <p>{now}</p>
            <p class="muted">{was}</p>
          </li>
        )}
      </Paged>
      <button class="primary" onClick={onSeen}>
        Got it
      </button>
    </section>
  );
}
