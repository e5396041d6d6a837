import type { ReactNode } from 'react';
import type { LateFault } from '../../engine/network/faults.ts';
import { labelById, linkTitle } from '../../plan/labels.ts';
import type { Plan } from '../../plan/plan.ts';
import { countOf } from '../../plan/text.ts';
import { goTo, onlyLink, select } from '../../store/document/selection.ts';
import { mend } from '../../store/edits/mending.ts';
import { missedLimits } from '../../store/solving/late.ts';
import { isCurrent, lastSchedule } from '../../store/solving/results.ts';
import { Button } from '../controls/Button.tsx';
import { Fold } from '../controls/Fold.tsx';
import { editor, useEditor } from '../editor.ts';
import { describeMiss, lateFixLabel } from '../gantt/late-text.ts';

const MOST_LISTED = 50;

function Others({ count }: { count: number }): ReactNode {
  return count > MOST_LISTED && <p className="muted">and {countOf(count - MOST_LISTED, 'other')}</p>;
}

function Miss({ plan, fault, isStale }: { plan: Plan; fault: LateFault; isStale: boolean }): ReactNode {
  const { title, text } = describeMiss(plan, fault);
  return (
    <Fold title={title} isWanted={false}>
      <p className="muted">{text}</p>
      <Button disabled={isStale} onClick={() => mend(editor, fault)}>
        <span className="clipped">{lateFixLabel(plan, fault)}</span>
      </Button>
      <h3>The chain that makes it late</h3>
      {fault.tasks.slice(0, MOST_LISTED).map((id, at) => (
        <button key={at} type="button" className="line-button" onClick={() => goTo(editor, id)}>
          {labelById(plan, id)}
        </button>
      ))}
      <Others count={fault.tasks.length} />
    </Fold>
  );
}

/** Every missed limit with its chain, and the links that the windows do not keep. */
export function Lateness(): ReactNode {
  const result = useEditor((state) => state.result);
  const overruled = useEditor((state) => lastSchedule(state)?.overruledLinks) ?? [];
  const isStale = useEditor((state) => !isCurrent(state));
  if (!result) return null;
  const { plan, outcome } = result;
  const missed = missedLimits(outcome);
  return (
    <div className="lateness" data-stale={isStale}>
      {missed.length > 0 && (
        <Fold title={`Late: ${countOf(missed.length, 'limit')} missed`} isWanted={missed.length <= 5}>
          {missed.slice(0, MOST_LISTED).map((fault) => (
            <Miss key={`${fault.kind} ${fault.tasks.at(-1)}`} plan={plan} fault={fault} isStale={isStale} />
          ))}
          <Others count={missed.length} />
        </Fold>
      )}
      {overruled.length > 0 && (
        <Fold title={`${countOf(overruled.length, 'link')} overruled`} isWanted={overruled.length <= 3}>
          <p className="muted">
            A mandatory date or recorded work breaks these, so the windows do not keep them.
          </p>
          {overruled.slice(0, MOST_LISTED).map((at) => (
            <button
              key={at}
              type="button"
              className="line-button"
              disabled={isStale}
              onClick={() => select(editor, onlyLink(at))}
            >
              {linkTitle(plan, plan.links[at])}
            </button>
          ))}
          <Others count={overruled.length} />
        </Fold>
      )}
    </div>
  );
}
