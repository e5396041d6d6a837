// The plan's settings for its windows: their step, how wide is enough, and the delays that they must stand.
import type { ReactNode } from 'react';
import { doubtfulDueDates, shortfallsOf } from '../../engine/risk/describe.ts';
import { labelById } from '../../plan/labels.ts';
import type { Delays } from '../../plan/plan.ts';
import { DEFAULT_DELAYS, delaysOf } from '../../plan/settings.ts';
import { formatPercent } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { stepChoices } from '../../plan/time/steps.ts';
import { goTo } from '../../store/document/selection.ts';
import { changeDelays, changePlan } from '../../store/edits/plan.ts';
import { lastSchedule } from '../../store/solving/results.ts';
import { SelectField } from '../controls/Field.tsx';
import { ConfidenceField, LengthField } from '../controls/RiskFields.tsx';
import { editor, useEditor } from '../editor.ts';

const LEVELS: [label: string, delays: Delays][] = [
  ['None', { chance: 0, size: 0 }],
  ['Low', { chance: 0.1, size: 0.25 }],
  ['Usual', DEFAULT_DELAYS],
  ['High', { chance: 0.35, size: 1 }],
];
const MOST_LISTED = 20;

function StepField(): ReactNode {
  const plan = useEditor((state) => state.plan);
  const { step } = plan;
  const choices = stepChoices(plan);
  const change = (next: number | undefined): void => changePlan(editor, 'change step', { step: next });
  if (choices.length === 0)
    return <LengthField label="Step" placeholder="Exact times" value={step} onCommit={change} />;
  const chosen = choices.find((choice) => step !== undefined && Math.abs(choice.step / step - 1) < 1e-9);
  return (
    <SelectField
      label="Step"
      value={String(chosen?.step ?? step ?? '')}
      onChange={(value) => change(value ? Number(value) : undefined)}
    >
      {choices.map((choice) => (
        <option key={choice.label} value={choice.step}>
          {choice.label}
        </option>
      ))}
      {step !== undefined && !chosen && <option value={step}>Every {clockOf(plan).span(step)}</option>}
      <option value="">Exact times</option>
    </SelectField>
  );
}

function UncertaintyField(): ReactNode {
  const { chance, size } = delaysOf(useEditor((state) => state.plan));
  const level = LEVELS.findIndex(([, own]) => own.chance === chance && own.size === size);
  return (
    <>
      <SelectField
        label="Uncertainty"
        value={String(level)}
        onChange={(at) => changeDelays(editor, LEVELS[Number(at)][1])}
      >
        {LEVELS.map(([label], at) => (
          <option key={label} value={at}>
            {label}
          </option>
        ))}
        {level < 0 && <option value={-1}>Your own</option>}
      </SelectField>
      <p className="field-note">
        {chance * size > 0
          ? `${formatPercent(chance)} of the tasks overrun, by up to ${formatPercent(size)}, unless they have an estimate.`
          : 'Only tasks that have an estimate overrun.'}
      </p>
    </>
  );
}

function Shortfalls(): ReactNode {
  const safety = useEditor((state) => lastSchedule(state)?.safety);
  const plan = useEditor(({ result }) => result?.plan);
  if (!safety || !plan) return null;
  const doubtful = doubtfulDueDates(safety);
  return (
    <>
      {shortfallsOf(plan, safety).map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      {doubtful.slice(0, MOST_LISTED).map(({ task, chance }) => (
        <button key={task} type="button" className="line-button" onClick={() => goTo(editor, task)}>
          {labelById(plan, task)} <span className="muted">{formatPercent(chance)}</span>
        </button>
      ))}
    </>
  );
}

export function WindowSettings(): ReactNode {
  const plan = useEditor((state) => state.plan);
  return (
    <>
      <StepField />
      <LengthField
        label="Enough"
        title="No window gets wider than this, so the time goes to tasks that lack it"
        placeholder="No limit"
        value={plan.enough}
        onCommit={(enough) => changePlan(editor, 'change enough', { enough })}
      />
      <UncertaintyField />
      <ConfidenceField />
      <Shortfalls />
    </>
  );
}
