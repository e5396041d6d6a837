import type { KeyboardEvent, ReactNode, RefObject } from 'react';
import { pixelOf, timePerPixel, type Scale } from '../../drawing/gantt/axis.ts';
import type { RowsBy } from '../../plan/outline-rows.ts';
import type { Range } from '../../plan/time/ticks.ts';
import { changeDeadline } from '../../store/edits/time.ts';
import { editor } from '../editor.ts';
import { AXIS_HEIGHT, TimeAxis } from './Charts.tsx';
import type { Feedback } from './drag.ts';
import type { GanttData } from './gantt-data.ts';
import { roundTo, stepOn } from './grips.ts';
import { PIXELS_PER_CHARACTER } from './use-columns.ts';

const STEPS_BY_KEY: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};

/** The columns of text beside the bars: those of rows by crew, of rows by group, or none, as the table has them. */
export type Labels = RowsBy | 'none';

const NOW_LABEL = 'Data date';

interface Props {
  data: GanttData;
  labels: Labels;
  scale: Scale;
  axis: RefObject<HTMLDivElement | null>;
  guide: Feedback['guide'];
  /** The drag has gone past what the plan allows. */
  isRefused: boolean;
}

/** A label that hangs from a time on the axis, and stays within the chart. */
function flagAt(scale: Scale, time: number, text: string): { left: number; width: number } {
  const width = Math.round(text.length * PIXELS_PER_CHARACTER + 14);
  return {
    left: Math.round(Math.max(0, Math.min(scale.width - width, pixelOf(scale, time) - width / 2))),
    width,
  };
}

export function GanttHead({ data, labels, scale, axis, guide, isRefused }: Props): ReactNode {
  const { limit, kind } = data;
  const time = limit.text;
  const label = `${limit.label} ${time}`;
  const flag = flagAt(scale, limit.time, label);
  const isOnAxis = (own: number): boolean => own >= scale.range[0] && own <= scale.range[1];
  const isInView = isOnAxis(limit.time);
  const nowFlag = flagAt(scale, data.now ?? 0, NOW_LABEL);
  const [covered, coveredByNow] = [flag, nowFlag].map(({ left, width }): Range => [left, left + width]);
  const isCrowded = isInView && covered[0] < coveredByNow[1] && coveredByNow[0] < covered[1];
  const showsNow = data.now !== undefined && isOnAxis(data.now) && !isCrowded;
  const isMovable = limit.label !== 'Due' && (kind === 'plan' || kind === 'overrun');
  const guideText = guide && `${guide.label}${isRefused ? ', which cannot be met' : ''}`;

  function onKeyDown(event: KeyboardEvent): void {
    const steps = STEPS_BY_KEY[event.key];
    if (!steps) return;
    event.preventDefault();
    event.stopPropagation();
    const step = stepOn(data.axis, undefined, timePerPixel(scale));
    const from = editor.getState().plan.deadline ?? data.axis.ownTime(limit.time, undefined);
    changeDeadline(editor, { time: Math.max(0, roundTo(step, from + steps * step)) });
  }

  const slider = {
    role: 'slider',
    tabIndex: 0,
    title: 'Drag to move the deadline',
    'data-grip': 'deadline',
    'aria-label': 'Deadline on the Gantt',
    'aria-valuemin': 0,
    'aria-valuemax': Math.max(limit.time, scale.range[1]),
    'aria-valuenow': limit.time,
    'aria-valuetext': time,
    onKeyDown,
  };
  return (
    <div className="gantt-head" style={{ height: AXIS_HEIGHT }}>
      {labels === 'crew' && (
        <div className="gantt-crew">
          <span className="spacer">Crew</span>
          {kind !== 'overrun' && 'Total'}
        </div>
      )}
      {labels !== 'none' && (
        <>
          <span className="gantt-name">Task</span>
          <span className="gantt-window">Start</span>
        </>
      )}
      <div ref={axis} className="gantt-axis">
        {scale.width > 0 && (
          <div aria-hidden>
            <TimeAxis
              clock={data.axis.clock}
              scale={scale}
              hasYears={data.dateLength === 'medium'}
              flags={[...(isInView ? [covered] : []), ...(showsNow ? [coveredByNow] : [])]}
            />
          </div>
        )}
        {showsNow && (
          <span className="axis-flag axis-now" style={nowFlag}>
            {NOW_LABEL}
          </span>
        )}
        {isInView && (
          <span className="axis-flag" style={flag} {...(isMovable && slider)}>
            {label}
          </span>
        )}
        {guide && guideText && (
          <output
            className="axis-flag axis-guide"
            data-refused={isRefused}
            style={flagAt(scale, guide.time, guideText)}
          >
            {guideText}
          </output>
        )}
      </div>
    </div>
  );
}
