// The cell styles of a workbook. A cell names its style by its place in one list.
export interface Look {
  isBold?: boolean;
  isLarge?: boolean;
  isShaded?: boolean;
  border?: 'top' | 'bottom';
  align?: 'left' | 'center';
}

const DATE = 'ddd d mmm yyyy hh:mm';

/** The ids below 164 are Excel's own. */
const FORMATS = { number: 0, text: 49, minute: 164, second: 165 };
export type CellFormat = keyof typeof FORMATS;

const font = (look: string): string => `<font>${look}<name val="Calibri"/><family val="2"/></font>`;
const border = (top = '<top/>', bottom = '<bottom/>'): string =>
  `<border><left/><right/>${top}${bottom}<diagonal/></border>`;

const list = (name: string, items: readonly string[]): string =>
  `<${name} count="${items.length}">${items.join('')}</${name}>`;

function styleXml({ isBold, isLarge, isShaded, border, align }: Look, format: CellFormat): string {
  const parts = {
    numFmt: FORMATS[format],
    font: isLarge ? 2 : isBold ? 1 : 0,
    fill: isShaded ? 2 : 0,
    border: [undefined, 'top', 'bottom'].indexOf(border),
  };
  const ids = Object.entries(parts).map(([part, id]) => `${part}Id="${id}"`);
  const applied = ['NumberFormat', 'Font', 'Fill', 'Border', 'Alignment'].map((part) => `apply${part}="1"`);
  return `<xf ${[...ids, 'xfId="0"', ...applied].join(' ')}>${align ? `<alignment horizontal="${align}"/>` : ''}</xf>`;
}

export const PLAIN: Look = {};

export class Styles {
  private readonly all = [styleXml(PLAIN, 'number')];
  private readonly places = new Map<Look, Partial<Record<CellFormat, number>>>();

  placeOf(look: Look, format: CellFormat): number {
    const known = this.places.get(look) ?? {};
    if (known[format] === undefined) {
      const xml = styleXml(look, format);
      known[format] = this.all.includes(xml) ? this.all.indexOf(xml) : this.all.push(xml) - 1;
      this.places.set(look, known);
    }
    return known[format];
  }

  /** What goes inside the `styleSheet`. Its first two fills must be these. */
  get xml(): string {
    return [
      list('numFmts', [
        `<numFmt numFmtId="${FORMATS.minute}" formatCode="${DATE}"/>`,
        `<numFmt numFmtId="${FORMATS.second}" formatCode="${DATE}:ss"/>`,
      ]),
      list('fonts', ['<sz val="12"/>', '<b/><sz val="12"/>', '<b/><sz val="16"/>'].map(font)),
      list('fills', [
        '<fill><patternFill patternType="none"/></fill>',
        '<fill><patternFill patternType="gray125"/></fill>',
        '<fill><patternFill patternType="solid"><fgColor rgb="FFF0F1F4"/></patternFill></fill>',
      ]),
      list('borders', [border(), border('<top style="thin"/>'), border(undefined, '<bottom style="thin"/>')]),
      list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list('cellXfs', this.all),
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    ].join('');
  }
}
