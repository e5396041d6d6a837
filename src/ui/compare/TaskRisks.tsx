// The tasks that matter most to the risk, in the mode that is in use.
import { useState, type ReactNode } from 'react';
import { MODE_LABELS, MODES_AS_SHOWN } from '../../plan/modes.ts';
import { placesOf } from '../../plan/places.ts';
import type { Plan, Task } from '../../plan/plan.ts';
import { settingsOf } from '../../plan/settings.ts';
import { formatPercent } from '../../plan/text.ts';
import { spanOfTask } from '../../plan/time/elapsed.ts';
import { shownTasks } from '../../store/document/filter.ts';
import { goTo } from '../../store/document/selection.ts';
import { Button } from '../controls/Button.tsx';
import { TaskName } from '../controls/TaskName.tsx';
import { editor, useEditor } from '../editor.ts';
import { BarTable, type BarRow } from './BarTable.tsx';

const PAGE = 15;

function rowFor(plan: Plan, task: Task, values: BarRow['values']): BarRow {
  function show(): void {
    editor.setState({ view: 'plan' });
    goTo(editor, task.id);
  }
  const label = (
    <button type="button" onClick={show}>
      <TaskName plan={plan} task={task} />
    </button>
  );
  return { key: task.id, label, values };
}

export function RiskDrivers({ plan }: { plan: Plan }): ReactNode {
  const { mode } = settingsOf(plan);
  const drivers = useEditor(({ comparison }) => comparison.risks[mode]?.drivers);
  const taskOf = (id: string): Task => plan.tasks[placesOf(plan.tasks).get(id) as number];
  return (
    <section className="compare-panel" aria-label="What drives the risk">
      <h2>What drives the risk</h2>
      <p className="muted">
        {drivers?.length === 0
          ? 'No overrun delays the finish'
          : 'How much each task’s overruns delay the finish, on average'}
        , in {MODE_LABELS[mode]}.
      </p>
      {drivers?.[0] && (
        <BarTable
          heads={['Task', 'Adds']}
          rows={drivers.map(({ id, delay }) => rowFor(plan, taskOf(id), [delay]))}
          format={(delay, { key }) => spanOfTask(plan, taskOf(key), Number(delay.toPrecision(2)))}
        />
      )}
    </section>
  );
}

export function TaskChances({ plan }: { plan: Plan }): ReactNode {
  const risks = useEditor(({ comparison }) => comparison.risks);
  const shown = useEditor(shownTasks);
  const [count, setCount] = useState(PAGE);
  const { mode } = settingsOf(plan);
  const chances = risks[mode]?.taskChances ?? [];
  // Started work has no window, so no mode does anything for its promise.
  const places = [...chances.keys()]
    .filter(
      (at) =>
        chances[at] !== null &&
        plan.tasks[at].actualStart === undefined &&
        (shown?.has(plan.tasks[at].id) ?? true),
    )
    .sort((a, b) => (chances[a] as number) - (chances[b] as number));
  const chancesOf = (at: number): BarRow['values'] =>
    MODES_AS_SHOWN.map((each) => risks[each]?.taskChances[at] ?? undefined);
  return (
    <section className="compare-panel half" aria-label="Each task’s promise">
      <header>
        <h2>Each task’s promise</h2>
        <span className="muted">The least sure in {MODE_LABELS[mode]} come first.</span>
      </header>
      <BarTable
        heads={['Task', ...MODES_AS_SHOWN.map((each) => MODE_LABELS[each])]}
        rows={places.slice(0, count).map((at) => rowFor(plan, plan.tasks[at], chancesOf(at)))}
        full={1}
        format={formatPercent}
      />
      {places.length > count && (
        <Button look="quiet" onClick={() => setCount(4 * count)}>
          Show more
        </Button>
      )}
    </section>
  );
}
