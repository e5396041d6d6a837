import { useMemo, type ReactNode } from 'react';
import { spreadLabels } from '../../engine/compare/spread.ts';
import { summarise } from '../../engine/compare/summary.ts';
import { metricFacts } from '../../engine/metrics/metrics.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { MAX_OVERRUN } from '../../plan/limits.ts';
import type { Plan } from '../../plan/plan.ts';
import { delaysOf } from '../../plan/settings.ts';
import { countOf } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { changeDelays } from '../../store/edits/plan.ts';
import { DeadlineField } from '../controls/DeadlineField.tsx';
import { Facts } from '../controls/Facts.tsx';
import { Field } from '../controls/Field.tsx';
import { LeximinSwitch } from '../controls/LeximinSwitch.tsx';
import { ConfidenceField, PercentField } from '../controls/RiskFields.tsx';
import { numberReader } from '../controls/typed-value.ts';
import { editor, useEditor } from '../editor.ts';
import { Advice } from '../gantt/Advice.tsx';
import { CrewTable } from './CrewTable.tsx';
import { FinishDates } from './FinishDates.tsx';
import { MOST_MINI_ROWS } from './MiniGantt.tsx';
import { OptionCard } from './OptionCard.tsx';
import { OPTIONS } from './options.ts';
import { RiskDrivers, TaskChances } from './TaskRisks.tsx';
import { TradeOff } from './TradeOff.tsx';
import './compare.css';

function Assumptions({ plan }: { plan: Plan }): ReactNode {
  const { chance, size } = delaysOf(plan);
  return (
    <div className="compare-head">
      <DeadlineField label="Deadline" placeholder="Such as +10%" />
      <PercentField
        label="Tasks that overrun"
        value={chance}
        onCommit={(typed) => changeDelays(editor, { chance: typed, size })}
      />
      <PercentField
        label="By up to"
        value={size}
        most={MAX_OVERRUN}
        onCommit={(typed) => changeDelays(editor, { chance, size: typed })}
      />
      <ConfidenceField />
      <LeximinSwitch />
      <span className="spacer" />
      <ul className="spread-key" aria-label="Widths of the windows">
        <li className="muted">Width</li>
        {spreadLabels(plan).map((label, at) => (
          <li key={label}>
            <span className="swatch" data-class={at} />
            {label}
          </li>
        ))}
      </ul>
    </div>
  );
}

function Method({ plan, max }: { plan: Plan; max: Schedule }): ReactNode {
  const { risks, metrics } = useEditor((state) => state.comparison);
  const seed = useEditor(({ delays }) => delays.seed ?? 1);
  const clock = clockOf(plan);
  return (
    <section className="compare-panel whole">
      <p>
        Summed float is <strong>{clock.span(max.potentialFlexibility)}</strong>, but tasks share it. What they
        can all use at once is <strong>{clock.span(max.flexibility)}</strong>.
        <span className="muted">
          {max.isProvedOptimal === false && ' That is not proved optimal.'}
          {risks.max &&
            ` The chances are from ${countOf(risks.max.runs, 'run')}, in which every task starts as soon as its window and its links allow.`}{' '}
          A promise is kept when a task ends by the time that its window gives.
          {plan.tasks.length > MOST_MINI_ROWS && ' The small Gantts show an even sample of the tasks.'}
        </span>
      </p>
      <details>
        <summary>Other measures of freedom</summary>
        {metrics ? <Facts facts={metricFacts(metrics)} /> : <p className="muted">Working them out…</p>}
      </details>
      <Field
        label="Seed"
        title="Another seed draws other overruns, which shows how sure the chances are"
        value={seed}
        read={numberReader(0, 2 ** 32 - 1)}
        onCommit={(typed) => editor.setState({ delays: { seed: Math.round(typed) } })}
      />
    </section>
  );
}

export function Compare(): ReactNode {
  const plan = useEditor((state) => state.plan);
  const { schedules, failure } = useEditor((state) => state.comparison);
  const { max } = schedules;
  const summaries = useMemo(
    () =>
      OPTIONS.map((option) => {
        const schedule = option === 'earliest' ? max : schedules[option];
        return schedule && max && summarise(plan, schedule, max.flexibility);
      }),
    [plan, schedules, max],
  );
  if (failure ?? plan.tasks.length === 0) {
    return (
      <>
        <Advice />
        <div className="placeholder">
          <p>
            {failure ??
              'Add some tasks to the plan, and then compare the ways of sharing their freedom here.'}
          </p>
        </div>
      </>
    );
  }
  return (
    <div className="compare">
      <Assumptions plan={plan} />
      {OPTIONS.map((option, at) => (
        <OptionCard key={option} plan={plan} option={option} summary={summaries[at]} />
      ))}
      {max && (
        <>
          <TradeOff plan={plan} />
          <FinishDates plan={plan} deadline={max.deadline} />
          <RiskDrivers plan={plan} />
          <CrewTable plan={plan} crews={max.crews} />
          <TaskChances plan={plan} />
          <Method plan={plan} max={max} />
        </>
      )}
    </div>
  );
}
