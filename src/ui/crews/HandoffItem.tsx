import type { ReactNode } from 'react';
import type { Handoff } from '../../engine/decoupling/handoffs.ts';
import { pinHandoff } from '../../store/edits/links.ts';
import { MomentField } from '../controls/TimeFields.tsx';
import { editor, useEditor } from '../editor.ts';
import './crews.css';

export function HandoffItem({ handoff, text }: { handoff: Handoff; text: string }): ReactNode {
  const link = useEditor(({ plan }) => plan.links.at(handoff.link));
  return (
    <div className="handoff" role="group" aria-label={text}>
      <p>
        {text}{' '}
        {!handoff.giver.binds && !handoff.taker.binds && <span className="muted">This holds by itself.</span>}
      </p>
      {!handoff.isMaximum && !handoff.added && (
        <MomentField
          edge={handoff.giver.end}
          label="Pin at"
          placeholder="Not pinned"
          record={link}
          moment="pinnedHandoff"
          onCommit={(when) => pinHandoff(editor, handoff.link, when)}
        />
      )}
    </div>
  );
}
