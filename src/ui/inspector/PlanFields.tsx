import { Suspense, type ReactNode } from 'react';
import { SOLVERS, type SolverName } from '../../engine/options.ts';
import { UNITS, type Unit } from '../../plan/plan.ts';
import { countOf } from '../../plan/text.ts';
import { whenText, whenWritten } from '../../plan/time/when.ts';
import { changePlan } from '../../store/edits/plan.ts';
import { changeUnit } from '../../store/edits/time.ts';
import { isCurrent, lastSchedule } from '../../store/solving/results.ts';
import { COMMANDS } from '../commands/all.ts';
import { Button } from '../controls/Button.tsx';
import { DeadlineField } from '../controls/DeadlineField.tsx';
import { Field, SelectField } from '../controls/Field.tsx';
import { onDemand } from '../controls/on-demand.ts';
import { readName } from '../controls/typed-value.ts';
import { useClock } from '../controls/use-clock.ts';
import { editor, useEditor } from '../editor.ts';

const DataDateFields = onDemand(async () => (await import('../run/DataDateFields.tsx')).DataDateFields);

export function PlanFields(): ReactNode {
  const plan = useEditor((state) => state.plan);
  const { name, tasks } = plan;
  const { shortestFinish, dates } = useEditor(lastSchedule) ?? {};
  const clock = useClock();
  const isStale = useEditor((state) => !isCurrent(state));
  return (
    <section>
      <div className="section-head">
        <h2>Plan</h2>
        <span className="muted">{countOf(tasks.length, 'task')}</span>
      </div>
      <Field
        label="Name"
        value={name}
        read={readName}
        onCommit={(typed) => changePlan(editor, 'rename plan', { name: typed })}
      />
      <DeadlineField label="Deadline" placeholder="As early as can be" />
      {shortestFinish !== undefined && shortestFinish > 0 && (
        <p className="field-note" data-stale={isStale}>
          The shortest finish is{' '}
          {whenText(plan, whenWritten(plan, shortestFinish, dates?.shortestFinish), 'finish')}.
        </p>
      )}
      <Suspense>{plan.progress && <DataDateFields label="Data date" />}</Suspense>
      <SelectField
        label="Times are in"
        value={clock.unit ?? ''}
        onChange={(next) => changeUnit(editor, (next || undefined) as Unit | undefined)}
      >
        {!clock.dates && <option value="">plain units</option>}
        {UNITS.map((each) => (
          <option key={each} value={each}>
            {each}s
          </option>
        ))}
      </SelectField>
      <div className="field">
        <span className="muted">Calendar</span>
        <Button look="field-button" title="Working calendar" onClick={COMMANDS.calendar.run}>
          <span className="clipped">{clock.dates ? `From ${clock.moment(0, 'start')}` : 'Add dates…'}</span>
        </Button>
      </div>
    </section>
  );
}

const SOLVER_LABELS: Record<SolverName, string> = {
  auto: 'Fast engine',
  glpk: 'GLPK (slower)',
  thesis: 'Thesis algorithms',
};

export function SolverField(): ReactNode {
  const solver = useEditor((state) => state.solver);
  return (
    <section>
      <SelectField
        label="Solver"
        value={solver}
        onChange={(next) => editor.setState({ solver: next as SolverName })}
      >
        {SOLVERS.map((each) => (
          <option key={each} value={each}>
            {SOLVER_LABELS[each]}
          </option>
        ))}
      </SelectField>
    </section>
  );
}
