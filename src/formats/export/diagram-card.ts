// A task's card, as on screen, with its corner at the origin.
import { CARD_HEIGHT, CARD_WIDTH } from '../../drawing/diagram/card.ts';
import type { Task } from '../../plan/plan.ts';
import { nameOf } from '../../plan/text.ts';
import type { Clock } from '../../plan/time/clock.ts';
import { shortWindow, windowSentence } from '../../plan/time/window-text.ts';
import type { CrewLook, Row } from './report.ts';
import { element, INK, label, line, SMALL, tooltip } from './svg.ts';
import { clipped, textWidth, wrapped } from './text-width.ts';
import { oneLine } from './text.ts';

const [LEFT, RIGHT] = [12, CARD_WIDTH - 8];
const ROOM = RIGHT - LEFT;
const MIDDLES = { name: 15, crew: 34, window: 53 };
const RADIUS = 7;
const NAME = { size: 13, isBold: true };
const LONG_NAME = { size: 10, isBold: true };
const MOST_CHARACTERS_BESIDE_WORD = 8;

const STRIPE = `M4,0.7A${RADIUS},${RADIUS} 0 0 0 0,${RADIUS}V${CARD_HEIGHT - RADIUS}A${RADIUS},${RADIUS} 0 0 0 4,${CARD_HEIGHT - 0.7}z`;
const CLOCK_ICON = 'm0,0a4.5,4.5 0 1 0 9,0a4.5,4.5 0 1 0 -9,0m4.5,-2.5v2.5l1.8,1';
const MILESTONE_ICON = 'l4.5,-4.5l4.5,4.5l-4.5,4.5z';

export function windowPill(x: number, middle: number, width: number, color: string): string {
  return element('rect', { x, y: middle - 8.5, width, height: 17, rx: 4, fill: color, 'fill-opacity': 0.2 });
}

/** A picture has no tooltip on paper, so a long name gets two small lines. */
function nameLines(name: string): string {
  const size = Math.floor(2 * NAME.size * Math.min(1, ROOM / textWidth(name, NAME))) / 2;
  if (size > LONG_NAME.size) return label(name, LEFT, MIDDLES.name, { ...NAME, size });
  const lines = wrapped(name, ROOM, LONG_NAME);
  return lines
    .map((text, at) => label(text, LEFT, MIDDLES.name + (at - (lines.length - 1) / 2) * 11, LONG_NAME))
    .join('');
}

function windowText(clock: Clock, row: Row): string {
  if (row.status === 'Done' || row.status === 'Under way') return row.status;
  const times = shortWindow(clock, row);
  if (row.duration === 0) return `By ${times}`;
  if (times.length > MOST_CHARACTERS_BESIDE_WORD) return times;
  return `${row.window[1] > row.window[0] || clock.dates ? 'Start' : 'Start at'} ${times}`;
}

export function card(clock: Clock, task: Task, look: CrewLook, row: Row | undefined): string {
  const { release, due } = task;
  const { duration } = row ?? task;
  const name = oneLine(nameOf(task));
  const span = clock.span(duration);
  const spanWidth = 13 + textWidth(span, SMALL);
  const times = row ? windowText(clock, row) : '';
  // A window is never cut short. With dates, or when it is long, it takes the whole line, and sends the duration up beside the crew.
  const isLong = (row && clock.dates) || spanWidth + textWidth(times, SMALL) + 12 > ROOM;
  const font = { size: Math.min(SMALL.size, (ROOM - 4) / textWidth(times, { size: 1 })) };
  const timesWidth = textWidth(times, font);
  const [spanLeft, spanMiddle] = isLong ? [RIGHT - spanWidth, MIDDLES.crew] : [LEFT, MIDDLES.window];
  const allLimits = [
    release ? `from ${clock.rounded(release, 'start', 'short')}` : '',
    due === undefined ? '' : `due ${clock.rounded(due, 'finish', 'short')}`,
  ]
    .filter(Boolean)
    .join(', ');
  const limitsEnd = isLong ? spanLeft - 6 : RIGHT;
  const limits = textWidth(allLimits, SMALL) <= limitsEnd - LEFT - 36 ? allLimits : '';
  const crewRoom = limitsEnd - LEFT - (limits ? textWidth(limits, SMALL) + 4 : 0);
  const isOpen = row !== undefined && row.window[1] > row.window[0];
  const pillLeft = isLong ? LEFT - 2 : RIGHT - timesWidth - 6;
  const plainly = { 'text-anchor': isLong ? undefined : 'end', fill: INK.muted };
  const sentence = row ? ` ${windowSentence(clock, row, row.status && task)}` : '';
  return [
    tooltip(`${name}, ${look.name}${allLimits && `, ${allLimits}`}.${sentence}`),
    element('rect', {
      width: CARD_WIDTH,
      height: CARD_HEIGHT,
      rx: RADIUS,
      fill: INK.paper,
      stroke: INK.borderStrong,
    }),
    element('path', { d: STRIPE, fill: look.color }),
    nameLines(name),
    label(clipped(oneLine(look.name), crewRoom, SMALL), LEFT, MIDDLES.crew, SMALL, { fill: INK.muted }),
    label(limits, limitsEnd, MIDDLES.crew, SMALL, { 'text-anchor': 'end' }),
    line(`M${Math.round(spanLeft)},${spanMiddle}${duration === 0 ? MILESTONE_ICON : CLOCK_ICON}`, INK.text),
    label(span, spanLeft + 13, spanMiddle, SMALL),
    isOpen ? windowPill(pillLeft, MIDDLES.window, timesWidth + 8, look.color) : '',
    isOpen
      ? label(times, pillLeft + 4 + timesWidth / 2, MIDDLES.window, font, { 'text-anchor': 'middle' })
      : label(times, isLong ? LEFT : RIGHT, MIDDLES.window, font, plainly),
  ].join('');
}
