import type { ReactNode } from 'react';
import {
  CartesianGrid,
  ReferenceLine,
  Scatter,
  ScatterChart,
  XAxis,
  YAxis,
  type ScatterShapeProps,
} from 'recharts';
import type { Plan } from '../../plan/plan.ts';
import { confidenceOf } from '../../plan/settings.ts';
import { formatPercent } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { useEditor } from '../editor.ts';
import { AXIS, colorOf, OPTION_LABELS, OPTIONS, PERCENT_TICKS } from './options.ts';

const HEIGHT = 250;
/** The room that a label takes, as a part of each axis. */
const [LABEL_WIDTH, LABEL_HEIGHT] = [0.45, 0.07];

interface Point {
  label: string;
  color: string;
  width: number;
  chance: number;
  /** How far the label has moved up from its dot, as a part of the axis. */
  lift: number;
}

/** Modes often lie close together, so each label moves up until it is clear of those below it. */
function withLabelsApart(points: Omit<Point, 'lift'>[], widest: number, lowest: number): Point[] {
  const range = 1 - lowest;
  const placed: Point[] = [];
  for (const point of points.toSorted((a, b) => a.chance - b.chance)) {
    const below = placed.filter(({ width }) => Math.abs(width - point.width) < LABEL_WIDTH * widest);
    const least = Math.max(
      lowest + 0.03 * range,
      ...below.map(({ chance, lift }) => chance + (lift + LABEL_HEIGHT) * range),
    );
    placed.push({ ...point, lift: Math.max(0, least - point.chance) / range });
  }
  return placed;
}

function Dot({ cx = 0, cy = 0, payload }: ScatterShapeProps): ReactNode {
  const { label, color, lift } = payload as Point;
  const y = cy - lift * (HEIGHT - 60);
  return (
    <g>
      {lift > 0 && <path d={`M${cx},${cy}L${cx + 10},${y}`} stroke={color} />}
      <circle cx={cx} cy={cy} r={5} fill={color} stroke="var(--surface)" />
      <text x={cx + 12} y={y + 4} fill="var(--text)" fontSize={11}>
        {label}
      </text>
    </g>
  );
}

/** Freedom against safety. The best place is the top right. */
export function TradeOff({ plan }: { plan: Plan }): ReactNode {
  const { schedules, risks } = useEditor((state) => state.comparison);
  const tasks = Math.max(1, schedules.max?.crews.reduce((count, { taskCount }) => count + taskCount, 0) ?? 0);
  const points = OPTIONS.flatMap((option) => {
    const [risk, total] = [risks[option], option === 'earliest' ? 0 : schedules[option]?.flexibility];
    if (!risk || total === undefined) return [];
    return {
      label: OPTION_LABELS[option],
      color: colorOf(option),
      width: total / tasks,
      chance: risk.deadline,
    };
  });
  const widest = Math.max(...points.map(({ width }) => width)) || 1;
  const lowest = points.every(({ chance }) => chance >= 0.6) ? 0.6 : 0;
  const title = 'Freedom against safety';
  return (
    <section className="compare-panel">
      <h2>{title}</h2>
      <p className="muted">The chance of the deadline, by the average width of a window.</p>
      <ScatterChart responsive width="100%" height={HEIGHT} margin={{ top: 30, right: 120 }} title={title}>
        <CartesianGrid vertical={false} stroke="var(--border)" />
        <XAxis
          {...AXIS}
          type="number"
          dataKey="width"
          padding={{ left: 8 }}
          tickFormatter={(width: number) => clockOf(plan).span(width)}
        />
        <YAxis
          {...AXIS}
          type="number"
          dataKey="chance"
          width={40}
          axisLine={false}
          domain={[lowest, 1]}
          ticks={PERCENT_TICKS.map((part) => lowest + part * (1 - lowest))}
          tickFormatter={formatPercent}
        />
        <ReferenceLine y={confidenceOf(plan)} stroke="var(--border-strong)" strokeDasharray="3 3" />
        <Scatter data={withLabelsApart(points, widest, lowest)} shape={Dot} isAnimationActive={false} />
      </ScatterChart>
    </section>
  );
}
