// Writing the format's elements, and what a reader will find in each.
import type { Plan } from '../../plan/plan.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { isoDateTime } from '../../plan/time/wall-time.ts';
import type { Edge, WorkingTime } from '../../plan/time/working-time.ts';
import { DEFAULT_START } from '../projects/time-converter.ts';
import { LEEWAY_DATA_FIELDS } from './codes.ts';
import { NOTE_MARK, type LeewayData } from './leeway-data.ts';
import { writableCalendar } from './writable-calendar.ts';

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

export function dateText(wall: number): string {
  return isoDateTime(wall).replace(/T\d\d:\d\d$/, '$&:00');
}

/** The plan's times as MS Project keeps them: dates to the minute, and durations to a tenth of one. */
export class WrittenTimes {
  readonly calendar: NonNullable<Plan['calendar']>;
  private readonly dates: WorkingTime;

  constructor({ unit, calendar = { start: DEFAULT_START } }: Plan) {
    this.calendar = writableCalendar(calendar);
    this.dates = clockOf({ unit, calendar: this.calendar }).dates as WorkingTime;
  }

  private wallAt(time: number, edge: Edge): number {
    const { dates } = this;
    return dates.wallAt(Math.round(time * dates.unitMinutes) / dates.unitMinutes, edge);
  }

  date(time: number | undefined, edge: Edge): string | undefined {
    return time === undefined ? undefined : dateText(this.wallAt(time, edge));
  }

  /** A milestone is dated as the work before it ends, not on the morning after. */
  startDate(start: number, finish: number | undefined): string | undefined {
    return this.date(start, this.dateAsRead(start) === this.dateAsRead(finish) ? 'finish' : 'start');
  }

  /** The time that a reader finds in the date. */
  dateAsRead(time: number | undefined): number | undefined {
    return time === undefined ? undefined : this.dates.timeAt(this.wallAt(time, 'start'));
  }

  tenths(span: number): number {
    return Math.round(span * this.dates.unitMinutes * 10) + 0;
  }

  duration(span: number): string {
    const tenths = this.tenths(span);
    return `PT${Math.floor(tenths / 600)}H${Math.floor(tenths / 10) % 60}M${(tenths % 10) * 6}S`;
  }

  spanAsRead(span: number): number {
    return this.tenths(span) / 10 / this.dates.unitMinutes;
  }
}
