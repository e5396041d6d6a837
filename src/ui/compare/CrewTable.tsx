import { useState, type ReactNode } from 'react';
import type { Risk } from '../../engine/compare/simulate.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { MODE_LABELS, MODES_AS_SHOWN } from '../../plan/modes.ts';
import type { Plan } from '../../plan/plan.ts';
import { countOf, crewNames, formatPercent } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { SelectField } from '../controls/Field.tsx';
import { useEditor } from '../editor.ts';
import { BarTable } from './BarTable.tsx';

interface Measure {
  label: string;
  isChance?: true;
  /** A figure for each of the schedule's crews. */
  of: (schedule: Schedule, risk: Risk | undefined) => number[] | undefined;
}

function promisesByCrew({ crews, tasks }: Schedule, { taskChances }: Risk): number[] {
  const sums = new Map(crews.map(({ id }) => [id, { kept: 0, count: 0 }]));
  tasks.forEach(({ crew, duration }, at) => {
    const [own, chance] = [sums.get(crew), taskChances[at]];
    if (own && duration > 0 && chance !== null)
      Object.assign(own, { kept: own.kept + chance, count: own.count + 1 });
  });
  return [...sums.values()].map(({ kept, count }) => kept / count);
}

const MEASURES: Measure[] = [
  {
    label: 'Width for each task',
    of: ({ crews }) => crews.map(({ flexibility, taskCount }) => flexibility / taskCount),
  },
  { label: 'Width in total', of: ({ crews }) => crews.map(({ flexibility }) => flexibility) },
  { label: 'Promises kept', isChance: true, of: (schedule, risk) => risk && promisesByCrew(schedule, risk) },
  {
    label: 'Chance to keep them all',
    isChance: true,
    of: (_, risk) => risk?.crews.map(({ chance }) => chance),
  },
];

export function CrewTable({ plan, crews }: { plan: Plan; crews: Schedule['crews'] }): ReactNode {
  const { schedules, risks } = useEditor((state) => state.comparison);
  const [chosen, setChosen] = useState(0);
  const { isChance, of } = MEASURES[chosen];
  const columns = MODES_AS_SHOWN.map((mode) => schedules[mode] && of(schedules[mode], risks[mode]));
  const name = crewNames(plan);
  const rows = crews.flatMap(({ id, taskCount }, at) =>
    taskCount === 0
      ? []
      : {
          key: id ?? '',
          label: (
            <span className="task-name" title={name(id)}>
              <span className="clipped">{name(id)}</span>
              <span className="qualifier">{countOf(taskCount, 'task')}</span>
            </span>
          ),
          values: columns.map((column) => column?.[at]),
        },
  );
  return (
    <section className="compare-panel half" aria-label="For each crew">
      <header>
        <h2>For each crew</h2>
        <SelectField label="Measure" value={String(chosen)} onChange={(at) => setChosen(Number(at))}>
          {MEASURES.map(({ label }, at) => (
            <option key={label} value={at}>
              {label}
            </option>
          ))}
        </SelectField>
      </header>
      <BarTable
        heads={['Crew', ...MODES_AS_SHOWN.map((mode) => MODE_LABELS[mode])]}
        rows={rows}
        full={isChance && 1}
        format={isChance ? formatPercent : (width) => clockOf(plan).span(Number(width.toPrecision(4)))}
      />
    </section>
  );
}
