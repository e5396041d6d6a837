import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { poolName, type PoolId } from '../../engine/capacity/pools.ts';
import type { CapacityPeriod, Plan } from '../../plan/plan.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { isBefore, whenOf, withWhen, type When } from '../../plan/time/when.ts';
import { changeCapacityPeriods } from '../../store/edits/plan.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Field } from '../controls/Field.tsx';
import { MomentField } from '../controls/TimeFields.tsx';
import { readAmount } from '../controls/typed-value.ts';
import { editor, useEditor } from '../editor.ts';

/** An end that is typed beyond the other takes that one along, so that a period can be moved by either. */
function withEnd(plan: Plan, period: CapacityPeriod, end: 'from' | 'until', when: When): CapacityPeriod {
  const next = withWhen(plan, period, end, when);
  const [from, until] = [whenOf(plan, next, 'from'), whenOf(plan, next, 'until')] as When[];
  if (!isBefore(until, from)) return next;
  const length = period.until - period.from;
  return end === 'from'
    ? withWhen(plan, next, 'until', { time: from.time + length })
    : withWhen(plan, next, 'from', { time: Math.max(0, until.time - length) });
}

/** The periods in which a crew or a resource has less capacity than usual. */
export function CapacityPeriods({ pool, onClose }: { pool: PoolId; onClose: () => void }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const list = pool.kind === 'crew' ? plan.crews : plan.resources;
  const periods = list?.find(({ id }) => id === pool.id)?.capacityPeriods ?? [];
  const save = (next: CapacityPeriod[]): void => changeCapacityPeriods(editor, pool, next);

  function add(): void {
    const { unit, minutes } = clockOf(plan);
    const from = periods.at(-1)?.until ?? plan.now ?? 0;
    save([...periods, { from, until: from + (unit ? minutes.day / minutes[unit] : 1), capacity: 0 }]);
  }

  const footer = (
    <>
      <Button onClick={add}>
        <Plus size={15} /> Add period
      </Button>
      <span className="spacer" />
      <Button look="primary" onClick={onClose}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title={`Less capacity: ${poolName(plan, pool)}`} width={620} footer={footer} onClose={onClose}>
      <p className="muted">Say when there is less of it than usual, as when a crane is out for a week.</p>
      {periods.map((period, at) => (
        <div key={at} role="group" aria-label={`Period ${at + 1}`} className="period">
          {(['from', 'until'] as const).map((end) => (
            <MomentField
              key={end}
              label={end === 'from' ? 'From' : 'Until'}
              required
              record={period}
              moment={end}
              onCommit={(when) => when && save(periods.with(at, withEnd(plan, period, end, when)))}
            />
          ))}
          <Field
            label="Capacity"
            inputMode="decimal"
            value={period.capacity}
            read={readAmount}
            onCommit={(capacity) => save(periods.with(at, { ...period, capacity }))}
          />
          <IconButton
            look="muted"
            icon={Trash2}
            label="Delete the period"
            onClick={() => save(periods.toSpliced(at, 1))}
          />
        </div>
      ))}
    </Dialog>
  );
}
