// A stretch of an .mpp file, and the forms that values take in it. A read past its end refuses the file.
import { DAY, isoDateTime, parseIso } from '../../plan/time/wall-time.ts';
import { guidText } from '../guid.ts';
import { refuseDamaged } from './refusals.ts';

/** The file counts days from this one, and time in tenths of a minute. */
export const EPOCH = parseIso('1983-12-31') as number;
const NOT_SET = 0xffff;

/** Four times what MS Project lets one type. */
const LONGEST_TEXT = 1024;

export class Bytes {
  /** What it is a part of, in a planner's words. */
  readonly subject: string;
  readonly length: number;
  private readonly view: DataView;
  private readonly start: number;

  private constructor(subject: string, view: DataView, start: number, length: number) {
    this.subject = subject;
    this.view = view;
    this.start = start;
    this.length = length;
  }

  static of({ buffer, byteOffset, length }: Uint8Array, subject: string): Bytes {
    return new Bytes(subject, new DataView(buffer), byteOffset, length);
  }

  has(at: number, size: number): boolean {
    return at >= 0 && size >= 0 && at + size <= this.length;
  }

  private place(at: number, size: number): number {
    if (!this.has(at, size)) refuseDamaged(`a part of ${this.subject} is missing`);
    return this.start + at;
  }

  part(at: number, size = this.length - at): Bytes {
    return new Bytes(this.subject, this.view, this.place(at, size), size);
  }

  all(): Uint8Array {
    return new Uint8Array(this.view.buffer, this.start, this.length);
  }

  byte(at = 0): number {
    return this.view.getUint8(this.place(at, 1));
  }

  short(at = 0): number {
    return this.view.getUint16(this.place(at, 2), true);
  }

  int(at = 0): number {
    return this.view.getInt32(this.place(at, 4), true);
  }

  /** Never NaN or infinite. */
  double(at = 0): number {
    const value = this.view.getFloat64(this.place(at, 8), true);
    return Number.isFinite(value) ? value : 0;
  }

  /** UTF-16, up to a zero or the end. */
  text(at = 0): string {
    const end = Math.min(this.length - 1, at + 2 * LONGEST_TEXT);
    const units: number[] = [];
    for (let next = at; next < end && this.short(next) !== 0; next += 2) units.push(this.short(next));
    return String.fromCharCode(...units);
  }

  guid(at = 0): string | undefined {
    const guid = guidText((index) => this.byte(at + index));
    return /[^0-]/.test(guid) ? guid : undefined;
  }

  /** A day with no time, in ISO form. */
  day(at = 0): string | undefined {
    const days = this.short(at);
    return days === NOT_SET ? undefined : isoDateTime(EPOCH + days * DAY);
  }

  /** A time of day and then a day, in ISO form. MS Project shows odd moments in its first days as NA too. */
  date(at = 0): string | undefined {
    const [time, days] = [this.short(at), this.short(at + 2)];
    if (days === NOT_SET || days <= 1 || (days < 100 && time % 10 !== 0)) return undefined;
    return isoDateTime(EPOCH + days * DAY + (time === NOT_SET ? 0 : time / 10));
  }

  /** In ISO form. A duration that is not set is -1. */
  duration(at = 0): string | undefined {
    const tenths = this.int(at);
    if (tenths < 0) return undefined;
    return `PT${Math.floor(tenths / 600)}H${Math.floor(tenths / 10) % 60}M${(tenths % 10) * 6}S`;
  }

  /** One of the numbers from 0 to `highest`. */
  code(highest: number, at = 0): number | undefined {
    const code = this.short(at);
    if (code === NOT_SET) return undefined;
    return code <= highest ? code : refuseDamaged(`a value in ${this.subject} is out of range`);
  }
}
