// XML as planning tools write it: records whose fields are attributes or elements that hold only text.
import { SaxesParser } from 'saxes';
import { refuse } from '../../plan/problems.ts';
import { Notes } from '../notes.ts';

export const MAX_XML_DEPTH = 128;
export const MAX_XML_RECORDS = 5_000_000;
const CHUNK = 256 * 1024;

export interface XmlRecord {
  /** Without its namespace prefix. */
  name: string;
  line: number;
  /** Its attributes, and the text of each child that has neither attributes nor children. */
  fields: Pick<Map<string, string>, 'get' | 'has'> & { set(field: string, text: string): void };
  children: XmlRecord[];
}

export interface XmlOptions {
  /** Elements to pass over, with all that they hold. */
  skip?: ReadonlySet<string>;
  notes?: Notes;
  onProgress?: (fraction: number) => void;
}

export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The name of the root element, from the beginning of a text; undefined when it is not XML. */
export function rootName(head: string): string | undefined {
  const prolog = /\s*(?:<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE\s+([^\s[>]+)|<([\p{L}_][^\s/>]*)[\s/>])/guy;
  for (const [, declared, name = declared] of head.matchAll(prolog)) if (name) return localName(name);
  return undefined;
}

export function declaredEncoding(head: string): string | undefined {
  return /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/.exec(head)?.[1];
}

/** A reference to a control character is then treated like the character itself. */
function withControlsSpeltOut(text: string): string {
  return text.replace(/&#(?:x([\da-f]{1,4})|(\d{1,4}));/gi, (all, hex?: string, decimal?: string) => {
    const code = hex ? parseInt(hex, 16) : Number(decimal);
    return code < 32 && ![9, 10, 13].includes(code) ? String.fromCharCode(code || 32) : all;
  });
}

/** Throws a `PlanError` for XML that is broken, cut short, past a limit, or defines entities. */
export function readXml(source: string, { skip, notes, onProgress }: XmlOptions = {}): XmlRecord {
  const text = withControlsSpeltOut(source.trimStart());
  const linesBefore = source.slice(0, source.search(/\S|$/)).split('\n').length - 1;
  const parser = new SaxesParser();
  const line = (): number => parser.line + linesBefore;
  const document: XmlRecord = { name: '', line: 0, fields: new Map(), children: [] };
  // An element gets a record only once it shows itself to be more than a field.
  const open: { name: string; line: number; record?: XmlRecord }[] = [
    { name: '', line: 0, record: document },
  ];
  let [content, skipping, records, hasOddCharacter, lastClosed] = ['', 0, 0, false, ''];

  const fail = (cause: string, name = open[open.length - 1].name): never =>
    refuse(cause, `line ${line()}${name && `, in <${name}>`}`);

  function recordAt(depth: number): XmlRecord {
    const element = open[depth];
    if (element.record) return element.record;
    if (++records > MAX_XML_RECORDS) fail(`the limit is ${MAX_XML_RECORDS.toLocaleString('en')} records.`);
    element.record = { name: element.name, line: element.line, fields: new Map(), children: [] };
    open[depth - 1].record?.children.push(element.record);
    return element.record;
  }

  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY')) fail('the file defines XML entities, which Leeway does not expand.');
  });
  parser.on('opentag', (tag) => {
    const name = localName(tag.name);
    if (open.length + skipping > MAX_XML_DEPTH) fail(`the limit is ${MAX_XML_DEPTH} levels of elements.`);
    if (skipping > 0 || skip?.has(name)) return void skipping++;
    recordAt(open.length - 1);
    const depth = open.push({ name, line: line() }) - 1;
    if (depth === 1) recordAt(depth);
    for (const key in tag.attributes)
      if (!/^(xmlns|xml:|xsi:)/.test(key)) recordAt(depth).fields.set(key, tag.attributes[key]);
    content = '';
  });
  const addText = (part: string): void => void (skipping === 0 && (content += part));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    if (skipping > 0) return void skipping--;
    const { name, record } = open[open.length - 1];
    open.pop();
    if (!record) open[open.length - 1].record?.fields.set(name, content);
    [content, lastClosed] = ['', name];
  });
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, '');
    if (cause === 'unexpected close tag.')
      fail('this element is not closed by a tag of its own name.', lastClosed);
    if (cause === 'undefined entity.')
      fail('this uses an entity that XML does not define. Write "&" as "&amp;".');
    if (cause !== 'disallowed character.') fail(`this is not well-formed XML: ${cause}`);
    // MS Project copies control characters from pasted text into its files.
    if (!hasOddCharacter)
      notes?.add(
        'control-character',
        'the text holds a control character, which XML does not allow.',
        `line ${line()}`,
      );
    hasOddCharacter = true;
  });

  for (let at = 0; at < text.length; at += CHUNK) {
    parser.write(text.slice(at, at + CHUNK));
    onProgress?.(Math.min(1, (at + CHUNK) / text.length));
  }
  if (open.length > 1 || document.children.length === 0)
    fail('the file ends here, before its elements are closed. It is cut short, or has a bare "&" or "<!--".');
  parser.close();
  return document.children[0];
}

/** The records at the end of a path of names below a record. */
export function recordsAt(record: XmlRecord, ...path: string[]): XmlRecord[] {
  return path.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
    [record],
  );
}
