import stringWidth from 'string-width';
import { isolated } from '../plan/text.ts';

/** Control characters and marks of direction, except for the pairs that `isolated` puts around a name. */
const UNPRINTABLE =
  /(?:[\p{Cc}\u202a-\u202e\u2066\u2067]|\u2068(?![^\u2066-\u2069]*\u2069)|\u2069(?<!\u2068[^\u2066-\u2069]*\u2069))+/gu;

/** Users' text must not move the cursor, recolour the terminal or reverse a line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, ' ');
}

/** Notes and errors go to standard error, so that standard output holds only the result. */
export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Shows progress on one line of a terminal, and nothing elsewhere. */
export function showProgress(fraction: number): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\r\x1b[K${fraction < 1 ? `Solving… ${Math.floor(fraction * 100)}%` : ''}`);
}

/** Aligns the first `textColumns` columns left and the rest right. */
export function table(rows: readonly (readonly string[])[], textColumns: number): string {
  const cells = rows.map((row) =>
    row
      .map(printable)
      .map(isolated)
      .map((text) => ({ text, width: stringWidth(text) })),
  );
  const widths = rows[0].map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column].width), 0),
  );
  const lines = cells.map((row) =>
    row.map(({ text, width }, column) => {
      const padding = ' '.repeat(Math.min(widths[column], 60) - Math.min(width, 60));
      return column < textColumns ? text + padding : padding + text;
    }),
  );
  return lines.map((line) => `${line.join('  ').trimEnd()}\n`).join('');
}
