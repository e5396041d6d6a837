import { useMemo, type ReactNode } from 'react';
import { checkMergedBy } from '../../engine/decoupling/merge.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { countOf } from '../../plan/text.ts';
import { reveal } from '../../store/document/selection.ts';
import { receiveSchedules } from '../../store/opening/crew-schedules.ts';
import { pickFiles } from '../../store/page/files.ts';
import { Button } from '../controls/Button.tsx';
import { editor, useEditor } from '../editor.ts';

const MOST_LISTED = 20;

/** `whole` is the schedule that the crews' plans were made from. */
export function MergeSection({ whole }: { whole: Schedule }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const received = useEditor((state) => state.received);
  const violations = useMemo(
    () => (received.length > 0 ? checkMergedBy(plan, received, whole) : undefined),
    [plan, received, whole],
  );
  return (
    <section>
      <div className="section-head">
        <h2>Their schedules</h2>
        {violations && (
          <Button look="quiet" onClick={() => editor.setState({ received: [] })}>
            Clear
          </Button>
        )}
        <Button onClick={() => pickFiles(true, (files) => receiveSchedules(editor, files))}>
          Add schedules
        </Button>
      </div>
      <p className="muted">
        {received.map(({ name }) => name).join(', ') ||
          'Add the schedules that the crews export, to check that they fit together.'}
      </p>
      {violations && (
        <div className="verdict" role="status" aria-label="Verdict" data-safe={violations.length === 0}>
          <strong>
            {violations.length === 0
              ? 'Safe: the schedules fit together.'
              : `Not safe: ${countOf(violations.length, 'problem')}.`}
          </strong>
          {violations.slice(0, MOST_LISTED).map(({ message, tasks }, at) => (
            <button key={at} type="button" className="line-button" onClick={() => reveal(editor, tasks)}>
              {message}
            </button>
          ))}
        </div>
      )}
    </section>
  );
}
