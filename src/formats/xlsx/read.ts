// The cells of a workbook. The libraries for this are asynchronous, and drop the indents and formats that a plan needs.
import { refuse } from '../../plan/problems.ts';
import type { ImportOptions } from '../imported.ts';
import type { InputFile } from '../input-file.ts';
import { reportCellsRead, type Cells } from '../tables/read-table.ts';
import { MAX_CELLS, MAX_COLUMNS, MAX_ROWS, NO_RESULT, type Sheet } from '../tables/sheet.ts';
import { numberWriter, type NumberWriter } from './number-format.ts';
import { listZip, partName, refuseDamaged, unpack, visitXml, type Part } from './zip.ts';

const NO_CELLS: string[] = [];

interface Style {
  write: NumberWriter;
  indent: number;
}

interface Shared {
  strings: string[];
  styles: Style[];
  plain: Style;
  count: (cells: number) => void;
  onPiece: (byteCount: number) => void;
}

const isOn = (value: string | undefined): boolean => value === '1' || value === 'true';

/** Control characters are stored as `_x000D_`. */
function unescaped(text: string): string {
  if (!text.includes('_x') && !text.includes('\r')) return text;
  const character = (_: string, code: string): string => String.fromCharCode(parseInt(code, 16));
  return text.replace(/_x([\da-f]{4})_/gi, character).replace(/\r\n?/g, '\n');
}

function readStrings(part: Part | undefined, onPiece: Shared['onPiece']): string[] {
  const strings: string[] = [];
  let [text, isPhonetic] = ['', false];
  visitXml(part, {
    onPiece,
    open(name) {
      if (name === 'si') text = '';
      else if (name === 'rPh') isPhonetic = true;
    },
    close(name, own) {
      if (name === 't' && !isPhonetic) text += own;
      else if (name === 'rPh') isPhonetic = false;
      else if (name === 'si') strings.push(unescaped(text));
    },
  });
  return strings;
}

function readStyles(part: Part | undefined, system: 1900 | 1904): Style[] {
  const codes = new Map<string | undefined, string | undefined>();
  const styles: Style[] = [];
  let list = '';
  visitXml(part, {
    open(name, { numFmtId = '0', formatCode, indent = '0' }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (list === 'numFmts') codes.set(numFmtId, formatCode?.slice(0, 255));
      else if (list === 'cellXfs' && name === 'xf')
        styles.push({ write: numberWriter(Number(numFmtId), codes.get(numFmtId), system), indent: 0 });
      else if (list === 'cellXfs' && name === 'alignment') styles[styles.length - 1].indent = Number(indent);
    },
    close(name) {
      if (name === list) list = '';
    },
  });
  return styles;
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function valueText(type: string, value: string, style: Style, strings: string[]): string {
  if (type === 's') return strings[Number(value)] ?? refuseDamaged();
  if (type === 'b') return isOn(value) ? 'TRUE' : 'FALSE';
  // A Strict workbook spells out its dates. A time alone, or on day 0, may be a duration.
  if (type === 'd') return value.replace(/^(?:1899-12-3[01])?T?(\d+:[\d:]+)[.\dZ]*$/, '$1');
  return type === 'n' && Number.isFinite(Number(value)) ? style.write(Number(value)) : unescaped(value);
}

function readCells(part: Part, { strings, styles, plain, count, onPiece }: Shared): Sheet {
  const rows: string[][] = [];
  const [indents, outlineLevels] = [new Map<number, number>(), new Map<number, number>()];
  const hiddenRows = new Set<number>();
  const merges: Sheet['merges'] = [];
  let [row, column, type, style, hasFormula, isPhonetic] = [-1, -1, 'n', plain, false, false];
  let value: string | undefined;
  let isSummaryBelow = true;

  function store(): void {
    const isMissing = hasFormula && (value === undefined || (value === '' && type !== 'str'));
    const text = isMissing ? NO_RESULT : value ? valueText(type, value, style, strings) : '';
    if (text === '') return;
    if (!(row >= 0 && row < MAX_ROWS && column >= 0 && column < MAX_COLUMNS)) refuseDamaged();
    count(Math.max(0, row - rows.length) + Math.max(1, column + 1 - (rows[row]?.length ?? 0)));
    while (rows.length <= row) rows.push(NO_CELLS);
    const cells = rows[row] === NO_CELLS ? (rows[row] = []) : rows[row];
    while (cells.length < column) cells.push('');
    cells[column] = text;
    // Templates indent whole columns for looks, so it is the deepest cell that shows a row's level.
    if (style.indent > 0 && type !== 'n') indents.set(row, Math.max(style.indent, indents.get(row) ?? 0));
  }

  visitXml(part, {
    onPiece,
    open(name, attributes) {
      if (name === 'c') {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        type = attributes.t ?? 'n';
        style = styles[Number(attributes.s ?? 0)] ?? plain;
        value = undefined;
        hasFormula = false;
      } else if (name === 'row') {
        [row, column] = [attributes.r ? Number(attributes.r) - 1 : row + 1, -1];
        if (Number(attributes.outlineLevel) > 0) outlineLevels.set(row, Number(attributes.outlineLevel));
        if (isOn(attributes.hidden)) hiddenRows.add(row);
      } else if (name === 'mergeCell') {
        const [, letters, first, last] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(attributes.ref ?? '') ?? [];
        if (+last > +first) merges.push({ column: columnOf(letters), first: +first - 1, last: +last - 1 });
      } else if (name === 'f') hasFormula = true;
      else if (name === 'outlinePr') isSummaryBelow = isOn(attributes.summaryBelow ?? '1');
      else if (name === 'rPh') isPhonetic = true;
    },
    close(name, text) {
      if (name === 'v') value = text;
      else if (name === 'c') store();
      else if (name === 't' && !isPhonetic) value = (value ?? '') + text;
      else if (name === 'rPh') isPhonetic = false;
    },
  });
  return { rows, indents, outlineLevels, isSummaryBelow, hiddenRows, merges };
}

/** The package's list of content types names its main part. A file without that list has it in the usual place. */
export function workbookPart({ bytes, zipped }: InputFile): string | undefined {
  let main = zipped?.find((path) => /^xl\/workbook\d*\.xml$/.test(path));
  const types = new Map(zipped ? [...listZip(bytes)].filter(([name]) => name === '[content_types].xml') : []);
  for (const part of types.size > 0 ? unpack(bytes, types).values() : [])
    visitXml(part, {
      open(_, { PartName = '', ContentType = '' }) {
        if (/(?:spreadsheetml|ms-excel).*\.main\+xml$/.test(ContentType)) main = partName(PartName) || main;
      },
    });
  return main;
}

export function readXlsx(file: InputFile, options: ImportOptions): Cells {
  const [, folder, main] = /^(.*\/|)(.*)$/s.exec(workbookPart(file) ?? '') ?? [];
  const isRead = (name: string): boolean =>
    /\.(?:xml|rels)$/.test(name) && !/calcchain|pivot|drawings\/|externallinks\//.test(name);
  const sizes = new Map([...listZip(file.bytes)].filter(([name]) => isRead(name)));
  const parts = unpack(file.bytes, sizes);

  const targets = new Map<string | undefined, Part | undefined>();
  visitXml(parts.get(`${folder}_rels/${main}.rels`), {
    open(_, { Id, Type = '', Target = '' }) {
      const path = Target.startsWith('/') ? Target : (folder + Target).replace(/[^/]+\/\.\.\/|\.\//g, '');
      const [part, kind] = [parts.get(partName(path)), Type.slice(Type.lastIndexOf('/') + 1)];
      if (kind === 'worksheet' && !part) refuseDamaged();
      targets.set(kind === 'worksheet' ? Id : kind, part);
    },
  });

  let system: 1900 | 1904 = 1900;
  const listedSheets = new Map<Part, Pick<Sheet, 'name' | 'isHidden'>>();
  visitXml(parts.get(folder + main) ?? refuseDamaged(), {
    open(name, attributes) {
      if (name === 'workbookPr' && isOn(attributes.date1904)) system = 1904;
      if (name !== 'sheet') return;
      const part = targets.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
      const isHidden = (attributes.state ?? 'visible') !== 'visible';
      if (part) listedSheets.set(part, { name: attributes.name ?? '', isHidden });
    },
  });
  if (listedSheets.size === 0) refuse('The workbook has no sheet with cells.');

  const total = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  let [bytesRead, cellCount] = [0, 0];
  const onPiece = (byteCount: number): void => reportCellsRead(options, (bytesRead += byteCount) / total);
  const shared: Shared = {
    onPiece,
    strings: readStrings(targets.get('sharedStrings') ?? parts.get('xl/sharedstrings.xml'), onPiece),
    styles: readStyles(targets.get('styles') ?? parts.get('xl/styles.xml'), system),
    plain: { write: numberWriter(0, undefined, system), indent: 0 },
    count(cells) {
      if ((cellCount += cells) > MAX_CELLS)
        refuse(`The workbook has more than the limit of ${MAX_CELLS.toLocaleString('en')} cells.`);
    },
  };
  const sheets = [...listedSheets].map(([part, about]) => ({ ...about, ...readCells(part, shared) }));
  return { sheets, notes: [], choices: {} };
}
