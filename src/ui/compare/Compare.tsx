import { useMemo, type ReactNode } from 'react';
import { summarise, summaryFacts, type ModeSummary } from '../../engine/compare/summary.ts';
import { metricFacts } from '../../engine/metrics/metrics.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { MODE_LABELS, MODES, type Mode } from '../../plan/modes.ts';
import type { Plan } from '../../plan/plan.ts';
import { settingsOf } from '../../plan/settings.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import { changeSettings } from '../../store/edits/plan.ts';
import { Button } from '../controls/Button.tsx';
import { Facts } from '../controls/Facts.tsx';
import { LeximinSwitch } from '../controls/LeximinSwitch.tsx';
import { editor, useEditor } from '../editor.ts';
import { Advice } from '../gantt/Advice.tsx';
import { CrewBars } from './CrewBars.tsx';
import { DelayOdds } from './DelayOdds.tsx';
import { MiniGantt, MOST_MINI_ROWS } from './MiniGantt.tsx';
import './compare.css';

const MOST_CREWS_IN_KEY = 12;

interface CardProps {
  plan: Plan;
  mode: Mode;
  schedule: Schedule | undefined;
  summary: ModeSummary | undefined;
}

function ModeCard({ plan, mode, schedule, summary }: CardProps): ReactNode {
  const isInUse = useEditor((state) => settingsOf(state.plan).mode === mode);
  const adopt = (): void => {
    changeSettings(editor, { mode });
    editor.setState({ view: 'plan' });
  };
  return (
    <section
      className="compare-panel mode-card"
      aria-label={MODE_LABELS[mode]}
      aria-busy={!summary}
      data-in-use={isInUse}
    >
      <header>
        <h2>{MODE_LABELS[mode]}</h2>
        <Button disabled={isInUse} onClick={adopt}>
          {isInUse ? 'In use' : 'Use this'}
        </Button>
      </header>
      {schedule && summary ? (
        <>
          <MiniGantt plan={plan} schedule={schedule} />
          <Facts facts={summaryFacts(plan, summary)} />
          <p>{summary.sentence}</p>
        </>
      ) : (
        <p className="muted">Solving…</p>
      )}
    </section>
  );
}

export function Compare(): ReactNode {
  const plan = useEditor((state) => state.plan);
  const { schedules, metrics, failure } = useEditor((state) => state.comparison);
  const { max } = schedules;
  const summaries = useMemo(
    () =>
      MODES.flatMap((mode) =>
        schedules[mode] && max ? summarise(plan, schedules[mode], max.flexibility) : [],
      ),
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
      <div className="compare-head">
        <LeximinSwitch />
        <ul className="crew-key" aria-label="Crews, from top to bottom in each Gantt">
          {max?.crews.slice(0, MOST_CREWS_IN_KEY).map(({ id }) => (
            <li key={id ?? ''}>
              <span className="swatch" style={{ background: crewLook(plan, id).color }} />
              {crewLook(plan, id).name}
            </li>
          ))}
        </ul>
        {max && (
          <p>
            Summed float is <strong>{clockOf(plan).span(max.potentialFlexibility)}</strong>, but tasks share
            it. What they can all use at once is <strong>{clockOf(plan).span(max.flexibility)}</strong>.
            {max.isProvedOptimal === false && <span className="muted"> That is not proved optimal.</span>}
            {plan.tasks.length > MOST_MINI_ROWS && (
              <span className="muted"> The small Gantts show an even sample of the tasks.</span>
            )}
          </p>
        )}
      </div>
      {MODES.map((mode, at) => (
        <ModeCard key={mode} plan={plan} mode={mode} schedule={schedules[mode]} summary={summaries[at]} />
      ))}
      {max && (
        <>
          <CrewBars
            title="Flexibility for each crew"
            plan={plan}
            summaries={summaries}
            measure="flexibility"
          />
          <CrewBars title="For each of a crew's tasks" plan={plan} summaries={summaries} measure="perTask" />
          <DelayOdds plan={plan} crews={max.crews} />
          <details className="compare-panel">
            <summary>Other measures of freedom</summary>
            {metrics ? <Facts facts={metricFacts(metrics)} /> : <p className="muted">Working them out…</p>}
          </details>
        </>
      )}
    </div>
  );
}
