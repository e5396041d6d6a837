import { useMemo, useState, type ReactNode } from 'react';
import { crewsFrom, crewSources, hasCapacity, promiseOf, type NewCrew } from '../../plan/crew-sources.ts';
import { groupBy } from '../../plan/lookups.ts';
import type { Plan } from '../../plan/plan.ts';
import { countOf, joinWithAnd, nameOf } from '../../plan/text.ts';
import { makeCrews } from '../../store/edits/making-crews.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { SelectField } from '../controls/Field.tsx';
import { editor, useEditor } from '../editor.ts';
import './crews.css';

const MOST_LISTED = 100;
const KINDS = { code: 'Activity codes', group: 'Groups', resource: 'Resources' };

function Preview({ plan, crews }: { plan: Plan; crews: NewCrew[] }): ReactNode {
  const given = crews.flatMap(({ tasks }) => tasks);
  const left = plan.tasks.filter(({ crew }) => !crew).length - given.filter(({ crew }) => !crew).length;
  const largest = crews.toSorted((a, b) => b.tasks.length - a.tasks.length).slice(0, MOST_LISTED);
  return (
    <>
      <p role="status">
        {countOf(given.length, 'task')} in {countOf(crews.length, 'crew')}.{' '}
        {left > 0 && `That leaves ${countOf(left, 'task')} with no crew. `}
        <span className="muted">Calendars, earliest starts and float stay as they are.</span>
      </p>
      <div className="new-crews" role="region" aria-label="Preview" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th>Crew</th>
              <th>Tasks</th>
              <th>Such as</th>
            </tr>
          </thead>
          <tbody>
            {largest.map(({ name, tasks, joins }) => (
              <tr key={name}>
                <td className="clipped" title={name}>
                  {name} {joins && <span className="muted">(exists)</span>}
                </td>
                <td>{tasks.length.toLocaleString('en')}</td>
                <td className="clipped muted">{[...new Set(tasks.slice(0, 3).map(nameOf))].join(', ')}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {crews.length > MOST_LISTED && (
          <p className="muted">and {countOf(crews.length - MOST_LISTED, 'smaller crew')}</p>
        )}
      </div>
    </>
  );
}

export function MakeCrewsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const [replaces, setReplaces] = useState(() => plan.tasks.every(({ crew }) => crew));
  const [picked, setPicked] = useState<string>();
  const options = useMemo(
    () =>
      crewSources(plan).flatMap((source) => {
        const crews = crewsFrom(plan, source, replaces);
        const key = `${source.kind} ${source.label}`;
        return crews.length > 0 ? { ...source, key, crews, promise: promiseOf(source, crews) } : [];
      }),
    [plan, replaces],
  );
  const chosen =
    options.find(({ key }) => key === picked) ?? options.toSorted((a, b) => b.promise - a.promise).at(0);
  const limited = replaces ? plan.crews.filter(hasCapacity) : [];

  function make(): void {
    if (chosen) makeCrews(editor, chosen.crews);
    onClose();
  }
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button look="primary" disabled={!chosen} onClick={make}>
        Make crews
      </Button>
    </>
  );
  return (
    <Dialog title="Make crews" width={620} footer={footer} onClose={onClose}>
      <div className="make-crews">
        {chosen && (
          <SelectField label="From" value={chosen.key} onChange={setPicked}>
            {[...groupBy(options, ({ kind }) => kind)].map(([kind, list]) => (
              <optgroup key={kind} label={KINDS[kind]}>
                {list.map(({ key, label, crews }) => (
                  <option key={key} value={key}>
                    {label}: {countOf(crews.length, 'crew')}
                  </option>
                ))}
              </optgroup>
            ))}
          </SelectField>
        )}
        {plan.crews.length > 0 && (
          <SelectField
            label="For"
            value={replaces ? 'all' : 'some'}
            onChange={(value) => setReplaces(value === 'all')}
          >
            <option value="some">The tasks that have no crew</option>
            <option value="all">All tasks, in place of their crews</option>
          </SelectField>
        )}
        {limited.length > 0 && (
          <p className="muted">
            A crew with a capacity keeps its tasks: {joinWithAnd(limited.map(nameOf), 5)}.
          </p>
        )}
        {chosen ? (
          <Preview plan={plan} crews={chosen.crews} />
        ) : (
          <p>These tasks have no group, activity code or resource that could name a crew.</p>
        )}
      </div>
    </Dialog>
  );
}
