import type { KeyboardEvent, ReactNode, RefObject } from 'react';
import { pixelOf, timePerPixel, type Scale } from '../../drawing/gantt/axis.ts';
import { changeDeadline } from '../../store/edits/time.ts';
import { editor } from '../editor.ts';
import { AXIS_HEIGHT, TimeAxis } from './Charts.tsx';
import type { GanttData } from './gantt-data.ts';
import { roundTo, stepOn } from './grips.ts';
import { PIXELS_PER_CHARACTER } from './use-columns.ts';
import type { Feedback } from './use-drags.ts';

const STEPS_BY_KEY: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};

interface Props {
  data: GanttData;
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

export function GanttHead({ data, scale, axis, guide, isRefused }: Props): ReactNode {
  const { limit, kind } = data;
  const time = limit.text;
  const label = `${kind === 'plan' && data.plan.deadline === undefined ? 'Finish' : limit.label} ${time}`;
  const flag = flagAt(scale, limit.time, label);
  const flagEnd = flag.left + flag.width;
  const isInView = limit.time >= scale.range[0] && limit.time <= scale.range[1];
  const isMovable = limit.label === 'Deadline' && (kind === 'plan' || kind === 'overrun');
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
      <div className="gantt-crew">
        <span className="spacer">Crew</span>
        {kind !== 'overrun' && 'Total'}
      </div>
      <span className="gantt-name">Task</span>
      <span className="gantt-window">Start</span>
      <div ref={axis} className="gantt-axis">
        {scale.width > 0 && (
          <div aria-hidden>
            <TimeAxis
              clock={data.axis.clock}
              scale={scale}
              flagFrom={isInView ? flag.left : Infinity}
              flagTo={flagEnd}
            />
          </div>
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
