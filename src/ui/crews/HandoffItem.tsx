import type { ReactNode } from 'react';
import type { Handoff } from '../../engine/decoupling/handoffs.ts';
import { changeLinks } from '../../store/edits/links.ts';
import { MomentField } from '../controls/TimeFields.tsx';
import { editor, useEditor } from '../editor.ts';
import './crews.css';

export function HandoffItem({ handoff, text }: { handoff: Handoff; text: string }): ReactNode {
  const pin = useEditor(({ plan }) => plan.links.at(handoff.link)?.pinnedHandoff);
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
          value={pin}
          onCommit={(time) => changeLinks(editor, [handoff.link], { pinnedHandoff: time })}
        />
      )}
    </div>
  );
}
