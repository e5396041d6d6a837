import { memo, type ReactNode } from 'react';
import { scheduleChart } from '../../drawing/gantt/chart.ts';
import { LEAST_WORK_WIDTH, pixelsOf } from '../../drawing/gantt/figures.ts';
import { linesOf } from '../../drawing/gantt/lines.ts';
import type { Schedule } from '../../engine/schedule.ts';
import type { Plan } from '../../plan/plan.ts';
import { timeTicks } from '../../plan/time/ticks.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import { shownTasks } from '../../store/document/filter.ts';
import { useEditor } from '../editor.ts';
import { cssColor } from '../gantt/Shapes.tsx';

/** More rows than this would be too thin to see. */
export const MOST_MINI_ROWS = 40;
/** The drawing is stretched to fit. At this width, the shortest bar takes a hundredth of it. */
const WIDTH = 100 * LEAST_WORK_WIDTH;

/** The same rows, in the same order and on the same axis, for every mode. */
export const MiniGantt = memo(function MiniGantt(props: { plan: Plan; schedule: Schedule }): ReactNode {
  const { plan, schedule } = props;
  const chart = scheduleChart(plan, schedule, (crew) => crewLook(plan, crew));
  const shown = useEditor(shownTasks);
  const { end } = chart;
  // All modes give finished work the same dates, so the picture starts at the data date.
  const begin = Math.min(chart.now ?? 0, 0.9 * end);
  const x = (time: number): number => (WIDTH * (Math.max(begin, time) - begin)) / (end - begin);
  const entries = linesOf(chart).entries.filter(
    (at) => schedule.tasks[at].state !== 'finished' && (shown?.has(plan.tasks[at].id) ?? true),
  );
  const step = Math.ceil(entries.length / MOST_MINI_ROWS);
  const rows = [...entries.filter((_, at) => at % step === 0)].map(chart.rowAt);
  const ticks = timeTicks(chart.axis.clock, [begin, end], plan.calendar ? 2 : 5);
  return (
    <div className="mini-gantt" aria-hidden>
      <div className="mini-axis">
        {ticks.map(({ time, label }) => (
          <span key={time} style={{ left: `${(100 * x(time)) / WIDTH}%` }}>
            {label}
          </span>
        ))}
      </div>
      <svg
        viewBox={`0 0 ${WIDTH} ${rows.length}`}
        preserveAspectRatio="none"
        height={Math.min(110, rows.length * 14)}
      >
        <path
          className="mini-grid"
          d={[...ticks, { time: end }].map(({ time }) => `M${x(time)},0V${rows.length}`).join('')}
        />
        {rows.map((row, at) => {
          const { start, work, whole } = pixelsOf(row.bar, x);
          return (
            <g
              key={row.id}
              opacity={row.bar.kind === 'effort' ? 0.35 : undefined}
              transform={`translate(${start} ${at + 0.15})`}
            >
              <rect width={whole} height={0.7} fill={cssColor('tint', row.look.color)} />
              <rect width={work} height={0.7} fill={row.look.color} />
            </g>
          );
        })}
      </svg>
    </div>
  );
});
