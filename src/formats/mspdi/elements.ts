// Writing the format's elements.
import { isoDateTime } from '../../plan/time/wall-time.ts';
import type { XmlRecord } from '../text/xml.ts';
import { LEEWAY_DATA_FIELDS } from './codes.ts';
import { NOTE_MARK, type LeewayData } from './leeway-data.ts';

/** The most characters that MS Project keeps in a name or a text column. */
const LONGEST_TEXT = 255;

export type Value = string | number | boolean | undefined | Content | Content[];
/** Elements in order. A list repeats its element, and undefined leaves it out. */
export interface Content {
  [name: string]: Value;
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

export function xmlOf(content: Content, indent: string): string {
  let xml = '';
  for (const name in content) {
    const value = content[name];
    for (const each of Array.isArray(value) ? value : value === undefined ? [] : [value]) {
      const inside =
        typeof each === 'object'
          ? `\n${xmlOf(each, `${indent}\t`)}${indent}`
          : typeof each === 'string'
            ? each.replace(/[&<>]/g, (sign) => ESCAPES[sign])
            : Number(each);
      xml += `${indent}<${name}>${inside}</${name}>\n`;
    }
  }
  return xml;
}

/** The elements as the XML reader would give them. */
export function recordOf(name: string, content: Content): XmlRecord {
  const record: XmlRecord = { name, line: 0, fields: new Map(), children: [] };
  for (const key in content) {
    const value = content[key];
    if (typeof value === 'object')
      for (const each of [value].flat()) record.children.push(recordOf(key, each));
    else if (value !== undefined)
      record.fields.set(key, typeof value === 'string' ? value : String(Number(value)));
  }
  return record;
}

/** Control characters, line breaks, halves of pairs, and the two characters that XML bars. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu;

/** One line of at most the length that MS Project keeps; undefined when blank. */
export function plainText(text: string | undefined): string | undefined {
  return text?.slice(0, LONGEST_TEXT).replace(UNWRITABLE, ' ').trim() || undefined;
}

/** Leeway's data goes in a text column where it fits, and otherwise in the notes. */
export function leewayDataElements(
  data: LeewayData,
  kind: keyof typeof LEEWAY_DATA_FIELDS | 'Project',
  remarks: readonly (string | undefined)[] = [],
): { Notes?: string; ExtendedAttribute?: Content } {
  const json = JSON.stringify(data).replace(
    UNWRITABLE,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const fits = kind !== 'Project' && json.length <= LONGEST_TEXT;
  return {
    Notes:
      [...remarks.map(plainText), ...(fits ? [] : [NOTE_MARK + json])].filter(Boolean).join('\n') ||
      undefined,
    ExtendedAttribute: fits ? { FieldID: LEEWAY_DATA_FIELDS[kind], Value: json } : undefined,
  };
}

export function dateText(wall: number | undefined): string | undefined {
  return wall === undefined ? wall : isoDateTime(Math.round(wall)).replace(/T\d\d:\d\d$/, '$&:00');
}
