import type { ReactNode } from 'react';
import { countOf } from '../../plan/text.ts';
import { pickTask } from '../../store/document/selection.ts';
import { editor, useEditor } from '../editor.ts';

const MOST_LISTED = 40;

/** In a crew's own plan: what it owes the other crews, and they it. */
export function OwnHandoffs(): ReactNode {
  const handoffs = useEditor(({ plan }) => plan.partOf?.handoffs);
  if (!handoffs?.length) return null;
  return (
    <section>
      <h2>Hand-offs</h2>
      {handoffs.slice(0, MOST_LISTED).map(({ task, text }, at) => (
        <button key={at} type="button" className="line-button" onClick={() => pickTask(editor, task)}>
          {text}
        </button>
      ))}
      {handoffs.length > MOST_LISTED && (
        <p className="muted">and {countOf(handoffs.length - MOST_LISTED, 'other')}</p>
      )}
    </section>
  );
}
