// The Gantt is two charts on one scale, so that the axis stays in view while the rows scroll.
import { createContext, memo, Suspense, useContext, type ComponentProps, type ReactNode } from 'react';
import { BarChart, useXAxisScale, XAxis, type ScaleFunction } from 'recharts';
import type { Arrows } from '../../drawing/gantt/arrows.ts';
import { AXIS_MARGIN, screenTicks, tickLabels, withYear, type Scale } from '../../drawing/gantt/axis.ts';
import type { Chart } from '../../drawing/gantt/chart.ts';
import {
  behindLines,
  beyondFigure,
  lineFigure,
  overLines,
  timeOffFigure,
} from '../../drawing/gantt/figures.ts';
import type { Line, Lines } from '../../drawing/gantt/lines.ts';
import type { Clock } from '../../plan/time/clock.ts';
import type { Range, Tick } from '../../plan/time/ticks.ts';
import { onFirstUse } from '../controls/on-demand.ts';
import { Shapes } from './Shapes.tsx';

const ArrowShapes = onFirstUse(async () => (await import('./ArrowShapes.tsx')).ArrowShapes);

export const AXIS_HEIGHT = 24;
export const MARGIN = { top: 0, bottom: 0, left: AXIS_MARGIN, right: AXIS_MARGIN };

const CHART: ComponentProps<typeof BarChart> = {
  layout: 'vertical',
  margin: MARGIN,
  accessibilityLayer: false,
};

const labelWidth = (label: string): number => 6 * label.length + 4;

interface AxisProps {
  clock: Clock;
  scale: Scale;
  /** The pixels that the flags of the limit and the data date cover. */
  flags: Range[];
  hasYears: boolean;
}

const isSameAxis = (a: AxisProps, b: AxisProps): boolean =>
  a.clock === b.clock &&
  a.scale === b.scale &&
  a.hasYears === b.hasYears &&
  a.flags.join() === b.flags.join();

export const TimeAxis = memo(function TimeAxis({ clock, scale, flags, hasYears }: AxisProps): ReactNode {
  const room = [0, scale.width + AXIS_MARGIN] as const;
  const fitting = (ticks: Tick[]): ReturnType<typeof tickLabels> =>
    tickLabels(ticks, scale, labelWidth, room, ...flags);
  const plain = fitting(screenTicks(clock, scale));
  const shown = hasYears ? fitting(withYear(clock, plain)) : plain;
  const labels = new Map(shown.map((tick) => [tick.time, tick]));
  return (
    <BarChart {...CHART} width={scale.width} height={AXIS_HEIGHT}>
      <XAxis
        type="number"
        orientation="top"
        height={AXIS_HEIGHT - 1}
        domain={[...scale.range]}
        allowDataOverflow
        ticks={[...labels.keys()]}
        interval={0}
        axisLine={false}
        tickLine={false}
        tick={({ payload: { value } }: { payload: { value: number } }) => (
          <text className="axis-tick" x={labels.get(value)?.x} y={16} textAnchor="middle">
            {labels.get(value)?.label}
          </text>
        )}
      />
    </BarChart>
  );
}, isSameAxis);

/** Given to the chart as data, the lines would make it work its scales out again at each scroll. */
export const LinesInView = createContext<
  { data: Chart; lines: Lines; shown: Line[]; arrows: Arrows } | undefined
>(undefined);

/** Browsers lose precision on coordinates that lie far outside the chart. */
const FARTHEST_PIXEL = 10_000;

function pixels(scale: ScaleFunction): (time: number) => number {
  return (time) => Math.max(-FARTHEST_PIXEL, Math.min(FARTHEST_PIXEL, scale(time) ?? 0));
}

type LineProps = Pick<Line, 'row' | 'band'> & { data: Chart; scale: ScaleFunction };

const LineShapes = memo(function LineShapes({ data, scale, ...line }: LineProps): ReactNode {
  return <Shapes {...lineFigure(data, line, pixels(scale))} />;
});

function AllShapes({ ticks, height, view }: { ticks: Tick[]; height: number; view: Scale }): ReactNode {
  const scale = useXAxisScale();
  const inView = useContext(LinesInView);
  if (!scale || !inView) return null;
  const { data, lines, shown, arrows } = inView;
  const first = shown[0]?.index ?? 0;
  return (
    <>
      <Shapes {...timeOffFigure(data, shown, view, pixels(scale))} />
      <Shapes {...behindLines(ticks, pixels(scale), height)} />
      {arrows.links.length > 0 && (
        <Suspense>
          <ArrowShapes of={[data, lines, arrows, pixels(scale), first, first + shown.length]} />
        </Suspense>
      )}
      {shown.map(({ key, middle, row, band }) => (
        <g key={key} transform={`translate(0 ${middle})`}>
          <LineShapes data={data} row={row} band={band} scale={scale} />
        </g>
      ))}
      <Shapes {...beyondFigure(shown, view)} />
      <Shapes {...overLines(data, pixels(scale), height)} />
    </>
  );
}

export const RowsChart = memo(function RowsChart(props: {
  clock: Clock;
  scale: Scale;
  height: number;
}): ReactNode {
  const { clock, scale, height } = props;
  const ticks = screenTicks(clock, scale);
  return (
    <BarChart {...CHART} width={scale.width} height={height}>
      <XAxis type="number" domain={[...scale.range]} allowDataOverflow hide />
      <AllShapes ticks={ticks} height={height} view={scale} />
    </BarChart>
  );
});
