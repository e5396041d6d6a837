import { Suspense, type ReactNode } from 'react';
import { MODE_LABELS, MODES_AS_SHOWN, type Mode } from '../../plan/modes.ts';
import { settingsOf } from '../../plan/settings.ts';
import { changeSettings } from '../../store/edits/plan.ts';
import { isCurrent, isOutdated, lastSchedule } from '../../store/solving/results.ts';
import { SearchStatus } from '../capacity/SearchStatus.tsx';
import { Button } from '../controls/Button.tsx';
import { LeximinSwitch } from '../controls/LeximinSwitch.tsx';
import { useClock } from '../controls/use-clock.ts';
import { useIsSlow } from '../controls/use-is-slow.ts';
import { editor, useEditor } from '../editor.ts';
import { onDemand } from '../controls/on-demand.ts';

const SafetyStatus = onDemand(async () => (await import('./SafetyStatus.tsx')).SafetyStatus);

const MODE_HINTS: Record<Mode, string> = {
  safe: 'Keeps the most promises when tasks overrun, while the deadline still holds',
  max: 'The widest windows in total, even if some tasks get none',
  etf: 'Every task gets the same width, in proportion to its weight',
  eaf: 'Every crew gets the same total width',
  eaaf: 'Every crew gets the same average width for its tasks',
};

/** A solve that ends sooner than this shows no progress at all. */
const PROGRESS_DELAY_MS = 300;

function Progress(): ReactNode {
  const progress = useEditor(({ solving }) => (solving.status === 'running' ? solving.progress : undefined));
  const hasDraft = useEditor((state) => !isOutdated(state));
  if (!useIsSlow(PROGRESS_DELAY_MS)) return null;
  return (
    <span className="solve-progress">
      <span className="muted">{hasDraft ? 'Refining…' : 'Solving…'}</span>
      <progress aria-label="Solving" value={progress} />
      <Button look="quiet" onClick={editor.solver.cancel}>
        Cancel
      </Button>
    </span>
  );
}

export function ModeBar(): ReactNode {
  const mode = useEditor(({ plan }) => settingsOf(plan).mode);
  const total = useEditor((state) => lastSchedule(state)?.flexibility);
  const isProved = useEditor((state) => lastSchedule(state)?.isProvedOptimal !== false);
  const clock = useClock();
  const isStale = useEditor((state) => !isCurrent(state));
  const isSearching = useEditor(({ searching }) => searching !== undefined);
  const isRunning = useEditor(({ solving }) => solving.status === 'running');
  return (
    <div className="mode-bar">
      <div className="modes" role="radiogroup" aria-label="Mode">
        {MODES_AS_SHOWN.map((each) => (
          <label key={each} title={MODE_HINTS[each]}>
            <input
              type="radio"
              name="mode"
              checked={each === mode}
              onChange={() => changeSettings(editor, { mode: each })}
            />
            {MODE_LABELS[each]}
          </label>
        ))}
      </div>
      {mode !== 'safe' && <LeximinSwitch />}
      <span className="spacer" />
      {isRunning && <Progress />}
      <SearchStatus />
      <Suspense>{mode === 'safe' && <SafetyStatus />}</Suspense>
      {total !== undefined && mode !== 'safe' && (
        <span className="total" data-stale={isStale} title="The sum of all window widths">
          <span className="muted">Total flexibility</span>
          <output aria-label="Total flexibility" aria-busy={isStale || isSearching}>
            {clock.span(total)}
          </output>
          {!isProved && (
            <span
              className="muted"
              title="With several calendars the windows are safe and none can be widened alone, but a slightly larger total may exist"
            >
              not proved optimal
            </span>
          )}
        </span>
      )}
    </div>
  );
}
