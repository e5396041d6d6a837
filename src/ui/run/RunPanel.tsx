import type { ReactNode } from 'react';
import { isPublished, isRunning } from '../../engine/run/publishing.ts';
import type { Progress, WindowChange } from '../../engine/run/replan.ts';
import { labelById, linkTitle } from '../../plan/labels.ts';
import type { Plan } from '../../plan/plan.ts';
import { countOf, crewNames } from '../../plan/text.ts';
import { startsText } from '../../plan/time/task-text.ts';
import { onlyLink, pickTask, select } from '../../store/document/selection.ts';
import { publishWindows, stopRun } from '../../store/edits/run.ts';
import { currentSchedule, isCurrent, lastSolved } from '../../store/solving/results.ts';
import { COMMANDS } from '../commands/all.ts';
import { Button } from '../controls/Button.tsx';
import { Fold } from '../controls/Fold.tsx';
import { editor, useEditor } from '../editor.ts';
import { CrewStatuses } from '../publishing/CrewStatuses.tsx';
import { Log } from '../publishing/Log.tsx';
import { PublishToCrews } from '../publishing/PublishToCrews.tsx';
import { Risks } from '../publishing/Risks.tsx';
import { AtHand } from './AtHand.tsx';
import { DataDateFields } from './DataDateFields.tsx';
import './run.css';

const MOST_LISTED = 30;

function range(plan: Plan, window: [number, number], dates: string[] | undefined): string {
  const [first, last] = startsText(plan, window, dates, 'short');
  return first === last ? `at ${first}` : `from ${first} to ${last}`;
}

function Changes({
  title,
  plan,
  changes,
}: {
  title: string;
  plan: Plan;
  changes: WindowChange[];
}): ReactNode {
  if (changes.length === 0) return null;
  const crewName = crewNames(plan);
  const crews = [...new Set(changes.map(({ crew }) => crew))];
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {crews.map((crew) => {
        const own = changes.filter((change) => change.crew === crew);
        return (
          <div key={crew ?? ''} className="changes">
            <h3>{crewName(crew)}</h3>
            {own.slice(0, MOST_LISTED).map(({ task, was, window, dates }) => (
              <button key={task} type="button" className="line-button" onClick={() => pickTask(editor, task)}>
                Start {labelById(plan, task)} {range(plan, window, dates?.window)}{' '}
                <span className="muted">({was ? `was ${range(plan, was, dates?.was)}` : 'new'})</span>
              </button>
            ))}
            {own.length > MOST_LISTED && (
              <p className="muted">and {countOf(own.length - MOST_LISTED, 'other')}</p>
            )}
          </div>
        );
      })}
    </section>
  );
}

function BrokenLinks({ plan, progress }: { plan: Plan; progress: Progress }): ReactNode {
  const links = progress.brokenLinks;
  return (
    <Fold title={`${countOf(links.length, 'link')} broken`} isWanted={links.length <= 3}>
      {links.slice(0, MOST_LISTED).map((at) => (
        <button key={at} type="button" className="line-button" onClick={() => select(editor, onlyLink(at))}>
          What was recorded breaks the link {linkTitle(plan, plan.links[at])}.
        </button>
      ))}
      {links.length > MOST_LISTED && (
        <p className="muted">and {countOf(links.length - MOST_LISTED, 'other')}</p>
      )}
    </Fold>
  );
}

export function RunPanel(): ReactNode {
  const plan = useEditor((state) => state.plan);
  const solvedPlan = useEditor(({ result }) => result?.plan);
  const solved = useEditor(lastSolved);
  const isStale = useEditor((state) => !isCurrent(state));
  const canPublish = useEditor(
    (state) => currentSchedule(state) !== undefined && !state.searching && plan.tasks.length > 0,
  );
  const sharing = useEditor((state) => state.sharing);
  const progress = solved?.progress;
  const isStarted = isRunning(plan);
  const hasPromises = isPublished(plan);
  const hasNews = progress !== undefined && progress.mustTell.length + progress.mayTell.length > 0;
  return (
    <>
      <section>
        <div className="section-head">
          <h2>Run</h2>
          {isStarted && !sharing && (
            <Button
              look="quiet"
              title="Remove the published windows and the actual times"
              onClick={() => stopRun(editor)}
            >
              End the run
            </Button>
          )}
        </div>
        {isStarted && <DataDateFields label="Now" />}
        {!hasPromises && !sharing && (
          <p className="muted">
            Publish the windows to promise them to the crews. While everybody stays inside, no window loses a
            start that is still to come.
          </p>
        )}
        {sharing ? (
          <PublishToCrews sharing={sharing} hasNews={hasNews} />
        ) : (
          <>
            <Button
              look="primary"
              disabled={!canPublish || (hasPromises && !hasNews)}
              onClick={() => publishWindows(editor)}
            >
              {hasPromises ? 'Publish the changes' : 'Publish the windows'}
            </Button>
            <Button disabled={plan.tasks.length === 0} onClick={COMMANDS.share.run}>
              {COMMANDS.share.label}
            </Button>
          </>
        )}
      </section>
      {sharing && <Log sharing={sharing} />}
      {sharing && <Risks risks={sharing.risks} />}
      {solved && solvedPlan && progress && (
        <div data-stale={isStale} aria-busy={isStale}>
          {progress.brokenLinks.length > 0 && <BrokenLinks plan={solvedPlan} progress={progress} />}
          {hasPromises && <Changes title="Must be told" plan={solvedPlan} changes={progress.mustTell} />}
          {sharing && <CrewStatuses sharing={sharing} />}
          <AtHand plan={solvedPlan} schedule={solved.schedule} now={progress.now} />
          <Changes title="Gain freedom" plan={solvedPlan} changes={progress.mayTell} />
        </div>
      )}
    </>
  );
}
