// PSPLIB's single-mode format (.sm): titled tables between rows of asterisks.
import { refuse } from '../../plan/problems.ts';
import type { PlanFile } from '../imported.ts';
import { Notes } from '../notes.ts';
import { filledLines, instancePlan, Numbers, type Line } from './instance.ts';

export function isPsplib(head: string): boolean {
  return /^\s*(\*{20,}\s+file with basedata|jobs\s*\(incl\. supersource|PRECEDENCE RELATIONS:\s+jobnr)/im.test(
    head.replace(/\s{80,}/g, '\n'),
  );
}

function setting(lines: readonly Line[], label: RegExp): Numbers | undefined {
  const line = lines.find(({ text }) => label.test(text));
  return line && new Numbers([{ ...line, text: line.text.slice(line.text.indexOf(':') + 1) }]);
}

/** The rows of a table, without its title and headings. */
function table(lines: readonly Line[], title: string): Line[] | undefined {
  const squeezed = title.replace(' ', '');
  const start = lines.findIndex(({ text }) => text.replace(/\s/g, '').toUpperCase().startsWith(squeezed));
  if (start < 0) return undefined;
  const end = lines.findIndex(({ text }, at) => at > start && text.startsWith('*'));
  if (end < 0) refuse(`the file ends inside ${title}; it is cut short.`, `line ${lines.at(-1)?.number}`);
  const rows = lines.slice(start + 1, end);
  const first = rows.findIndex(({ text }) => /^\d/.test(text));
  return first < 0 ? [{ ...lines[end], text: '' }] : rows.slice(first);
}

export function readPsplib(text: string): PlanFile {
  const lines = filledLines(text);
  const missing = (what: string): never => refuse(`This PSPLIB file has no ${what}. It may be cut short.`);
  const rowsOf = (title: string): Line[] => table(lines, title) ?? missing(`table ${title}`);
  const count = (setting(lines, /^jobs\b/i) ?? missing('line "jobs"')).jobCount();
  const [renewable, nonRenewable, doubly] = [/^-\s*renewable/i, /^-\s*non-?renewable/i, /^-\s*doubly/i].map(
    (label) => setting(lines, label)?.whole('the number of resources') ?? 0,
  );
  const resourceCount = renewable + nonRenewable + doubly;

  /** Each job has one line, so a number too many or too few is caught where it is. */
  function eachJob<T>(title: string, read: (row: Numbers, job: number) => T): T[] {
    const rows = rowsOf(title);
    const values = rows.map((line, at) => {
      const row = new Numbers([line]);
      row.job(at + 1);
      row.singleMode(at + 1);
      const value = read(row, at + 1);
      row.end(`the row of job ${at + 1}`);
      return value;
    });
    if (rows.length !== count)
      refuse(
        `${title} lists ${rows.length} jobs, but the file says it has ${count}.`,
        `line ${rows[0].number}`,
      );
    return values;
  }

  const links = eachJob('PRECEDENCE RELATIONS', (row, job) =>
    row.successors(job, 1, count).map((to) => ({ from: String(job), to: String(to) })),
  ).flat();
  const jobs = eachJob('REQUESTS/DURATIONS', (row, job) => row.work(job, resourceCount));
  const available = new Numbers(rowsOf('RESOURCE AVAILABILITIES'));
  const capacities = available.capacities(resourceCount);
  available.end('the capacities');
  return instancePlan({ jobs, links, capacities, kinds: [renewable, nonRenewable], ...projectDates(lines) });
}

function projectDates(lines: readonly Line[]): { release?: number; notes?: Notes } {
  const rows = table(lines, 'PROJECT INFORMATION');
  if (!rows) return {};
  if (rows.length > 1) refuse('the file holds several projects; Leeway reads one.', `line ${rows[1].number}`);
  const row = new Numbers(rows);
  const [, , release, due] = ['number', 'job count', 'release date', 'due date'].map((what) =>
    row.amount(`the project's ${what}`),
  );
  const notes = new Notes();
  notes.add(
    'due-date-unused',
    `the due date ${due} only prices lateness, so it was not made the deadline.`,
    row.place,
  );
  return { release, notes };
}
