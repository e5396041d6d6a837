import { Suspense, type ReactNode } from 'react';
import type { Plan, Task } from '../../plan/plan.ts';
import { settingsOf } from '../../plan/settings.ts';
import { countOf } from '../../plan/text.ts';
import { pickedGroup } from '../../store/document/selection.ts';
import { missedLimits } from '../../store/solving/late.ts';
import { lastSchedule } from '../../store/solving/results.ts';
import { Capacities } from '../capacity/Capacities.tsx';
import { COMMANDS } from '../commands/all.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { Fold } from '../controls/Fold.tsx';
import { onDemand, onFirstUse } from '../controls/on-demand.ts';
import { OwnHandoffs } from '../crews/OwnHandoffs.tsx';
import { useEditor } from '../editor.ts';
import { CrewList } from './CrewList.tsx';
import { GroupFields } from './GroupFields.tsx';
import { PlanFields, SolverField } from './PlanFields.tsx';
import { selectedTasks, TaskFields } from './TaskFields.tsx';
import { TaskLinks } from './TaskLinks.tsx';
import './inspector.css';

const LinkFields = onFirstUse(async () => (await import('./LinkFields.tsx')).LinkFields);
const LinkTerms = onFirstUse(async () => (await import('./LinkFields.tsx')).LinkTerms);
const CrewsPanel = onDemand(async () => (await import('../crews/CrewsPanel.tsx')).CrewsPanel);
const RunPanel = onDemand(async () => (await import('../run/RunPanel.tsx')).RunPanel);
const ActualFields = onDemand(async () => (await import('../run/ActualFields.tsx')).ActualFields);
const Calendars = onDemand(async () => (await import('../calendar/Calendars.tsx')).Calendars);
const Constraints = onDemand(async () => (await import('./Constraints.tsx')).Constraints);
const WindowDetails = onDemand(async () => (await import('./WindowDetails.tsx')).WindowDetails);
const Demands = onDemand(async () => (await import('../capacity/Demands.tsx')).Demands);
const WindowSettings = onDemand(async () => (await import('./WindowSettings.tsx')).WindowSettings);
const EstimateFields = onDemand(async () => (await import('./EstimateFields.tsx')).EstimateFields);
const Lateness = onDemand(async () => (await import('./Lateness.tsx')).Lateness);

const isConstrained = ({ kind, asLateAsPossible, mandatoryStart, mandatoryFinish }: Task): boolean =>
  (kind ?? asLateAsPossible ?? mandatoryStart ?? mandatoryFinish) !== undefined;

const isSafest = (plan: Plan): boolean => settingsOf(plan).mode === 'safe';

function TaskFolds({ ids }: { ids: ReadonlySet<string> }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const isInRun = useEditor(({ view }) => view === 'run');
  const tasks = selectedTasks(plan, ids);
  if (tasks.length === 0) return null;
  return (
    <>
      {tasks.length === 1 && (
        <Fold title="Progress" isWanted={isInRun || plan.progress !== undefined}>
          <ActualFields id={tasks[0].id} />
        </Fold>
      )}
      {tasks.some(({ duration, actualFinish }) => duration > 0 && actualFinish === undefined) && (
        <Fold
          title="Estimate"
          isWanted={isSafest(plan) || tasks.some(({ estimate, enough }) => estimate ?? enough)}
        >
          <EstimateFields tasks={tasks} />
        </Fold>
      )}
      <Fold title="Constraints" isWanted={tasks.some(isConstrained)}>
        <Constraints tasks={tasks} />
      </Fold>
    </>
  );
}

function PlanSections(): ReactNode {
  const hasDates = useEditor(({ plan }) => plan.calendar !== undefined);
  const hasSettings = useEditor(({ plan }) => isSafest(plan) || plan.enough !== undefined);
  const hasTrouble = useEditor(
    (state) =>
      missedLimits(state.result?.outcome).length > 0 || lastSchedule(state)?.overruledLinks !== undefined,
  );
  return (
    <>
      <OwnHandoffs />
      <PlanFields />
      <Fold title="Steps and delays" isWanted={hasSettings}>
        <WindowSettings />
      </Fold>
      <Suspense>{hasTrouble && <Lateness />}</Suspense>
      <CrewList />
      <Suspense>{hasDates && <Calendars />}</Suspense>
      <Capacities />
      <SolverField />
    </>
  );
}

function Heading({ title }: { title: string }): ReactNode {
  return (
    <div className="section-head">
      <h2>{title}</h2>
      <CommandButton command={COMMANDS.remove} look="icon" />
      <CommandButton command={COMMANDS.deselect} look="icon" />
    </div>
  );
}

function Contents(): ReactNode {
  const { tasks, links } = useEditor((state) => state.selection);
  const view = useEditor((state) => state.view);
  const group = useEditor(pickedGroup);
  const [task] = tasks;
  const [link] = links;
  if (group !== undefined) {
    return (
      <div key={group}>
        <section>
          <Heading title="Group" />
          <GroupFields id={group} />
        </section>
        <TaskLinks id={group} />
        {tasks.size > 0 && (
          <section>
            <h3>Its {countOf(tasks.size, 'task')}</h3>
            <TaskFields ids={tasks} isInGroup />
          </section>
        )}
      </div>
    );
  }
  if (tasks.size > 0) {
    return (
      // The key drops what was typed for another selection.
      <div key={`${tasks.size} ${task}`}>
        <section>
          <Heading title={tasks.size === 1 ? 'Task' : countOf(tasks.size, 'task')} />
          <TaskFields ids={tasks} />
        </section>
        <Suspense>{tasks.size === 1 && <WindowDetails id={task} />}</Suspense>
        <TaskFolds ids={tasks} />
        <Suspense>
          <Demands ids={tasks} />
        </Suspense>
        {tasks.size === 1 && <TaskLinks id={task} />}
      </div>
    );
  }
  if (links.size > 0) {
    return (
      <section key={link}>
        <Heading title={links.size === 1 ? 'Link' : countOf(links.size, 'link')} />
        {links.size === 1 ? <LinkFields index={link} /> : <LinkTerms places={links} />}
      </section>
    );
  }
  if (view === 'crews') return <CrewsPanel />;
  return view === 'run' ? <RunPanel /> : <PlanSections />;
}

export function Inspector(): ReactNode {
  return (
    <aside className="inspector" aria-label="Inspector">
      <Contents />
    </aside>
  );
}
