import type { ReactNode } from 'react';
import { countOf } from '../../plan/text.ts';
import { pickedGroup } from '../../store/document/selection.ts';
import { Capacities } from '../capacity/Capacities.tsx';
import { Demands } from '../capacity/Demands.tsx';
import { COMMANDS } from '../commands/all.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { onDemand } from '../controls/on-demand.ts';
import { OwnHandoffs } from '../crews/OwnHandoffs.tsx';
import { useEditor } from '../editor.ts';
import { ActualFields } from '../run/ActualFields.tsx';
import { RunPanel } from '../run/RunPanel.tsx';
import { CrewList } from './CrewList.tsx';
import { GroupFields } from './GroupFields.tsx';
import { LinkFields, LinkTerms } from './LinkFields.tsx';
import { PlanFields, SolverField } from './PlanFields.tsx';
import { TaskFields } from './TaskFields.tsx';
import { TaskLinks } from './TaskLinks.tsx';
import { WindowDetails } from './WindowDetails.tsx';
import './inspector.css';

const CrewsPanel = onDemand(async () => (await import('../crews/CrewsPanel.tsx')).CrewsPanel);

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
        {tasks.size === 1 && view === 'run' && <ActualFields id={task} />}
        {tasks.size === 1 && <WindowDetails id={task} />}
        <Demands ids={tasks} />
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
  if (view === 'run') return <RunPanel />;
  return (
    <>
      <OwnHandoffs />
      <PlanFields />
      <CrewList />
      <Capacities />
      <SolverField />
    </>
  );
}

export function Inspector(): ReactNode {
  return (
    <aside className="inspector" aria-label="Inspector">
      <Contents />
    </aside>
  );
}
