import type { ReactNode } from 'react';
import { lastRecorded } from '../../engine/run/publishing.ts';
import type { ProgressRule } from '../../plan/plan.ts';
import { changePlan } from '../../store/edits/plan.ts';
import { moveDataDate } from '../../store/edits/run.ts';
import { SelectField } from '../controls/Field.tsx';
import { MomentField } from '../controls/TimeFields.tsx';
import { editor, useEditor } from '../editor.ts';

const RULES: Record<ProgressRule, { label: string; note: string }> = {
  retained: {
    label: 'Retained logic',
    note: 'The rest of a task that started early waits for its predecessors.',
  },
  override: {
    label: 'Progress override',
    note: 'A task that started early goes on, whatever its predecessors do.',
  },
};

/** The Plan view calls the present the data date, and the Run view calls it now. */
export function DataDateFields({ label }: { label: string }): ReactNode {
  const plan = useEditor((state) => state.plan);
  // The crews' reports need the room.
  const isShared = useEditor(({ sharing, view }) => sharing !== undefined && view === 'run');
  const { progress } = plan;
  const recorded = lastRecorded(plan);
  // An imported plan may record work after its data date, which must not keep that date from moving a little.
  const now = progress ? (plan.now ?? recorded) : Math.max(plan.now ?? 0, recorded);
  return (
    <>
      <MomentField
        label={label}
        title="No unfinished work is planned before this"
        required
        record={now === plan.now ? plan : { now }}
        moment="now"
        least={Math.min(now, recorded)}
        onCommit={(when) => when && moveDataDate(editor, when)}
      />
      {progress && plan.tasks.some(({ actualStart }) => actualStart !== undefined) && (
        <>
          <SelectField
            label="Out of order"
            value={progress}
            onChange={(rule) =>
              changePlan(editor, 'change progress rule', { progress: rule as ProgressRule })
            }
          >
            {Object.entries(RULES).map(([rule, each]) => (
              <option key={rule} value={rule}>
                {each.label}
              </option>
            ))}
          </SelectField>
          {!isShared && <p className="field-note">{RULES[progress].note}</p>}
        </>
      )}
    </>
  );
}
