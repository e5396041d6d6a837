// Writing the format's elements.
import { isoDateTime } from '../../plan/time/wall-time.ts';
import type { XmlRecord } from '../text/xml.ts';
import { LEEWAY_DATA_FIELDS } from './codes.ts';
import { NOTE_MARK, type LeewayData } from './leeway-data.ts';

/** The most characters that MS Project keeps in a name or a text column. */
const LONGEST_TEXT = 255;

export type Value = string | number | boolean | undefined | Content | Iterable<Content>;
/** Elements in order. A list repeats its element, and undefined leaves it out. */
export interface Content {
  [name: string]: Value;
}

/** A list whose items are made anew on each pass, so that a large plan's rows are never all in memory. */
export function mapLazily<T, U>(items: Iterable<T>, make: (item: T) => U): Iterable<U> {
  return {
    *[Symbol.iterator]() {
      for (const item of items) yield make(item);
    },
  };
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** In characters. */
const PART = 64 * 1024;

const isList = (value: Value): value is Iterable<Content> =>
  typeof value === 'object' && Symbol.iterator in value;

function elementXml(name: string, value: Value, indent: string): string {
  if (value === undefined) return '';
  let xml = '';
  if (isList(value)) {
    for (const each of value) xml += elementXml(name, each, indent);
    return xml;
  }
  if (typeof value === 'object') {
    for (const key in value) xml += elementXml(key, value[key], `${indent}\t`);
    return `${indent}<${name}>\n${xml}${indent}</${name}>\n`;
  }
  const text = typeof value === 'string' ? value.replace(/[&<>]/g, (sign) => ESCAPES[sign]) : Number(value);
  return `${indent}<${name}>${text}</${name}>\n`;
}

/** The file's text, part by part. Its long lists, such as the tasks, lie two levels down. */
export function* documentParts(project: Content): Generator<string> {
  let xml =
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<Project xmlns="http://schemas.microsoft.com/project">\n';
  for (const [name, value] of Object.entries(project)) {
    if (typeof value !== 'object') {
      xml += elementXml(name, value, '\t');
      continue;
    }
    xml += `\t<${name}>\n`;
    for (const [key, list] of Object.entries(value as Record<string, Iterable<Content>>))
      for (const each of list) {
        xml += elementXml(key, each, '\t\t');
        if (xml.length < PART) continue;
        yield xml;
        xml = '';
      }
    xml += `\t</${name}>\n`;
  }
  yield `${xml}</Project>\n`;
}

const NO_CHILDREN: XmlRecord[] = [];

/** It reads its fields from the elements, since a copy of each row would double the memory of an export. */
class ContentRecord implements XmlRecord {
  readonly name: string;
  readonly line = 0;
  children: XmlRecord[];
  private readonly content: Content;

  constructor(name: string, content: Content) {
    const children: XmlRecord[] = [];
    for (const key in content) {
      const value = content[key];
      if (typeof value === 'object')
        for (const each of isList(value) ? value : [value]) children.push(new ContentRecord(key, each));
    }
    this.name = name;
    this.content = content;
    this.children = children.length > 0 ? children.slice() : NO_CHILDREN;
  }

  get fields(): this {
    return this;
  }

  get(field: string): string | undefined {
    const value = this.content[field];
    if (typeof value === 'string') return value;
    return typeof value === 'object' || value === undefined ? undefined : String(Number(value));
  }

  has(field: string): boolean {
    return this.get(field) !== undefined;
  }

  set(field: string, text: string): void {
    this.content[field] = text;
  }
}

/** The elements as the XML reader would give them. */
export function recordOf(name: string, content: Content): XmlRecord {
  return new ContentRecord(name, content);
}

/** Control characters, line breaks, halves of pairs, and the two characters that XML bars. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu;

/** One line of at most the length that MS Project keeps; undefined when blank. */
export function plainText(text: string | undefined): string | undefined {
  return text?.slice(0, LONGEST_TEXT).replace(UNWRITABLE, ' ').trim() || undefined;
}

/** An .mpp keeps its notes in the code page of their font. */
const NOT_ASCII = /[^ -~]/g;

const jsonEscape = (sign: string): string => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Leeway's data goes in a text column where it fits, and otherwise in the notes. */
export function leewayDataElements(
  data: LeewayData,
  kind: keyof typeof LEEWAY_DATA_FIELDS | 'Project',
  remarks: readonly (string | undefined)[] = [],
): { Notes?: string; ExtendedAttribute?: Content } {
  const json = JSON.stringify(data).replace(UNWRITABLE, jsonEscape);
  const fits = kind !== 'Project' && json.length <= LONGEST_TEXT;
  return {
    Notes:
      [...remarks.map(plainText), ...(fits ? [] : [NOTE_MARK + json.replace(NOT_ASCII, jsonEscape)])]
        .filter(Boolean)
        .join('\n') || undefined,
    ExtendedAttribute: fits ? { FieldID: LEEWAY_DATA_FIELDS[kind], Value: json } : undefined,
  };
}

export function dateText(wall: number | undefined): string | undefined {
  return wall === undefined ? wall : `${isoDateTime(Math.round(wall))}:00`;
}
