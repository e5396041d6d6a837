import type { ReactNode } from 'react';
import { CartesianGrid, Line, LineChart, ReferenceLine, XAxis, YAxis } from 'recharts';
import { FINISH_SHARES, finishText } from '../../engine/risk/describe.ts';
import type { Plan } from '../../plan/plan.ts';
import { formatPercent } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { timeTicks } from '../../plan/time/ticks.ts';
import { useEditor } from '../editor.ts';
import { AXIS, colorOf, OPTION_LABELS, OPTIONS, PERCENT_TICKS } from './options.ts';

/** For each option, the chance that the plan has ended by each date. */
export function FinishDates({ plan, deadline }: { plan: Plan; deadline: number }): ReactNode {
  const risks = useEditor(({ comparison }) => comparison.risks);
  const known = OPTIONS.flatMap((option) => (risks[option] ? { option, ...risks[option] } : []));
  // The last percent can lie far out, and would squeeze the rest.
  const ends = [deadline, ...known.flatMap(({ finishTimes }) => [finishTimes[0], finishTimes[98]])];
  const margin = (Math.max(...ends) - Math.min(...ends)) / 20 || 1;
  const range = [Math.max(0, Math.min(...ends) - margin), Math.max(...ends) + margin] as const;
  const ticks = new Map(timeTicks(clockOf(plan), range, 5).map(({ time, label }) => [time, label]));
  const title = 'When the plan ends';
  return (
    <section className="compare-panel" aria-label={title}>
      <h2>{title}</h2>
      <LineChart
        responsive
        width="100%"
        height={150}
        margin={{ top: 16, right: 16 }}
        title="The chance that the plan has ended, by date"
      >
        <CartesianGrid vertical={false} stroke="var(--border)" />
        <XAxis
          {...AXIS}
          type="number"
          dataKey="time"
          allowDataOverflow
          domain={[...range]}
          ticks={[...ticks.keys()]}
          tickFormatter={(time: number) => ticks.get(time) ?? ''}
        />
        <YAxis
          {...AXIS}
          width={40}
          axisLine={false}
          domain={[0, 1]}
          ticks={PERCENT_TICKS}
          tickFormatter={formatPercent}
        />
        <ReferenceLine
          x={deadline}
          stroke="var(--fault)"
          strokeDasharray="3 3"
          label={{
            value: plan.deadline === undefined ? 'Shortest finish' : 'Deadline',
            position: 'top',
            ...AXIS.tick,
          }}
        />
        {known.map(({ option, finishTimes }) => (
          <Line
            key={option}
            data={[finishTimes[0], ...finishTimes].map((time, percent) => ({ time, chance: percent / 100 }))}
            dataKey="chance"
            stroke={colorOf(option)}
            strokeWidth={option === 'safe' ? 2.5 : 1.5}
            dot={false}
            activeDot={false}
            isAnimationActive={false}
          />
        ))}
      </LineChart>
      <table className="figures">
        <thead>
          <tr>
            <th scope="col">Ends by</th>
            {FINISH_SHARES.map((share) => (
              <th key={share} scope="col">
                {share}% sure
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {known.map(({ option, finish }) => (
            <tr key={option}>
              <th scope="row">
                <span className="swatch" style={{ background: colorOf(option) }} /> {OPTION_LABELS[option]}
              </th>
              {FINISH_SHARES.map((share) => (
                <td key={share}>{finishText(plan, finish[share])}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
