import { useEffect, useEffectEvent, useMemo, useRef, type ReactNode, type RefObject } from 'react';
import { pixelOf, type Scale } from '../../drawing/gantt/axis.ts';
import { LINE_HEIGHT, linesBetween, linesOf, spanOf, type Line } from '../../drawing/gantt/lines.ts';
import type { Range } from '../../plan/time/ticks.ts';
import { shownTasks } from '../../store/document/filter.ts';
import { useIsPhone } from '../controls/use-is-phone.ts';
import { useLinesInView } from '../controls/use-lines-in-view.ts';
import { useEditor } from '../editor.ts';
import { LinesInView, RowsChart } from './Charts.tsx';
import { CrewBand } from './CrewBand.tsx';
import type { GanttData } from './gantt-data.ts';
import { GanttHead } from './GanttHead.tsx';
import { GanttRow, ScaleContext } from './GanttRow.tsx';
import { RowTooltip } from './RowTooltip.tsx';
import { rowsInView, useTimeView } from './time-view.ts';
import { useDrags } from './use-drags.ts';
import { useRowKeys } from './use-row-keys.ts';
import { useWheel } from './use-wheel.ts';

/** The rendered lines change this many at a time, so that most scroll events render nothing. */
const LINES_PER_STEP = 4;

function spanInView(scroller: HTMLElement | null, shown: Line[], data: GanttData): Range | undefined {
  const { scrollTop = 0, clientHeight = 0 } = scroller ?? {};
  const isInView = (bottom: number): boolean => bottom > scrollTop && bottom < scrollTop + clientHeight;
  const places = shown
    .filter(({ index }) => isInView((index + 1) * LINE_HEIGHT))
    .flatMap(({ row, band }) => row?.place ?? (band?.collapsedSpan ? band.lane.places : []));
  return places.length > 0 ? spanOf(data, places) : undefined;
}

interface Props {
  data: GanttData;
  scale: Scale;
  axis: RefObject<HTMLDivElement | null>;
  isStale: boolean;
  /** A drag has made the plan impossible, and `data` is from before that. */
  isRefused: boolean;
}

export function Gantt({ data, scale, axis, isStale, isRefused }: Props): ReactNode {
  const { kind, limit } = data;
  const scroller = useRef<HTMLDivElement>(null);
  const collapsed = useTimeView((state) => state.collapsed);
  const isZoomed = useTimeView(({ zoomed }) => zoomed !== undefined);
  const inFocus = useEditor(shownTasks);
  const hasHeadings = useIsPhone();
  const selected = useEditor(({ selection }) => selection.tasks);
  const lines = useMemo(
    () => linesOf(data, { collapsed, only: inFocus, hasHeadings }),
    [data, collapsed, inFocus, hasHeadings],
  );
  const { first, last } = useLinesInView(scroller, lines.entries.length, LINE_HEIGHT, LINES_PER_STEP);
  const { feedback, handlers } = useDrags(data, scale, axis);
  const onKeyDown = useRowKeys(scroller, data, lines, scale, { first, last });
  useWheel(scroller, axis);

  // Finished work comes first, and can fill many screens.
  const skipFinished = useEffectEvent(() => {
    if (data.now === undefined || selected.size > 0) return;
    const line = lines.entries.findIndex((place) => place >= 0 && data.times[place].state !== 'finished');
    const { current } = scroller;
    if (current && (line + 2) * LINE_HEIGHT > current.clientHeight)
      current.scrollTop = (line - 2) * LINE_HEIGHT;
  });
  useEffect(() => skipFinished(), []);

  const moved = feedback?.row;
  const inView = useMemo(() => {
    const shown = linesBetween(data, lines, first, last);
    for (const line of shown) if (moved && line.row?.id === moved.id) line.row = moved;
    return { data, shown };
  }, [data, lines, first, last, moved]);
  useEffect(() => {
    rowsInView.span = () => spanInView(scroller.current, inView.shown, inView.data);
  }, [inView]);
  const rows = inView.shown.flatMap(({ key, index, row }) => (row ? { key, index, row } : []));
  const tabStop =
    rows.find(({ row }) => selected.has(row.id)) ?? rows[first > 0 ? 2 * LINES_PER_STEP : 0] ?? rows[0];
  const guideAt = feedback?.guide?.time;

  return (
    <div
      ref={scroller}
      className="gantt"
      data-stale={isStale}
      aria-busy={isStale}
      data-kind={kind}
      data-zoomed={isZoomed}
      data-dragging={feedback && (feedback.guide ? 'grip' : 'axis')}
      onKeyDown={onKeyDown}
      {...handlers}
    >
      <GanttHead data={data} scale={scale} axis={axis} guide={feedback?.guide} isRefused={isRefused} />
      <div className="gantt-body" style={{ height: lines.entries.length * LINE_HEIGHT }}>
        <ScaleContext value={scale}>
          {rows.map((each) => (
            <GanttRow
              key={each.key}
              row={each.row}
              line={each.index}
              chart={data}
              isTabStop={each === tabStop}
            />
          ))}
        </ScaleContext>
        {lines.bands
          .filter((band) => band.first < last && band.first + band.count > first)
          .map((band) => (
            <CrewBand key={band.key} band={band} />
          ))}
        <div className="gantt-chart" style={{ top: first * LINE_HEIGHT }} data-stale={isRefused} aria-hidden>
          {scale.width > 0 && last > first && (
            <LinesInView value={inView}>
              <RowsChart clock={data.axis.clock} scale={scale} height={(last - first) * LINE_HEIGHT} />
            </LinesInView>
          )}
          {kind === 'plan' && <span data-grip="deadline" style={{ left: pixelOf(scale, limit.time) }} />}
          {guideAt !== undefined && (
            <span className="chart-guide" style={{ left: pixelOf(scale, guideAt) }} />
          )}
        </div>
      </div>
      {!feedback && <RowTooltip data={data} area={scroller} />}
    </div>
  );
}
