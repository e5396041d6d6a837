import type { ReactNode } from 'react';
import { Bar, BarChart, CartesianGrid, Legend, Tooltip, XAxis, YAxis } from 'recharts';
import type { ModeSummary } from '../../engine/compare/summary.ts';
import { MODE_LABELS, MODES } from '../../plan/modes.ts';
import type { Plan } from '../../plan/plan.ts';
import { crewNames, formatNumber } from '../../plan/text.ts';

const TICK = { fill: 'var(--muted)', fontSize: 11 };
const TOOLTIP = { background: 'var(--surface)', border: '1px solid var(--border)', borderRadius: 8 };

interface Props {
  title: string;
  plan: Plan;
  summaries: ModeSummary[];
  measure: 'flexibility' | 'perTask';
}

export function CrewBars({ title, plan, summaries, measure }: Props): ReactNode {
  const name = crewNames(plan);
  const data = summaries[0].crews.map(({ id }, at) => ({
    name: name(id),
    ...Object.fromEntries(summaries.map(({ mode, crews }) => [mode, crews[at][measure]])),
  }));
  return (
    <section className="compare-panel">
      <h2>{title}</h2>
      <BarChart
        responsive
        width="100%"
        height={210}
        data={data}
        barGap={1}
        margin={{ top: 6, right: 4 }}
        title={title}
      >
        <CartesianGrid vertical={false} stroke="var(--border)" />
        <XAxis
          dataKey="name"
          tick={TICK}
          tickLine={false}
          interval={data.length <= 8 ? 0 : 'preserveStartEnd'}
          tickFormatter={(text: string) => (text.length > 14 ? `${text.slice(0, 13)}…` : text)}
        />
        <YAxis width="auto" tick={TICK} tickLine={false} axisLine={false} />
        <Tooltip
          isAnimationActive={false}
          cursor={{ fill: 'var(--hover)' }}
          contentStyle={TOOLTIP}
          itemStyle={{ color: 'var(--text)' }}
          itemSorter={() => 0}
          formatter={(value) => formatNumber(Number(value))}
        />
        <Legend
          iconSize={10}
          itemSorter={null}
          formatter={(label: string) => <span className="muted">{label}</span>}
        />
        {MODES.map((mode) => (
          <Bar
            key={mode}
            dataKey={mode}
            name={MODE_LABELS[mode]}
            fill={`var(--mode-${mode})`}
            maxBarSize={26}
            minPointSize={1}
            isAnimationActive={false}
          />
        ))}
      </BarChart>
    </section>
  );
}
