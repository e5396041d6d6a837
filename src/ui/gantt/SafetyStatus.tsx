import type { ReactNode } from 'react';
import { finishText, shortfallsOf } from '../../engine/risk/describe.ts';
import { formatPercent } from '../../plan/text.ts';
import { whenWritten } from '../../plan/time/when.ts';
import { changeDeadline } from '../../store/edits/time.ts';
import { isCurrent, lastSchedule } from '../../store/solving/results.ts';
import { Button } from '../controls/Button.tsx';
import { editor, useEditor } from '../editor.ts';

/** The Safest mode's two chances, and the deadline that it needs where the present one is out of reach. */
export function SafetyStatus(): ReactNode {
  const safety = useEditor((state) => lastSchedule(state)?.safety);
  const plan = useEditor(({ result }) => result?.plan);
  const isStale = useEditor((state) => !isCurrent(state));
  if (!safety || !plan) return null;
  const { confidence, deadline, promisesKept, neededDeadline: needed } = safety;
  const figures = [
    [
      plan.deadline === undefined ? 'Finish holds' : 'Deadline holds',
      deadline,
      'How often the plan ends in time when tasks overrun',
    ],
    ['Promises kept', promisesKept, 'The share of the tasks that end by the time that their window gives'],
  ] as const;
  return (
    <>
      {needed && (
        <Button
          look="fix"
          disabled={isStale}
          title={shortfallsOf(plan, safety)[0]}
          onClick={() => changeDeadline(editor, whenWritten(plan, needed.time, needed.date))}
        >
          <span className="clipped">
            {formatPercent(confidence)} needs a deadline of {finishText(plan, needed)}
          </span>
        </Button>
      )}
      {figures.map(([label, chance, hint], at) => (
        <span key={label} className="total" data-stale={isStale} title={hint}>
          <span className="muted">{label}</span>
          <output
            aria-label={label}
            aria-busy={isStale}
            className={needed && at === 0 ? 'is-short' : undefined}
          >
            {formatPercent(chance)}
          </output>
        </span>
      ))}
    </>
  );
}
