import { useEffect, useLayoutEffect, useMemo, useRef, type ReactNode, type RefObject } from 'react';
import { pixelOf } from '../../drawing/gantt/axis.ts';
import { linesBetween, spanOf, type Line, type Lines } from '../../drawing/gantt/lines.ts';
import type { Range } from '../../plan/time/ticks.ts';
import { arrowLinks } from '../../store/document/gantt-look.ts';
import { isOutdated } from '../../store/solving/results.ts';
import { useLinesInView } from '../controls/use-lines-in-view.ts';
import { useWidth } from '../controls/use-width.ts';
import { useEditor } from '../editor.ts';
import { LinesInView, RowsChart } from './Charts.tsx';
import { CrewBand } from './CrewBand.tsx';
import type { GanttData } from './gantt-data.ts';
import { GanttHead, type Labels } from './GanttHead.tsx';
import { GanttRow, ScaleContext } from './GanttRow.tsx';
import { GroupRow } from './GroupRow.tsx';
import { LinkPreview } from './LinkPreview.tsx';
import { RowTooltip } from './RowTooltip.tsx';
import { changeTimeView, rowsInView, useScale, useTimeView, wholeOf } from './time-view.ts';
import { useDrags } from './use-drags.ts';
import { useFraming } from './use-framing.ts';
import { useRowKeys } from './use-row-keys.ts';
import { useWheel } from './use-wheel.ts';

/** The rendered lines change this many at a time, so that most scroll events render nothing. */
const LINES_PER_STEP = 4;

function spanInView(scroller: HTMLElement | null, shown: Line[], data: GanttData): Range | undefined {
  const { scrollTop = 0, clientHeight = 0 } = scroller ?? {};
  const isInView = (bottom: number): boolean => bottom > scrollTop && bottom < scrollTop + clientHeight;
  const places = shown
    .filter(({ index, height }) => isInView((index + 1) * height))
    .flatMap(({ row, band }) => row?.place ?? (band?.isCollapsed ? band.places() : []));
  return spanOf(data, places);
}

interface Props {
  data: GanttData;
  lines: Lines;
  labels: Labels;
  scroller: RefObject<HTMLDivElement | null>;
  /** A drag has made the plan impossible, and `data` is from before that. */
  isRefused: boolean;
}

export function Gantt({ data, lines, labels, scroller, isRefused }: Props): ReactNode {
  const { kind, limit } = data;
  const { entries, height } = lines;
  const axis = useRef<HTMLDivElement>(null);
  const [whole, width] = [wholeOf(data), useWidth(axis)];
  useLayoutEffect(() => changeTimeView({ whole, width }), [whole, width]);
  const scale = useScale(data);
  const isZoomed = useTimeView(({ zoomed }) => zoomed !== undefined);
  const isFrozen = useTimeView(({ frozen }) => frozen !== undefined);
  const isStale = useEditor(isOutdated) && !isFrozen;
  const selected = useEditor(({ selection }) => selection.tasks);
  const links = useEditor(arrowLinks);
  const { first, last } = useLinesInView(scroller, entries.length, height, LINES_PER_STEP);
  const { feedback, handlers } = useDrags(data, lines, scale, axis);
  const onKeyDown = useRowKeys(scroller, data, lines, scale, { first, last }, labels === 'group');
  useWheel(scroller, axis);
  useFraming(scroller, data, lines);

  const moved = feedback?.row;
  const inView = useMemo(() => {
    const shown = linesBetween(data, lines, first, last);
    for (const line of shown) if (moved && line.row?.id === moved.id) line.row = moved;
    return { data, lines, shown, arrows: { links, selected: selected.size === 1 ? selected : undefined } };
  }, [data, lines, first, last, moved, links, selected]);
  useEffect(() => {
    rowsInView.span = () => spanInView(scroller.current, inView.shown, inView.data);
  }, [scroller, inView]);
  const buttons = inView.shown.filter(({ row }) => row ?? labels === 'group');
  const tabStop =
    buttons.find(({ row }) => row && selected.has(row.id)) ??
    buttons[first > 0 ? 2 * LINES_PER_STEP : 0] ??
    buttons[0];
  const guideAt = feedback?.guide?.time;

  return (
    <div
      ref={scroller}
      className="gantt"
      data-stale={isStale}
      aria-busy={isStale}
      data-kind={kind}
      data-labels={labels}
      data-zoomed={isZoomed}
      data-dragging={feedback && (feedback.guide ? 'grip' : feedback.link ? 'link' : 'axis')}
      // With no row to take the focus, the keyboard could not scroll it.
      tabIndex={buttons.length === 0 ? 0 : undefined}
      onKeyDown={onKeyDown}
      {...handlers}
    >
      <GanttHead
        data={data}
        labels={labels}
        scale={scale}
        axis={axis}
        guide={feedback?.guide}
        isRefused={isRefused}
      />
      <div
        className="gantt-body"
        data-empty={entries.length === 0}
        style={{ height: entries.length * height }}
      >
        <ScaleContext value={scale}>
          {buttons.map((line) =>
            line.row ? (
              <GanttRow
                key={line.key}
                row={line.row}
                line={line.index}
                height={height}
                depth={line.depth}
                hasTexts={labels !== 'none'}
                chart={data}
                isTabStop={line === tabStop}
              />
            ) : (
              line.band && (
                <GroupRow key={line.key} band={line.band} line={line} isTabStop={line === tabStop} />
              )
            ),
          )}
        </ScaleContext>
        {labels === 'crew' &&
          lines.bands
            .filter((band) => band.first < last && band.first + band.count > first)
            .map((band) => <CrewBand key={band.key} band={band} />)}
        <div className="gantt-chart" style={{ top: first * height }} data-stale={isRefused} aria-hidden>
          {scale.width > 0 && last > first && (
            <LinesInView value={inView}>
              <RowsChart clock={data.axis.clock} scale={scale} height={(last - first) * height} />
            </LinesInView>
          )}
          {kind === 'plan' && <span data-grip="deadline" style={{ left: pixelOf(scale, limit.time) }} />}
          {guideAt !== undefined && (
            <span className="chart-guide" style={{ left: pixelOf(scale, guideAt) }} />
          )}
        </div>
        {feedback?.link && <LinkPreview {...feedback.link} height={height} />}
      </div>
      {entries.length === 0 && <p className="gantt-empty muted">No task passes the filter.</p>}
      {!feedback && <RowTooltip data={data} area={scroller} />}
    </div>
  );
}
