import { useMemo, type ReactNode } from 'react';
import type { Plan } from '../../plan/plan.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { wallOfLocal } from '../../plan/time/wall-time.ts';
import { whenAt, type When } from '../../plan/time/when.ts';
import { moveDataDate } from '../../store/edits/run.ts';
import { hasUnpublishedEdits } from '../../store/publishing/overlay.ts';
import { adoptPublished, isStale, republish, STALE } from '../../store/publishing/publish.ts';
import type { Sharing } from '../../store/publishing/sharing.ts';
import { lastSolved } from '../../store/solving/results.ts';
import { Button } from '../controls/Button.tsx';
import { editor, useEditor } from '../editor.ts';
import './publishing.css';

/** Only reports move Now, so a quiet day would leave windows in the past. Gives the present if it is well past Now. */
function laterPresent(plan: Plan): When | undefined {
  const { dates, isDaily, minutes } = clockOf(plan);
  const present = dates && whenAt(plan, wallOfLocal(new Date()));
  const behind = present ? (present.time - (plan.now ?? 0)) * dates.unitMinutes : 0;
  return behind >= (isDaily ? minutes.day : minutes.hour) ? present : undefined;
}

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
  const present = laterPresent(plan);
  return (
    <>
      {present && (
        <p className="muted">
          Now lies in the past.{' '}
          <button type="button" className="text-button" onClick={() => moveDataDate(editor, present)}>
            Move it to the present
          </button>
        </p>
      )}
      <Button look={isWanted ? 'primary' : ''} disabled={!canPublish} onClick={() => void republish(editor)}>
        {sharing.isPublishing ? 'Publishing…' : isWanted ? 'Publish the changes' : 'Publish again'}
      </Button>
      {hasEdits && !hasNews && <p className="muted">The phones do not have your last edits yet.</p>}
    </>
  );
}
