import { useState, type ReactNode } from 'react';
import { bringBack, deleteForGood } from '../../store/opening/library.ts';
import type { PlanSummary } from '../../store/storage/summary.ts';
import { Button } from '../controls/Button.tsx';
import { editor } from '../editor.ts';
import { sizeText } from './describe.ts';
import type { Act } from './library-state.ts';

export function DeletedRow({ plan, act }: { plan: PlanSummary; act: Act }): ReactNode {
  const { id, name } = plan;
  const [isAsking, setAsking] = useState(false);
  const run = (action: typeof bringBack | typeof deleteForGood, outcome: string): void =>
    act(async () => {
      await action(editor, id);
      return { text: `“${name}” is ${outcome}.` };
    });
  return (
    <li className="library-row" aria-label={name}>
      <span className="library-name muted">
        <span className="clipped">{name}</span>
      </span>
      <span className="library-size">{sizeText(plan)}</span>
      <span className="library-actions wide">
        <Button look="quiet" onClick={() => run(bringBack, 'back')}>
          Bring back
        </Button>
        <Button
          look="quiet"
          data-asking={isAsking}
          onBlur={() => setAsking(false)}
          onClick={({ detail }) =>
            isAsking && detail < 2 ? run(deleteForGood, 'deleted for good') : setAsking(true)
          }
        >
          {isAsking ? 'Yes, with no undo' : 'Delete for good'}
        </Button>
      </span>
    </li>
  );
}
