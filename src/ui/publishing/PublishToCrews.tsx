import { useMemo, type ReactNode } from 'react';
import { hasUnpublishedEdits } from '../../store/publishing/overlay.ts';
import { adoptPublished, isStale, republish, STALE } from '../../store/publishing/publish.ts';
import type { Sharing } from '../../store/publishing/sharing.ts';
import { lastSolved } from '../../store/solving/results.ts';
import { Button } from '../controls/Button.tsx';
import { editor, useEditor } from '../editor.ts';
import './publishing.css';

export function PublishToCrews({ sharing, hasNews }: { sharing: Sharing; hasNews: boolean }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const isSolved = useEditor((state) => lastSolved(state) !== undefined);
  const hasEdits = useMemo(() => hasUnpublishedEdits(plan, sharing), [plan, sharing]);
  const isWanted = hasNews || hasEdits;
  const canPublish = isSolved && sharing.connection === 'live' && !sharing.isPublishing;
  if (isStale(sharing))
    return (
      <div className="stale-plan" role="alert">
        <p>{STALE}</p>
        <Button title="Undo brings your own back" onClick={() => void adoptPublished(editor)}>
          Take the published plan
        </Button>
        <Button disabled={!canPublish} onClick={() => void republish(editor, sharing.revision)}>
          Publish mine over it
        </Button>
      </div>
    );
  return (
    <>
      <Button look={isWanted ? 'primary' : ''} disabled={!canPublish} onClick={() => void republish(editor)}>
        {sharing.isPublishing ? 'Publishing…' : isWanted ? 'Publish the changes' : 'Publish again'}
      </Button>
      {hasEdits && !hasNews && <p className="muted">The phones do not have your last edits yet.</p>}
    </>
  );
}
