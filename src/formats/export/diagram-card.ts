// A task's card, as on screen, with its corner at the origin.
import {
  CARD,
  CARD_HEIGHT,
  CARD_WIDTH,
  crewText,
  limitsText,
  windowText,
} from '../../drawing/diagram/card.ts';
import type { CrewLook, Shape } from '../../drawing/shapes.ts';
import { taskLabel } from '../../plan/labels.ts';
import type { Plan, Task } from '../../plan/plan.ts';
import { nameOf } from '../../plan/text.ts';
import { clockOf, type Length } from '../../plan/time/clock.ts';
import { spanOfTask } from '../../plan/time/elapsed.ts';
import { hasWidth, taskSentence } from '../../plan/time/task-text.ts';
import type { Row } from './report.ts';
import { element, figure, INK, label, labels, line, tooltip } from './svg.ts';
import { clipped, SMALL, textWidth, wrapped } from './text-width.ts';
import { oneLine } from './text.ts';

const { left: LEFT, right: RIGHT } = CARD.text;
const ROOM = RIGHT - LEFT;
const NAME = { size: 13, isBold: true };
const LONG_NAME = { size: 10, isBold: true };

const OUTLINE = { width: CARD_WIDTH, height: CARD_HEIGHT, rx: CARD.radius };
const ARC = `A${CARD.radius},${CARD.radius} 0 0 0`;
const STRIPE = `M${CARD.stripe},0.7${ARC} 0,${CARD.radius}V${CARD_HEIGHT - CARD.radius}${ARC} ${CARD.stripe},${CARD_HEIGHT - 0.7}z`;
const CLOCK_ICON = 'm0,0a4.5,4.5 0 1 0 9,0a4.5,4.5 0 1 0 -9,0m4.5,-2.5v2.5l1.8,1';
const MILESTONE_ICON = 'l4.5,-4.5l4.5,4.5l-4.5,4.5z';

export function windowPill(x: number, middle: number, width: number): Shape[] {
  const outline = { x, y: middle - 8.5, width, height: 17, rx: 4 };
  return [{ name: 'card-window', outline, paint: { fill: 'crew', fillOpacity: 0.2 } }];
}

/** Paper has no tooltip, so a long name is set smaller, and a very long one on two lines. */
export function nameLines(name: string, isFinished: boolean): string {
  const size = Math.floor(2 * NAME.size * Math.min(1, ROOM / textWidth(name, NAME))) / 2;
  const lines =
    size > LONG_NAME.size
      ? label(name, LEFT, CARD.lines.name, { ...NAME, size })
      : labels(wrapped(name, ROOM, LONG_NAME), LEFT, CARD.lines.name, LONG_NAME);
  return isFinished ? element('g', { fill: INK.muted }, lines) : lines;
}

export function card(plan: Plan, task: Task, look: CrewLook, row: Row | undefined, length: Length): string {
  const clock = clockOf(plan);
  const { duration } = task;
  const actuals = row?.status && task;
  const isFinished = row?.status === 'Done';
  const span = spanOfTask(plan, task);
  const spanWidth = 13 + textWidth(span, SMALL);
  const times = row ? windowText(clock, row, actuals, length, true) : '';
  // A window is never cut short. One that has dates or is long takes the whole line, and the duration moves up.
  const isLong = (row && clock.dates) || spanWidth + textWidth(times, SMALL) + 12 > ROOM;
  const font = { size: Math.min(SMALL.size, (ROOM - 4) / textWidth(times, { size: 1 })) };
  const timesWidth = textWidth(times, font);
  const [spanLeft, spanMiddle] = isLong ? [RIGHT - spanWidth, CARD.lines.crew] : [LEFT, CARD.lines.window];
  const allLimits = limitsText(plan, task);
  const limitsEnd = isLong ? spanLeft - 6 : RIGHT;
  const limits = textWidth(allLimits, SMALL) <= limitsEnd - LEFT - 36 ? allLimits : '';
  const crewRoom = limitsEnd - LEFT - (limits ? textWidth(limits, SMALL) + 4 : 0);
  const isOpen = row !== undefined && hasWidth(row);
  const pillLeft = isLong ? LEFT - 2 : RIGHT - timesWidth - 6;
  const pill = windowPill(pillLeft, CARD.lines.window, timesWidth + 8);
  const plainly = { 'text-anchor': isLong ? undefined : 'end', fill: INK.muted };
  const sentence = row ? ` ${taskSentence(plan, task, row, actuals !== undefined)}` : '';
  return [
    tooltip(`${oneLine(taskLabel(plan, task))}, ${look.name}${allLimits && `, ${allLimits}`}.${sentence}`),
    element('rect', { ...OUTLINE, fill: isFinished ? INK.sunken : INK.surface, stroke: INK.borderStrong }),
    element('path', { d: STRIPE, fill: look.color, 'fill-opacity': isFinished ? 0.4 : undefined }),
    nameLines(oneLine(nameOf(task)), isFinished),
    label(clipped(oneLine(crewText(plan, task, look.name)), crewRoom, SMALL), LEFT, CARD.lines.crew, SMALL, {
      fill: INK.muted,
    }),
    label(limits, limitsEnd, CARD.lines.crew, SMALL, { 'text-anchor': 'end' }),
    line(`M${Math.round(spanLeft)},${spanMiddle}${duration === 0 ? MILESTONE_ICON : CLOCK_ICON}`, INK.text),
    label(span, spanLeft + 13, spanMiddle, SMALL),
    isOpen ? figure({ shapes: pill, color: look.color }) : '',
    isOpen
      ? label(times, pillLeft + 4 + timesWidth / 2, CARD.lines.window, font, { 'text-anchor': 'middle' })
      : label(times, isLong ? LEFT : RIGHT, CARD.lines.window, font, plainly),
  ].join('');
}
