// iCalendar (RFC 5545). An event runs from a task's first start to the time by which it is surely done.
import { emptyPlan, type Plan } from '../../plan/plan.ts';
import { planName } from '../../plan/text.ts';
import { isoDateTime } from '../../plan/time/wall-time.ts';
import { windowDates, windowSentence } from '../../plan/time/window-text.ts';
import { capacityWaits, readingNote, reportOf, type Report, type Row } from '../export/report.ts';
import { calendarName, factSentence, lateness, spanInWords } from '../export/row-text.ts';
import type { ExportedSchedule, ExportOptions } from '../export/schedule.ts';
import { cleanText, oneLine } from '../export/text.ts';
import { distinctFileNames } from '../file-name.ts';

export interface CalendarOptions extends ExportOptions {
  /** When the file is made, in milliseconds since 1970; now when absent. Later files replace earlier ones. */
  madeAt?: number;
}

export const NEEDS_DATES = 'This plan has no dates to put in a calendar. Give it a start date first.';

const MOST_OCTETS = 75;
const FIRST_SEQUENCE_AT = Date.UTC(2025, 0, 1);

/** Section 3.1: lines are counted in octets of UTF-8, and never broken inside a character. */
function folded(line: string): string {
  let [text, octets] = ['', 0];
  for (const character of line) {
    const code = character.codePointAt(0) as number;
    const size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    if (octets + size > MOST_OCTETS) [text, octets] = [`${text}\r\n `, 1];
    text += character;
    octets += size;
  }
  return `${text}\r\n`;
}

/** Section 3.3.11. */
function escaped(text: string): string {
  return cleanText(text)
    .replace(/[\\;,]/g, '\\$&')
    .replaceAll('\n', '\\n');
}

/** With no zone, which section 3.3.5 calls floating: 08:00 is 08:00 wherever it is read. */
function floating(wall: number): string {
  return isoDateTime(wall).replace(/[-:]/g, '').padEnd(15, '0');
}

/** FNV-1a in 64 bits. Calendar programs remember the UIDs made with it, so it must stay as it is. */
function hashOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let at = 0; at < text.length; at++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(at))) * 0x100000001b3n);
  return hash.toString(16).padStart(16, '0');
}

/**
 * The text by which calendar programs know a plan from one export to the next: its `uid`, or else its name.
 * A crew's part goes by the whole plan, so that it updates the same events. Undefined when there is neither.
 */
function identityOf(plan: Plan): string | undefined {
  if (typeof plan.uid === 'string' && plan.uid !== '') return plan.uid;
  const name = plan.partOf?.name ?? planName(plan);
  return name === emptyPlan().name ? undefined : name;
}

/** With no identity, a plan has only its start date and its tasks' names to tell it from other such plans. */
function eventUid(plan: Plan, { id, name }: Row): string {
  const identity = identityOf(plan) ?? JSON.stringify([plan.calendar?.start, name]);
  return `${hashOf(identity)}-${hashOf(id)}@leeway`;
}

export function noteOnMissingUid(plan: Plan): string | undefined {
  if (identityOf(plan) === plan.uid && plan.uid !== undefined) return undefined;
  return identityOf(plan) === undefined
    ? 'This plan has no name and no "uid", so a new start date or task name will make new events. Give it either to keep them.'
    : 'This plan has no "uid", so calendar programs know it by its name. Give each plan of the same name a "uid" of its own.';
}

function calendarWriter(report: Report, madeAt = Date.now()): (name: string, rows: readonly Row[]) => string {
  const { plan, clock, title } = report;
  if (!clock.dates) throw new Error(NEEDS_DATES);
  const waitsOf = capacityWaits(report);
  const stamp = `${floating(Math.floor(madeAt / 1000) / 60)}Z`;
  // Calendar programs take an event again only if its sequence has risen, and a plan counts no revisions.
  const sequence = Math.max(0, Math.floor((madeAt - FIRST_SEQUENCE_AT) / 10_000));

  function event(row: Row): string[] {
    const [start, , end] = windowDates(clock, row).map(floating);
    const waits = waitsOf(row.id);
    const description = [
      factSentence(plan, row.task, row) ?? windowSentence(clock, row, row.status && row.task),
      row.duration > 0 &&
        `Takes ${spanInWords(plan, row.task, (own) => own.exactSpan(row.duration))}.${calendarName(plan, row.task) ? '' : ` ${readingNote(clock)}`}`,
      lateness(row),
      waits && `Waits for capacity after ${waits}.`,
      `${title}, ${row.look.name}, task ${row.id}`,
    ];
    return [
      'BEGIN:VEVENT',
      `UID:${eventUid(plan, row)}`,
      `DTSTAMP:${stamp}`,
      `SEQUENCE:${sequence}`,
      `DTSTART:${start}`,
      // An end must be later than its start, so a milestone has none.
      ...(end > start ? [`DTEND:${end}`] : []),
      `SUMMARY:${escaped(oneLine(row.name))}`,
      `DESCRIPTION:${escaped(description.filter(Boolean).join('\n'))}`,
      `CATEGORIES:${escaped(oneLine(row.look.name))}`,
      // The crew is not busy for all of a window.
      'TRANSP:TRANSPARENT',
      'END:VEVENT',
    ];
  }

  return (name, rows) =>
    [
      'BEGIN:VCALENDAR',
      'VERSION:2.0',
      'PRODID:-//Leeway//Leeway planner//EN',
      'CALSCALE:GREGORIAN',
      `X-WR-CALNAME:${escaped(oneLine(name))}`,
      ...rows.flatMap(event),
      'END:VCALENDAR',
    ]
      .map(folded)
      .join('');
}

function requireTasks(report: Report): Report {
  // The standard allows no calendar without a component.
  if (report.rows.length === 0) throw new Error('There are no tasks to put in a calendar.');
  return report;
}

/** One calendar with all the tasks, or with those in `only`. */
export function writeCalendar(plan: Plan, schedule: ExportedSchedule, options: CalendarOptions = {}): string {
  const report = requireTasks(reportOf(plan, schedule, options));
  const { title, lanes, rows } = report;
  const name = lanes.length === 1 && options.only ? `${title}: ${lanes[0].name}` : title;
  return calendarWriter(report, options.madeAt)(name, rows);
}

/** A calendar for each crew that has tasks, with a file name. */
export function writeCrewCalendars(
  plan: Plan,
  schedule: ExportedSchedule,
  options: CalendarOptions = {},
): { crew: string | null; name: string; content: string }[] {
  const report = requireTasks(reportOf(plan, schedule, options));
  const write = calendarWriter(report, options.madeAt);
  const names = distinctFileNames(
    report.lanes.map(({ name }) => name),
    'ics',
  );
  return report.lanes.map(({ id, name, rows }, at) => ({
    crew: id,
    name: names[at],
    content: write(`${report.title}: ${name}`, rows),
  }));
}
