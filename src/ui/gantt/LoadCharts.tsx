import { memo, useDeferredValue, useMemo, useRef, type ReactNode } from 'react';
import { Area, AreaChart, ReferenceLine, XAxis, YAxis } from 'recharts';
import type { Scale } from '../../drawing/gantt/axis.ts';
import type { TimeAxis } from '../../drawing/gantt/time-axis.ts';
import { worstCaseLoads, type Load } from '../../engine/capacity/loads.ts';
import { poolName } from '../../engine/capacity/pools.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { formatAmount } from '../../plan/text.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import { useLinesInView } from '../controls/use-lines-in-view.ts';
import { MARGIN } from './Charts.tsx';
import { stepsInView } from './load-steps.ts';

const HEIGHT = 28;
const CHART_MARGIN = { ...MARGIN, top: 5, bottom: 1 };

type Props = { axis: TimeAxis; load: Load; scale: Scale; top: number };

const LoadChart = memo(function LoadChart({ axis, load, scale, top }: Props): ReactNode {
  const { kind, id, peak, capacity } = load;
  const { plan } = axis;
  const placed = ({ time, wall }: { time: number; wall?: number }): number => axis.at(time, 'start', wall);
  const steps = load.steps.map((step) => ({ time: placed(step), load: step.load }));
  const limits = load.limits.map((step) => ({ time: placed(step), load: step.capacity }));
  const most = Math.max(peak, ...limits.map((step) => step.load).filter(Number.isFinite)) || 1;
  const [from, to] = scale.range;
  const { name, color } =
    kind === 'crew' ? crewLook(plan, id) : { name: poolName(plan, load), color: 'var(--added)' };
  return (
    <figure className="load" style={{ top, height: HEIGHT }} aria-label={`Load of ${name}`}>
      <figcaption title="The most that any choice of starts can use at each moment. The dashed line is the capacity.">
        <span className="swatch" style={{ background: color }} />
        <strong className="clipped">{name}</strong>
        <span className="muted clipped spacer">worst-case load</span>
        <span>
          Peak {formatAmount(peak)}
          {capacity < Infinity && ` of ${formatAmount(capacity)}`}
        </span>
      </figcaption>
      <AreaChart
        width={scale.width}
        height={HEIGHT}
        margin={CHART_MARGIN}
        data={stepsInView(steps, scale)}
        accessibilityLayer={false}
      >
        <XAxis type="number" dataKey="time" domain={[...scale.range]} allowDataOverflow hide />
        <YAxis domain={[0, most]} hide />
        <Area
          type="stepAfter"
          dataKey="load"
          stroke={color}
          fill={color}
          fillOpacity={0.3}
          isAnimationActive={false}
          activeDot={false}
        />
        {limits.map(({ time, load: y }, at) => {
          const [start, end] = [Math.max(from, time), Math.min(to, limits[at + 1]?.time ?? to)];
          if (start >= end || y === Infinity) return null;
          const stroke = y < capacity ? 'var(--limit)' : 'var(--muted)';
          return (
            <ReferenceLine
              key={at}
              segment={[
                { x: start, y },
                { x: end, y },
              ]}
              stroke={stroke}
              strokeDasharray="3 3"
            />
          );
        })}
      </AreaChart>
    </figure>
  );
});

/** One chart for each capacity, on the Gantt's axis. They are drawn after the windows, which must not wait for them. */
export function LoadCharts(props: { axis: TimeAxis; schedule: Schedule; scale: Scale }): ReactNode {
  const { axis, schedule, scale } = useDeferredValue(props);
  const { plan } = axis;
  const scroller = useRef<HTMLDivElement>(null);
  const loads = useMemo(() => worstCaseLoads(plan, schedule), [plan, schedule]);
  const { first, last } = useLinesInView(scroller, loads.length, HEIGHT, 1);
  return (
    <div ref={scroller} className="loads" role="group" aria-label="Loads" tabIndex={0}>
      <div style={{ height: loads.length * HEIGHT }}>
        {loads.slice(first, last).map((load, at) => (
          <LoadChart
            key={`${load.kind} ${load.id}`}
            axis={axis}
            load={load}
            scale={scale}
            top={(first + at) * HEIGHT}
          />
        ))}
      </div>
    </div>
  );
}
