// JSON text, with a line and a cause for every fault.
import { findNodeAtLocation, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { MAX_NESTING } from '../../plan/limits.ts';
import { refuse, type Path } from '../../plan/problems.ts';
import { quote } from '../../plan/text.ts';

const SYNTAX_CAUSES: Record<string, string> = {
  InvalidNumberFormat: 'this number is malformed',
  UnexpectedEndOfNumber: 'this number is incomplete',
  PropertyNameExpected: 'a field name in double quotes is expected; look for a comma too many',
  ValueExpected: 'a value is expected; look for a comma too many',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the end of the plan',
  InvalidCommentToken: 'comments are not allowed',
  UnexpectedEndOfComment: 'comments are not allowed',
  UnexpectedEndOfString: 'a closing quote is missing',
  InvalidUnicode: 'a \\u escape needs four hex digits',
  InvalidEscapeCharacter: 'a backslash in text must be doubled',
  InvalidCharacter: 'text may not hold a raw tab or control character',
};

/** How many fields the text spells out; -1 if it nests too deeply. */
function fieldsWritten(text: string): number {
  let [fields, depth] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if (character === ':') fields++;
    else if (character === '}' || character === ']') depth--;
    else if ((character === '{' || character === '[') && ++depth > MAX_NESTING) return -1;
  }
  return fields;
}

function fieldsIn(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const inner: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let fields = inner === value ? 0 : inner.length;
  for (const each of inner) fields += fieldsIn(each);
  return fields;
}

/** `JSON.parse`, except that a field given twice is a fault, and that every fault has a line and a cause. */
export function parseJson(text: string): unknown {
  const written = fieldsWritten(text);
  try {
    const value: unknown = written < 0 ? undefined : JSON.parse(text);
    if (fieldsIn(value) === written) return value;
  } catch {
    // The scan says what is wrong, in the same words in every browser.
  }
  return parseWithScan(text);
}

/** Several times slower than `JSON.parse`, so only for text that has a fault. */
function parseWithScan(text: string): unknown {
  const end = text.trimEnd().length;
  if (end === 0) refuse('The file is empty.');
  const place = (line: number, column: number): string => `line ${line + 1}, column ${column + 1}`;
  const open: Set<string>[] = [];
  const enter = (_offset: number, _length: number, line: number, column: number): void => {
    if (open.push(new Set()) > MAX_NESTING)
      refuse(`the limit is ${MAX_NESTING} levels of nesting.`, place(line, column));
  };
  const leave = (): void => void open.pop();

  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(key, _offset, _length, line, column) {
        // JSON.parse would keep the last and drop the first without a word.
        const keys = open[open.length - 1];
        if (keys.has(key)) refuse(`the field ${quote(key)} is given twice.`, place(line, column));
        keys.add(key);
      },
      onError(code, offset, length, line, column) {
        const cause =
          offset >= end
            ? 'the file stops before the plan ends; it may have been cut short'
            : (SYNTAX_CAUSES[printParseErrorCode(code)] ??
              `${quote(text.slice(offset, offset + length))} is not expected`);
        refuse(`this is not valid JSON: ${cause}.`, place(line, column));
      },
    },
    { disallowComments: true },
  );
  return JSON.parse(text);
}

/** Finds the line of a value or, where it is missing, of the nearest record around it. */
export function lineFinder(text: string): (path: Path) => number | undefined {
  const root = parseTree(text);
  return (path) => {
    for (let depth = path.length; root && depth > 0; depth--) {
      const node = findNodeAtLocation(root, path.slice(0, depth));
      if (node) return text.slice(0, node.offset).split(/\r\n?|\n/).length;
    }
    return undefined;
  };
}
