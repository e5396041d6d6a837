// Where a link's label goes so that no card covers it.
import type { Position } from '../../plan/plan.ts';
import type { Corners } from '../layout/graph.ts';
import type { Box } from '../shapes.ts';
import { CARD_WIDTH, COLUMN_GAP } from './card.ts';
import { cardsIn } from './find.ts';
import type { LinkShape } from './links.ts';

export const LABEL = { size: 10, lineHeight: 11, letterWidth: 6.3 };

/** The letters that fit between two columns of cards. */
const MOST_LETTERS = 5;
/** The dot that links are drawn from reaches this far into the gap after its card. */
const DOT = 5;

/** Breaks after spaces and before the sign of a lag. The lines keep their spaces, so together they are the text. */
function narrowLines(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.match(/[+−]?[^ +−]* */g) ?? []) {
    const last = lines.at(-1);
    if (last !== undefined && (last + word).trim().length <= MOST_LETTERS) lines[lines.length - 1] += word;
    else if (word) lines.push(word);
  }
  return lines;
}

export interface LinkLabel {
  /** `width` is given for a line that must be squeezed. */
  lines: (Position & { text: string; width?: number })[];
  box: Box;
}

function labelAt({ x, y }: Position, texts: readonly string[], room = Infinity): LinkLabel {
  const widths = texts.map((text) => text.trim().length * LABEL.letterWidth);
  // Letters squeezed any further could not be read.
  const width = Math.min(Math.max(...widths), Math.max(room, 0.6 * Math.max(...widths)));
  const height = texts.length * LABEL.lineHeight;
  const top = y - height / 2;
  const lines = texts.map((text, at) => ({
    text,
    x,
    y: top + (at + 0.5) * LABEL.lineHeight,
    width: widths[at] > width ? width : undefined,
  }));
  return { lines, box: { x: x - width / 2, y: top, width, height } };
}

/** On one line in the middle of the link if that is clear, and otherwise on several in the nearest gap between cards. */
export function placeLabel(text: string, { label, heightAt, box }: LinkShape, cards: Corners): LinkLabel {
  const plain = labelAt(label, [text]);
  const covering = cardsIn(cards, { ...plain.box, x: plain.box.x - DOT, width: plain.box.width + DOT });
  if (covering.length === 0) return plain;
  const [left, right] = [box.x, box.x + box.width];
  const gaps = covering
    .flatMap((place) => [cards[2 * place] - COLUMN_GAP / 2, cards[2 * place] + CARD_WIDTH + COLUMN_GAP / 2])
    .filter((x) => x > left && x < right)
    .sort((a, b) => Math.abs(a - label.x) - Math.abs(b - label.x));
  const lines = narrowLines(text);
  const narrow = [...gaps, (left + right) / 2].map((x) =>
    labelAt({ x: x + DOT / 2, y: heightAt(x) }, lines, COLUMN_GAP - 2 * DOT),
  );
  return narrow.find((each) => cardsIn(cards, each.box).length === 0) ?? narrow[narrow.length - 1];
}
