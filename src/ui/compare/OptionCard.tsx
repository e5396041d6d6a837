import type { ReactNode } from 'react';
import { spreadLabels } from '../../engine/compare/spread.ts';
import { summaryFacts, type ModeSummary } from '../../engine/compare/summary.ts';
import type { Plan } from '../../plan/plan.ts';
import { settingsOf } from '../../plan/settings.ts';
import { countOf, formatAmount, formatPercent } from '../../plan/text.ts';
import { changeSettings } from '../../store/edits/plan.ts';
import { Button } from '../controls/Button.tsx';
import { editor, useEditor } from '../editor.ts';
import { MiniGantt } from './MiniGantt.tsx';
import { colorOf, OPTION_LABELS, type Option } from './options.ts';

function Spread({ plan, counts }: { plan: Plan; counts: number[] }): ReactNode {
  const all = counts.reduce((total, count) => total + count, 0);
  const parts = spreadLabels(plan).map((label, at) => `${label}: ${countOf(counts[at], 'task')}`);
  return (
    <div className="spread" role="img" aria-label={`Widths. ${parts.join('; ')}`}>
      {counts.map(
        (count, at) =>
          count > 0 && (
            <span key={at} data-class={at} title={parts[at]} style={{ flexGrow: count }}>
              {count / all >= 0.17 && formatPercent(count / all)}
            </span>
          ),
      )}
    </div>
  );
}

/** A long name gives way to the figure beside it. */
function ModeFacts({ plan, summary }: { plan: Plan; summary: ModeSummary }): ReactNode {
  return (
    <dl className="mode-facts">
      {summaryFacts(plan, summary, formatAmount).map(({ label, figure, who }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{figure}</dd>
          {who && (
            <dd className="clipped muted" title={who}>
              {who}
            </dd>
          )}
        </div>
      ))}
    </dl>
  );
}

/** The baseline's `summary` is that of any mode, and only tells how many tasks there are. */
export function OptionCard({
  plan,
  option,
  summary,
}: {
  plan: Plan;
  option: Option;
  summary?: ModeSummary;
}): ReactNode {
  const isInUse = settingsOf(plan).mode === option;
  const mode = option === 'earliest' ? undefined : option;
  const risk = useEditor(({ comparison }) => comparison.risks[option]);
  const schedule = useEditor(({ comparison }) => mode && comparison.schedules[mode]);
  const adopt = (): void => {
    changeSettings(editor, { mode });
    editor.setState({ view: 'plan' });
  };
  const chances = { 'Deadline holds': risk?.deadline, 'Promises kept': risk?.promisesKept };
  const tasks = summary?.spread.reduce((total, count) => total + count, 0) ?? 0;
  return (
    <section
      className="compare-panel option-card"
      aria-label={OPTION_LABELS[option]}
      aria-busy={!risk}
      data-in-use={isInUse}
    >
      <h2>
        <span className="swatch" style={{ background: colorOf(option) }} />
        {OPTION_LABELS[option]}
      </h2>
      <div className="chances">
        {Object.entries(chances).map(([label, chance]) => (
          <p key={label}>
            <output aria-label={label} aria-live="off">
              {chance === undefined ? '…' : formatPercent(chance)}
            </output>
            <span className="muted">{label}</span>
          </p>
        ))}
      </div>
      {summary && <Spread plan={plan} counts={mode ? summary.spread : [tasks, 0, 0, 0]} />}
      {!mode && (
        <p>What other tools give: one date for each task, and no freedom. Any overrun breaks a promise.</p>
      )}
      {schedule && summary && (
        <>
          <MiniGantt plan={plan} schedule={schedule} />
          <ModeFacts plan={plan} summary={summary} />
          <p>{summary.sentence}</p>
        </>
      )}
      {mode && (
        <Button disabled={isInUse} onClick={adopt}>
          {isInUse ? 'In use' : 'Use this'}
        </Button>
      )}
    </section>
  );
}
