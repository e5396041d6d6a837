import { CalendarOff, Plus, Trash2 } from 'lucide-react';
import { Suspense, useState, type ReactNode } from 'react';
import type { PoolId } from '../../engine/capacity/pools.ts';
import { nameOf } from '../../plan/text.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import {
  addResource,
  changeCrew,
  changePlan,
  changeResource,
  deleteResource,
} from '../../store/edits/plan.ts';
import { lastSchedule } from '../../store/solving/results.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { DraftInput } from '../controls/DraftInput.tsx';
import { onDemand } from '../controls/on-demand.ts';
import { Switch } from '../controls/Switch.tsx';
import { optional, readAmount, readName } from '../controls/typed-value.ts';
import { editor, useEditor } from '../editor.ts';
import './capacity.css';

const AddedLinks = onDemand(async () => (await import('./AddedLinks.tsx')).AddedLinks);
const CapacityPeriods = onDemand(async () => (await import('./CapacityPeriods.tsx')).CapacityPeriods);

function PeriodsButton({ pool, name, count = 0 }: { pool: PoolId; name: string; count?: number }): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <IconButton
        look={count > 0 ? 'has-periods' : 'muted'}
        icon={CalendarOff}
        label={`Periods with less of ${name}${count > 0 ? ` (${count})` : ''}`}
        onClick={() => setIsOpen(true)}
      />
      <Suspense>{isOpen && <CapacityPeriods pool={pool} onClose={() => setIsOpen(false)} />}</Suspense>
    </>
  );
}

interface CapacityProps {
  name: string;
  title: string;
  value: number | undefined;
  onCommit: (capacity: number | undefined) => void;
}

function CapacityInput({ name, ...input }: CapacityProps): ReactNode {
  return (
    <DraftInput
      className="input"
      aria-label={`Capacity of ${name}`}
      placeholder="No limit"
      inputMode="decimal"
      read={optional(readAmount)}
      onFocus={({ target }) => target.select()}
      {...input}
    />
  );
}

/** What each crew and resource can do at once, and the links that keep it so. */
export function Capacities(): ReactNode {
  const plan = useEditor((state) => state.plan);
  const added = useEditor((state) => lastSchedule(state)?.addedLinks);
  const [newest, setNewest] = useState<string>();
  const { crews, resources = [], ignoreCapacity } = plan;
  const hasLimits = [...crews, ...resources].some(
    (pool) => (pool.capacity ?? pool.capacityPeriods) !== undefined,
  );
  return (
    <>
      <section aria-label="Capacities">
        <div className="section-head">
          <h2>Capacities</h2>
          <Button look="quiet" onClick={() => setNewest(addResource(editor))}>
            <Plus size={15} /> Add resource
          </Button>
        </div>
        {hasLimits || ignoreCapacity ? (
          <Switch
            label="Stay within capacities"
            hint="Off, the capacities are kept but the windows need not respect them"
            isOn={!ignoreCapacity}
            onChange={(isOn) =>
              changePlan(editor, `switch capacities ${isOn ? 'on' : 'off'}`, {
                ignoreCapacity: isOn ? undefined : true,
              })
            }
          />
        ) : (
          <p className="muted">Limit how many tasks a crew runs at once, or add a crane or a bay.</p>
        )}
        <ul className="pools">
          {crews.map(({ id, capacity, capacityPeriods }) => {
            const { name, color } = crewLook(plan, id);
            return (
              <li key={`crew ${id}`}>
                <span className="pool-name">
                  <span className="swatch" style={{ background: color }} />
                  <span className="clipped">{name}</span>
                </span>
                <CapacityInput
                  name={name}
                  title="How many tasks the crew can run at once"
                  value={capacity}
                  onCommit={(typed) => changeCrew(editor, id, 'change capacity', { capacity: typed })}
                />
                {hasLimits && (
                  <PeriodsButton pool={{ kind: 'crew', id }} name={name} count={capacityPeriods?.length} />
                )}
              </li>
            );
          })}
          {resources.map((resource) => {
            const [{ id }, name] = [resource, nameOf(resource)];
            return (
              <li key={`resource ${id}`}>
                <DraftInput
                  className="input quiet"
                  aria-label={`Name of ${name}`}
                  autoFocus={id === newest}
                  onFocus={({ target }) => target.select()}
                  value={name}
                  read={readName}
                  onCommit={(typed) => changeResource(editor, id, 'rename resource', { name: typed })}
                />
                <CapacityInput
                  name={name}
                  title="How much of it there is"
                  value={resource.capacity}
                  onCommit={(typed) => changeResource(editor, id, 'change capacity', { capacity: typed })}
                />
                <PeriodsButton
                  pool={{ kind: 'resource', id }}
                  name={name}
                  count={resource.capacityPeriods?.length}
                />
                <IconButton
                  icon={Trash2}
                  label={`Delete ${name}`}
                  look="muted"
                  title="Delete the resource, and the tasks' demands for it"
                  onClick={() => deleteResource(editor, id)}
                />
              </li>
            );
          })}
        </ul>
        {resources.length > 0 && !plan.tasks.some(({ demands }) => demands) && (
          <p className="muted">Select tasks to say how much of a resource they need.</p>
        )}
      </section>
      <Suspense>{added && <AddedLinks links={added} />}</Suspense>
    </>
  );
}
