// A picture is made without a browser, and shown in whatever font its reader has. These widths, in ems, are
// on the generous side of both Inter and Arial.

const WIDTHS: [RegExp, number][] = [
  [/[\p{M}\p{Cf}]/u, 0],
  [/[ijlI.,:;'’|!· ]/, 0.28],
  [/[ftr()[\]/\\]/, 0.38],
  [/[-"*]/, 0.47],
  [/[mwMW%@…—]/, 0.92],
  [/[a-z–]/, 0.59],
  [/\d/, 0.63],
  [/\p{Extended_Pictographic}/u, 1.3],
  [/[\u1100-\u11ff\u2e80-\u{10ffff}]/u, 1.02],
  [/\p{Lu}/u, 0.72],
];
const OTHER_WIDTH = 0.65;
const BOLD = 1.06;

export interface Font {
  size: number;
  isBold?: boolean;
}

export const BODY: Font = { size: 12 };
export const STRONG: Font = { size: 12, isBold: true };
export const SMALL: Font = { size: 11 };

const known = new Map<string, number>();

function widthOf(character: string, { size, isBold }: Font): number {
  let width = known.get(character);
  if (width === undefined) {
    width = WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? OTHER_WIDTH;
    known.set(character, width);
  }
  return width * size * (isBold ? BOLD : 1);
}

export function textWidth(text: string, font: Font): number {
  let width = 0;
  for (const character of text) width += widthOf(character, font);
  return width;
}

function startWithin(text: string, room: number, font: Font): string {
  let length = 0;
  for (const character of text) {
    if ((room -= widthOf(character, font)) < -1e-6) break;
    length += character.length;
  }
  return text.slice(0, length);
}

/** The text, or as much as fits before an ellipsis. */
export function clipped(text: string, room: number, font: Font): string {
  if (startWithin(text, room, font) === text) return text;
  return `${startWithin(text, room - widthOf('…', font), font).trimEnd()}…`;
}

/** One line, or two that are broken at a space where there is one near the end. */
export function wrapped(text: string, room: number, font: Font): string[] {
  const start = startWithin(text, room, font);
  if (start === text) return [text];
  const space = text.lastIndexOf(' ', start.length);
  const end = space > start.length / 2 ? space : start.length;
  return [text.slice(0, end), clipped(text.slice(end).trimStart(), room, font)];
}
