// Packs sheets into an .xlsx file. Each is made, written and compressed in turn, so a large workbook takes little memory.
import { DAY } from '../../plan/time/wall-time.ts';
import { wallText, type Value } from '../export/schedule-table.ts';
import { cleanText, cutTo, escapeMarkup } from '../export/text.ts';
import { writeZip } from '../export/zip.ts';
import { PLAIN, Styles, type Look } from './styles.ts';

export interface SheetRow {
  values: readonly Value[];
  /** For the whole row, or for each cell. */
  look?: Look | Look[];
}

export interface SheetContent {
  widths: readonly number[];
  rows: readonly SheetRow[];
}

export interface Sheet {
  name: string;
  /** Of a table, whose first row is a header with filter buttons. That stays in view, and is printed on each page. */
  frozenColumns?: number;
  content: () => SheetContent;
}

const MOST_IN_A_CELL = 32_767;
/** 1900-03-01. Excel has no dates before 1900, and counts a leap day in that year. */
const FIRST_DATE = -25_508 * DAY;
const DAYS_BEFORE_1970 = 25_569;

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const PROLOG = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const PAGES =
  '<pageMargins left="0.7" right="0.7" top="0.75" bottom="0.75" header="0.3" footer="0.3"/><pageSetup fitToHeight="0" orientation="landscape"/>';

/** No sheet has more than 26. */
const columnName = (at: number): string => String.fromCharCode(65 + at);

/** What the sheets share: each text and each style is stored once, and a cell has its place. */
class Cells {
  readonly styles = new Styles();
  private readonly texts = new Map<string, number>();

  xmlOf(value: Value, look: Look, name: string): string {
    const start = (format: Parameters<Styles['placeOf']>[1]): string =>
      `<c r="${name}" s="${this.styles.placeOf(look, format)}"`;
    if (value === undefined) return look === PLAIN ? '' : `${start('number')}/>`;
    if (typeof value === 'number') return `${start('number')}><v>${value}</v></c>`;
    if (typeof value === 'object' && value.wall >= FIRST_DATE)
      return `${start(Number.isInteger(value.wall) ? 'minute' : 'second')}><v>${value.wall / DAY + DAYS_BEFORE_1970}</v></c>`;
    const text = typeof value === 'string' ? value : wallText(value);
    if (!this.texts.has(text)) this.texts.set(text, this.texts.size);
    return `${start('text')} t="s"><v>${this.texts.get(text)}</v></c>`;
  }

  *sharedStrings(): Generator<string> {
    yield `${PROLOG}<sst ${MAIN}>`;
    for (const text of this.texts.keys()) {
      // A spreadsheet reads `_x0041_` as the letter A, unless its underscore is spelt in the same way.
      const kept = cutTo(cleanText(text), MOST_IN_A_CELL).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
      yield `<si><t xml:space="preserve">${escapeMarkup(kept)}</t></si>`;
    }
    yield '</sst>';
  }
}

function viewXml(frozen: number | undefined): string {
  if (frozen === undefined) return '<sheetView showGridLines="0" workbookViewId="0"/>';
  const split = frozen > 0 ? `xSplit="${frozen}" activePane="bottomRight"` : 'activePane="bottomLeft"';
  return `<sheetView workbookViewId="0"><pane ${split} ySplit="1" topLeftCell="${columnName(frozen)}2" state="frozen"/></sheetView>`;
}

/** Excel refuses a sheet whose parts are in another order. */
function* sheetParts({ frozenColumns, content }: Sheet, cells: Cells): Generator<string> {
  const { widths, rows } = content();
  const columns = widths.map(
    (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  yield `${PROLOG}<worksheet ${MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`;
  yield `<sheetViews>${viewXml(frozenColumns)}</sheetViews><cols>${columns.join('')}</cols><sheetData>`;
  for (const [row, { values, look = PLAIN }] of rows.entries()) {
    const xml = values.map((value, at) =>
      cells.xmlOf(value, Array.isArray(look) ? look[at] : look, `${columnName(at)}${row + 1}`),
    );
    yield `<row r="${row + 1}">${xml.join('')}</row>`;
  }
  const filter = `<autoFilter ref="A1:${columnName(widths.length - 1)}${rows.length}"/>`;
  yield `</sheetData>${frozenColumns === undefined ? '' : filter}${PAGES}</worksheet>`;
}

function bookXml(sheets: readonly Sheet[]): string {
  const names = sheets.map(
    ({ name }, at) => `<sheet name="${escapeMarkup(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const titles = sheets.flatMap(({ name, frozenColumns }, at) =>
    frozenColumns === undefined
      ? []
      : `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">${escapeMarkup(`'${name.replaceAll("'", "''")}'!$1:$1`)}</definedName>`,
  );
  return `${PROLOG}<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>${names.join('')}</sheets><definedNames>${titles.join('')}</definedNames></workbook>`;
}

function relationshipsXml(parts: readonly { kind: string; path: string }[]): string {
  const all = parts.map(
    ({ kind, path }, at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${kind}" Target="${path}"/>`,
  );
  return `${PROLOG}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${all.join('')}</Relationships>`;
}

export function packWorkbook(sheets: readonly Sheet[]): Uint8Array {
  const cells = new Cells();
  function* styleSheet(): Generator<string> {
    yield `${PROLOG}<styleSheet ${MAIN}>${cells.styles.xml}</styleSheet>`;
  }
  // The texts and the styles are complete only after the last sheet.
  const parts = [
    ...sheets.map((sheet, at) => ({
      kind: 'worksheet',
      path: `worksheets/sheet${at + 1}.xml`,
      content: sheetParts(sheet, cells),
    })),
    { kind: 'sharedStrings', path: 'sharedStrings.xml', content: cells.sharedStrings() },
    { kind: 'styles', path: 'styles.xml', content: styleSheet() },
  ];
  const types = [{ kind: 'sheet.main', path: 'workbook.xml' }, ...parts].map(
    ({ kind, path }) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  return writeZip([
    {
      name: '[Content_Types].xml',
      content: `${PROLOG}<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
    },
    { name: '_rels/.rels', content: relationshipsXml([{ kind: 'officeDocument', path: 'xl/workbook.xml' }]) },
    { name: 'xl/workbook.xml', content: bookXml(sheets) },
    { name: 'xl/_rels/workbook.xml.rels', content: relationshipsXml(parts) },
    ...parts.map(({ path, content }) => ({ name: `xl/${path}`, content })),
  ]);
}
