// A group as on screen: one card with its corner at the origin, or a frame.
import { CARD, CARD_SIZE, FRAME } from '../../drawing/diagram/card.ts';
import type { GroupText } from '../../drawing/diagram/group-card.ts';
import type { Box } from '../../drawing/shapes.ts';
import { nameLines } from './diagram-card.ts';
import { element, INK, label, line, tooltip } from './svg.ts';
import { clipped, SMALL, textWidth } from './text-width.ts';
import { oneLine } from './text.ts';

const { left: LEFT, right: RIGHT } = CARD.text;
const NAME = { size: 13, isBold: true };
const GAP = 8;
const FRAME_FILL = '#f8f9fa';

function stateLabel({ state, stateText }: GroupText, right: number, middle: number): string {
  const ink = state === 'late' ? INK.fault : state === 'critical' ? INK.limit : undefined;
  const font = { ...SMALL, isBold: ink !== undefined };
  return label(stateText, right, middle, font, { 'text-anchor': 'end', fill: ink ?? INK.muted });
}

const stateWidth = ({ stateText }: GroupText): number =>
  stateText ? textWidth(stateText, { ...SMALL, isBold: true }) + GAP : 0;

export function groupCard(name: string, text: GroupText): string {
  const isFinished = text.state === 'finished';
  const fill = isFinished ? INK.sunken : INK.surface;
  const outline = { ...CARD_SIZE, rx: CARD.radius, fill, stroke: INK.borderStrong };
  const done = (CARD_SIZE.width - 2 * CARD.radius) * text.progress;
  const muted = { fill: INK.muted };
  return [
    tooltip(`${oneLine(name)}: ${text.sentence}`),
    element('rect', { ...outline, x: 4, y: 4 }),
    element('rect', outline),
    done > 0 && !isFinished
      ? line(`M${CARD.radius},${CARD_SIZE.height - 2}h${Math.ceil(done)}`, INK.link, { 'stroke-width': 3 })
      : '',
    nameLines(oneLine(name), isFinished),
    label(clipped(text.count, RIGHT - LEFT - stateWidth(text), SMALL), LEFT, CARD.lines.crew, SMALL, muted),
    stateLabel(text, RIGHT, CARD.lines.crew),
    label(text.dates, LEFT, CARD.lines.window, SMALL, muted),
  ].join('');
}

const fillAt = (depth: number): string => (depth % 2 === 0 ? FRAME_FILL : INK.surface);

export function groupFrame(box: Box, depth: number): string {
  return element('rect', { ...box, rx: FRAME.radius, fill: fillAt(depth), stroke: INK.borderStrong });
}

/** In a narrow frame the name comes first, and the count and the dates are left out. */
export function frameHead(name: string, text: GroupText, box: Box, depth: number): string {
  const [left, middle] = [box.x + FRAME.side, box.y + FRAME.top / 2];
  const room = box.width - 2 * FRAME.side - stateWidth(text);
  const title = clipped(oneLine(name), room, NAME);
  const after = textWidth(title, NAME) + GAP;
  const facts = [[text.count, text.dates].filter(Boolean).join(' · '), text.count].find(
    (each) => after + textWidth(each, SMALL) <= room,
  );
  const end = left + after + (facts ? textWidth(facts, SMALL) : -GAP) + stateWidth(text);
  return [
    tooltip(`${oneLine(name)}: ${text.sentence}`),
    element('rect', { x: left - 2, y: middle - 9, width: end - left + 4, height: 18, fill: fillAt(depth) }),
    label(title, left, middle, NAME),
    label(facts ?? '', left + after, middle, SMALL, { fill: INK.muted }),
    stateLabel(text, end, middle),
  ].join('');
}
