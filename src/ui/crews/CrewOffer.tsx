import type { ReactNode } from 'react';
import { countOf } from '../../plan/text.ts';
import { countWithoutCrew } from '../../store/document/crewless.ts';
import { COMMANDS } from '../commands/all.ts';
import { useEditor } from '../editor.ts';

export function CrewOffer(): ReactNode {
  const count = useEditor(({ plan }) => countWithoutCrew(plan.tasks));
  if (count === 0) return null;
  return (
    <p className="muted">
      {countOf(count, 'task')} {count === 1 ? 'has' : 'have'} no crew.{' '}
      <button type="button" className="text-button" onClick={COMMANDS.makeCrews.run}>
        Make crews…
      </button>
    </p>
  );
}
