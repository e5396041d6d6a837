// What a file says of itself, found by plain text search so that no fault in a reader can hide in it.
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';

/** What the tool worked out for a task that has not started. */
export interface Answer {
  /** The earliest start, such as `2027-03-01T08:00`, where the file has it. */
  start?: string;
  floatHours: number;
}

export interface Facts {
  /** Of a file with several. */
  project?: string;
  tasks: number;
  links: number;
  tool?: 'Primavera XER' | 'Primavera XML' | 'MS Project';
  /** By task id. */
  answers?: Map<string, Answer>;
  /** Why the stored dates, or only the stored floats, are no reference. */
  doubt?: { about: 'dates' | 'floats'; reason: string };
  remark?: string;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const toMinute = (date: string): string | undefined => date.slice(0, 16).replace(' ', 'T') || undefined;
const blocks = (xml: string, name: string): string[] =>
  xml.match(new RegExp(`<${name}>[^]*?</${name}>`, 'g')) ?? [];
const field = (xml: string, name: string): string => new RegExp(`<${name}>([^<]*)`).exec(xml)?.[1] ?? '';

function psplib(text: string): Facts[] {
  const rows =
    text
      .split('PRECEDENCE RELATIONS')[1]
      .split('*')[0]
      .match(/^ *\d.*/gm) ?? [];
  return [
    {
      tasks: Number(/jobs \(.*?(\d+)/.exec(text)?.[1]),
      links: sum(rows.map((row) => Number(row.trim().split(/\s+/)[2]))),
    },
  ];
}

/** Every number that is no count, capacity, duration or demand is a successor. */
function patterson(text: string): Facts[] {
  const numbers = text.trim().split(/\s+/).map(Number);
  const [jobs, resources] = numbers;
  return [{ tasks: jobs, links: numbers.length - 2 - resources - jobs * (resources + 2) }];
}

function proGenMax(text: string): Facts[] {
  return [{ tasks: parseInt(text) + 2, links: count(text, /\[/g) }];
}

function ganttProject(text: string): Facts[] {
  const marks = (text.match(/<task\s[^>]*>|<\/task>/g) ?? []).map((tag) =>
    tag === '</task>' ? ')' : tag.endsWith('/>') ? '()' : '(',
  );
  return [{ tasks: count(marks.join(''), /\(\)/g), links: count(text, /<depend\s/g) }];
}

/**
 * Every task that nothing waits for has its late finish where the project ends, or just before on its calendar.
 * If not, the file was saved before its floats were worked out again.
 */
function hasStaleFloats(text: string, tasks: readonly string[]): boolean {
  const awaited = new Set(blocks(text, 'PredecessorLink').map((link) => field(link, 'PredecessorUID')));
  const assigned = new Set(
    blocks(text, 'Assignment').flatMap((each) =>
      Number(field(each, 'ResourceUID')) > 0 ? field(each, 'TaskUID') : [],
    ),
  );
  const open = tasks.filter(
    (row) =>
      !awaited.has(field(row, 'UID')) &&
      field(row, 'LateFinish') &&
      field(row, 'OutlineLevel') === '1' &&
      field(row, 'ConstraintType') === '0' &&
      !field(row, 'Deadline'),
  );
  const daysBefore = (row: string): number =>
    (Date.parse(`${field(text, 'FinishDate')}Z`) - Date.parse(`${field(row, 'LateFinish')}Z`)) / 86_400_000;
  const alike = open.filter(
    (row) =>
      !assigned.has(field(row, 'UID')) &&
      field(row, 'CalendarUID') === '-1' &&
      Number(field(row, 'DurationFormat')) % 2 === 1 &&
      field(row, 'Milestone') !== '1',
  );
  return (
    open.some((row) => daysBefore(row) < 0 || daysBefore(row) > 14) || new Set(alike.map(daysBefore)).size > 1
  );
}

function msProject(text: string): Facts[] {
  const tasks = blocks(text, 'Task').filter(
    (row) => field(row, 'IsNull') !== '1' && field(row, 'Summary') !== '1' && field(row, 'UID') !== '0',
  );
  const scheduled = tasks.filter(
    (row) =>
      field(row, 'TotalSlack') &&
      !field(row, 'ActualStart') &&
      field(row, 'Manual') !== '1' &&
      field(row, 'Active') !== '0',
  );
  const slackOf = (row: string): number => Number(field(row, 'TotalSlack'));
  const minutes =
    (Date.parse(`${field(text, 'FinishDate')}Z`) - Date.parse(`${field(text, 'StartDate')}Z`)) / 60_000;
  // ProjectLibre does not keep to tenths of a minute, which shows in a slack longer than the project.
  const isInThousandths =
    !text.includes('<LateStart>') && scheduled.some((row) => slackOf(row) / 10 > minutes);
  const answerOf = (row: string): Answer => ({
    start: toMinute(field(row, 'EarlyStart') || field(row, 'Start')),
    floatHours: slackOf(row) / (isInThousandths ? 60_000 : 600),
  });
  return [
    {
      tasks: tasks.length,
      links: count(text, /<PredecessorLink>/g),
      tool: 'MS Project',
      answers: new Map(scheduled.map((row) => [field(row, 'ID'), answerOf(row)])),
      doubt: hasStaleFloats(text, scheduled)
        ? { about: 'floats', reason: 'its late finishes disagree on when the project ends' }
        : undefined,
      remark: isInThousandths ? 'slack stored in thousandths of a minute' : undefined,
    },
  ];
}

const LEVELLED = { about: 'floats', reason: 'levelling may have overwritten its late dates' } as const;

function primavera(text: string): Facts[] {
  function table(name: string): Record<string, string>[] {
    const lines =
      text
        .split(new RegExp(`^%T\\t${name}\\r?\\n`, 'm'))[1]
        ?.split(/^%[TE]/m)[0]
        .split(/\r?\n/) ?? [];
    const [columns, ...rows] = lines.filter(Boolean).map((line) => line.split('\t'));
    return rows.map((row) => Object.fromEntries(columns.map((column, at) => [column, row[at]])));
  }
  const [projects, activities, links] = ['PROJECT', 'TASK', 'TASKPRED'].map(table);
  const empty = new Set(
    table('CALENDAR').flatMap(({ clndr_id, clndr_data }) =>
      /\d:\d\d/.test(clndr_data ?? '') ? [] : clndr_id,
    ),
  );
  const levelled = new Set(
    table('SCHEDOPTIONS').flatMap((each) => (each.level_keep_sched_date_flag === 'N' ? each.proj_id : [])),
  );
  return projects.map(({ proj_id, proj_short_name }) => {
    const tasks = activities.filter((task) => task.proj_id === proj_id);
    const stored = tasks.filter(
      (task) => task.total_float_hr_cnt && !task.act_start_date && !task.act_end_date,
    );
    return {
      project: projects.length > 1 ? proj_short_name : undefined,
      tasks: tasks.length,
      links: links.filter((link) => link.proj_id === proj_id && link.pred_proj_id === proj_id).length,
      tool: 'Primavera XER',
      answers: new Map(
        stored.map((task) => [
          task.task_code,
          { start: toMinute(task.early_start_date ?? ''), floatHours: Number(task.total_float_hr_cnt) },
        ]),
      ),
      doubt: tasks.some((task) => empty.has(task.clndr_id))
        ? { about: 'dates', reason: 'its calendars are empty' }
        : levelled.has(proj_id)
          ? LEVELLED
          : undefined,
    };
  });
}

/** The working hours from one date to another on a calendar of Primavera XML, whose shifts end with their last minute. */
function hoursBetween(calendars: readonly string[], id: string, dates: readonly string[]): number {
  const calendarOf = (key: string): string => calendars.find((each) => field(each, 'ObjectId') === key) ?? '';
  const own = calendarOf(id);
  const base = calendarOf(field(own, 'BaseCalendarObjectId'));
  const days = [...blocks(own + base, 'HolidayOrException'), ...blocks(own, 'StandardWorkHours')];
  const [from, until] = dates.map((date) => Date.parse(`${date}Z`));
  const [first, last] = [Math.min(from, until), Math.max(from, until)];
  let total = 0;
  for (let day = first - (first % 86_400_000); day < last; day += 86_400_000) {
    const date = new Date(day).toISOString().slice(0, 10);
    const weekday = new Date(day).toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' });
    const hours = days.find((each) => each.includes(date) || each.includes(weekday)) ?? '';
    for (const shift of blocks(hours, 'WorkTime')) {
      const [start, finish] = ['Start', 'Finish'].map((end) => Date.parse(`${date}T${field(shift, end)}Z`));
      total += Math.max(0, Math.min(last, finish + 60_000) - Math.max(first, start));
    }
  }
  return (Math.sign(until - from) * total) / 3_600_000;
}

/** These files store no float, so it is counted from the early finish to the late one. */
function primaveraXml(text: string): Facts[] {
  const [projects, calendars] = ['Project', 'Calendar'].map((name) => blocks(text, name));
  return projects.map((project) => {
    const tasks = blocks(project, 'Activity');
    const ids = new Set(tasks.map((task) => field(task, 'ObjectId')));
    const stored = tasks.filter(
      (task) => field(task, 'RemainingLateFinishDate') && !field(task, 'ActualStartDate'),
    );
    const answerOf = (task: string): Answer => ({
      start: toMinute(field(task, 'RemainingEarlyStartDate')),
      floatHours: hoursBetween(
        calendars,
        field(task, 'CalendarObjectId'),
        ['Early', 'Late'].map((side) => field(task, `Remaining${side}FinishDate`)),
      ),
    });
    return {
      project: projects.length > 1 ? field(project, 'Id') : undefined,
      tasks: tasks.length,
      links: blocks(project, 'Relationship').filter((link) =>
        ['Predecessor', 'Successor'].every((end) => ids.has(field(link, `${end}ActivityObjectId`))),
      ).length,
      tool: 'Primavera XML',
      answers: new Map(stored.map((task) => [field(task, 'Id'), answerOf(task)])),
      doubt: /^(0|false)$/.test(field(project, 'PreserveScheduledEarlyAndLateDates')) ? LEVELLED : undefined,
    };
  });
}

/** A task is a named row that is no heading and has no rows indented below it. */
function rowFacts(rows: string[][]): Facts[] {
  const [links, name] = [/^(predecessor|folgt|vorg|依存)/i, /^(task( name)?|name|beschreibung|タスク名)$/i];
  const header = rows.findIndex((row) =>
    [links, name].every((title) => row.some((cell) => title.test(cell.trim()))),
  );
  if (header < 0) return [];
  const cells = (title: RegExp): string[] =>
    rows
      .slice(header + 1)
      .flatMap((row) => row.filter((_, at) => title.test(rows[header][at]?.trim() ?? '')));
  const names = cells(name).filter((text) => /^\s*[^\s#]/.test(text));
  const indent = (text = ''): number => text.search(/\S/);
  return [
    {
      tasks: names.filter((text, at) => indent(names[at + 1]) <= indent(text)).length,
      links: cells(links)
        .flatMap((cell) => cell.split(/[,;]/))
        .filter((entry) => /[^\s0-]/.test(entry)).length,
    },
  ];
}

function delimited(bytes: Uint8Array): Facts[] {
  return ['utf-8', 'shift_jis', 'windows-1252']
    .flatMap((encoding) =>
      rowFacts(Papa.parse<string[]>(new TextDecoder(encoding).decode(bytes).trim()).data),
    )
    .slice(0, 1);
}

function workbook(bytes: Uint8Array): Facts[] {
  const parts = unzipSync(bytes);
  const part = (name: string): string => strFromU8(parts[`xl/${name}.xml`] ?? new Uint8Array());
  const strings = blocks(part('sharedStrings'), 'si').map((each) => each.replace(/<[^>]*>/g, ''));
  const styles = part('styles').split('<cellXfs')[1]?.split('<xf ').slice(1) ?? [];
  const attribute = (xml = '', name: string): number =>
    Number(new RegExp(` ${name}="(\\d+)`).exec(xml)?.[1] ?? 0);
  const rows = part('worksheets/sheet1')
    .split('<row ')
    .map((row) => {
      const cells: string[] = [];
      for (const cell of row.split('<c r="').filter((each) => /^[A-Z]\d/.test(each))) {
        const text = cell.includes(' t="s"') ? strings[Number(field(cell, 'v'))] : field(cell, 'v');
        cells[cell.charCodeAt(0) - 65] = ' '.repeat(attribute(styles[attribute(cell, 's')], 'indent')) + text;
      }
      return Array.from(cells, (cell = '') => cell);
    });
  return rowFacts(rows);
}

const BY_ENDING: Record<string, (text: string, bytes: Uint8Array) => Facts[] | undefined> = {
  sm: psplib,
  rcp: patterson,
  sch: proGenMax,
  gan: ganttProject,
  xml: (text) =>
    text.includes('BusinessObjects')
      ? primaveraXml(text.replace(/<!\[CDATA\[|\]\]>/g, ''))
      : /<Project[\s>]/.test(text.slice(0, 2000))
        ? msProject(text)
        : undefined,
  xer: primavera,
  csv: (_, bytes) => delimited(bytes),
  xlsx: (_, bytes) => workbook(bytes),
};

/** One for each project in the file; none if it cannot be counted, and undefined if Leeway does not read its format. */
export function factsOf(name: string, bytes: Uint8Array): Facts[] | undefined {
  return BY_ENDING[name.slice(name.lastIndexOf('.') + 1).toLowerCase()]?.(
    new TextDecoder('windows-1252').decode(bytes),
    bytes,
  );
}
