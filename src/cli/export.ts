import { mkdir, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { belowPlaced } from '../drawing/layout/placing.ts';
import { filterText } from '../engine/filter-text.ts';
import { filterTasks, type TaskFilter } from '../engine/filter.ts';
import { taskLinks } from '../engine/network/compile.ts';
import { bindingsOf } from '../engine/read-schedule.ts';
import type { Schedule } from '../engine/schedule.ts';
import { solve } from '../engine/solve.ts';
import type { Job, Written } from '../formats/format.ts';
import { WRITERS, type WriterId } from '../formats/formats.ts';
import { NEEDS_DATES, noteOnMissingUid, writeCrewCalendars } from '../formats/icalendar/write.ts';
import { streamExport, type ExportedFile } from '../formats/write-export.ts';
import type { RowsBy } from '../plan/outline-rows.ts';
import type { Plan } from '../plan/plan.ts';
import { messageOf, nameOf, quote } from '../plan/text.ts';
import { unitOf } from '../plan/time/calendar.ts';
import { semicolonsOption } from './convert.ts';
import { keepHeapSmall } from './heap.ts';
import { FILE_HELP } from './plan-file.ts';
import { loadToSolve, withSolvingOptions, type SolvingFlags } from './solving-options.ts';
import { print } from './print.ts';
import { showProgress, tell } from './terminal.ts';

/** The plan alone is for `convert` to write, and a zip of calendars is asked for as `ics`. */
const EXPORTED = WRITERS.filter(({ id }) => !id.startsWith('plan-') && id !== 'calendars');
const TARGETS = EXPORTED.map(({ id }) => id);

const CAUSES: Record<string, string> = {
  EACCES: 'you may not write there.',
  EBUSY: 'another program has it open.',
  EISDIR: 'it is a folder.',
  ENOSPC: 'the disk is full.',
  ENOTDIR: 'a part of its path is a file.',
  EEXIST: 'a part of its path is a file.',
};

interface FilterFlags {
  onlyCrew?: string;
  onlyGroup?: string;
  onlyWeeks?: number;
  onlyCritical?: true;
  onlyLate?: true;
  onlyUnfinished?: true;
}

interface Options extends SolvingFlags, FilterFlags {
  to?: WriterId;
  out?: string;
  rows?: RowsBy;
  arrows?: true;
  markCritical?: true;
  semicolons?: true;
}

type SolvedJob = Job & { schedule: Schedule };
type Output = Omit<ExportedFile<Written>, 'type'>;

const statOf = (path: string): Promise<Awaited<ReturnType<typeof stat>> | undefined> =>
  stat(path).catch(() => undefined);

/** The format whose whole ending the name has, such as `diagram.svg`, or else the first with its extension. */
function targetOf(path: string): WriterId | undefined {
  const name = path.toLowerCase().replace(/\.zip$/, '.ics');
  const fitting = EXPORTED.filter(({ ending }) => extname(`file.${ending}`) === extname(name));
  return (fitting.find(({ ending }) => name.endsWith(ending)) ?? fitting.at(0))?.id;
}

/** The id of the one crew or group that has this id or name. */
function idOf(items: readonly { id: string; name?: string }[], noun: string, wanted: string): string {
  const byId = items.filter(({ id }) => id === wanted);
  const found =
    byId.length > 0 ? byId : items.filter((item) => nameOf(item).toLowerCase() === wanted.toLowerCase());
  if (found.length === 1) return found[0].id;
  const ids = (found.length > 0 ? found : items).slice(0, 20).map(({ id }) => quote(id));
  throw new Error(
    `${found.length > 0 ? `Several ${noun}s are` : `No ${noun} is`} called ${quote(wanted)}.${ids.length > 0 ? ` Choose from ${ids.join(', ')}.` : ''}`,
  );
}

function readWeeks(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 to 999.');
  return Number(text);
}

function filterOf(plan: Plan, flags: FilterFlags): TaskFilter {
  const { onlyCrew, onlyGroup, onlyWeeks: weeks, onlyCritical, onlyLate, onlyUnfinished } = flags;
  if (weeks && !unitOf(plan)) throw new Error('--only-weeks needs a plan that has a unit or a calendar.');
  return {
    crew: onlyCrew === undefined ? undefined : idOf(plan.crews, 'crew', onlyCrew),
    group: onlyGroup === undefined ? undefined : idOf(plan.groups ?? [], 'group', onlyGroup),
    weeks,
    critical: onlyCritical,
    late: onlyLate,
    unfinished: onlyUnfinished,
  };
}

/** Builds that must give the same bytes each time set this variable, in seconds. */
function madeAt(): number | undefined {
  const seconds = process.env.SOURCE_DATE_EPOCH ?? '';
  return /^\d{1,11}$/.test(seconds) ? Number(seconds) * 1000 : undefined;
}

async function withLayout(job: SolvedJob): Promise<Job> {
  const { plan, schedule } = job;
  const links = taskLinks(plan, bindingsOf(plan, schedule));
  if (plan.tasks.every(({ position }) => position)) return { ...job, taskLinks: links };
  const { layOut } = await import('../drawing/layout/layout.ts');
  return { ...job, taskLinks: links, positions: belowPlaced(plan, layOut({ ...plan, links: links.links })) };
}

async function outputsOf(
  target: WriterId,
  job: SolvedJob,
  out: string,
  isFolder: boolean,
): Promise<Output[]> {
  const { plan, schedule } = job;
  if (target === 'ics' && isFolder) return writeCrewCalendars(plan, schedule, job);
  if (target === 'ics' && /\.zip$/i.test(out)) return [await streamExport('calendars', job)];
  return [await streamExport(target, target === 'diagram' ? await withLayout(job) : job)];
}

async function save(path: string, content: Output['content'], source: string): Promise<void> {
  const [there, read] = await Promise.all([path, source].map(statOf));
  if (there?.isFile() && there.ino === read?.ino && there.dev === read.dev)
    throw new Error(`${path} is the plan itself, so it was not written over. Choose another name.`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content);
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new Error(`${path} could not be written: ${cause}`, { cause: error });
  }
  tell(`Wrote ${path}`);
}

export function addExportCommand(program: Command): void {
  const command = program
    .command('export')
    .description(
      'write the windows as a table, a workbook, MS Project XML, calendars, a picture or pages to print',
    )
    .argument('<file>', FILE_HELP)
    .addOption(
      new Option('--to <format>', 'the format; taken from the ending of --out when absent').choices(TARGETS),
    )
    .option(
      '--out <path>',
      'a file, or a folder (which gets a calendar for each crew); standard output when absent',
    )
    .option('--only-crew <crew>', 'write only the tasks of the crew with this id or name')
    .option('--only-group <group>', 'write only the tasks in the group with this id or name')
    .option('--only-weeks <count>', 'write only the work of this many weeks from the data date', readWeeks)
    .option('--only-critical', 'write only the critical tasks')
    .option('--only-late', 'write only the late tasks')
    .option('--only-unfinished', 'leave out finished tasks')
    .addOption(
      new Option('--rows <by>', 'the rows of a Gantt; by crew when absent').choices(['crew', 'group']),
    )
    .option('--arrows', 'draw the links on a Gantt')
    .option('--mark-critical', 'mark the critical path on a Gantt')
    .addOption(semicolonsOption());
  withSolvingOptions(command).action(
    async (file: string, { to, out = '-', rows, arrows, markCritical, semicolons, ...flags }: Options) => {
      const target = to ?? targetOf(out);
      if (/\.(png|pdf)$/i.test(out))
        throw new Error('PNG and PDF need a browser. Use the editor, or write a .svg or .html file.');
      if (!target) throw new Error(`Say what to write: add --to with one of ${TARGETS.join(', ')}.`);
      if (target === 'xlsx' && out === '-' && process.stdout.isTTY)
        throw new Error('A workbook cannot be shown in a terminal. Add --out with a file name.');
      const narrowing = Object.keys(flags).find((key) => key.startsWith('only'));
      if (narrowing && EXPORTED.some(({ id, holdsWholePlan }) => id === target && holdsWholePlan))
        throw new Error(
          `--only-${narrowing.slice(4).toLowerCase()} does not go with ${target}, which holds the whole plan.`,
        );

      keepHeapSmall();
      const { plan, options } = await loadToSolve(file, command, flags);
      if (target === 'ics' && !plan.calendar)
        throw new Error(`${NEEDS_DATES} In a plan file that is "calendar": { "start": "2027-03-01" }.`);
      const filter = filterOf(plan, flags);
      const schedule = await solve(plan, { ...options, onProgress: showProgress });
      const [only, onlyText] = [filterTasks(plan, filter, schedule), filterText(plan, filter)];
      if (only?.size === 0) tell(`note: No task passes the filter: ${onlyText}.`);
      const links = arrows && taskLinks(plan, bindingsOf(plan, schedule)).links;
      const gantt = { by: rows, arrows: links, showsCritical: markCritical, weeks: filter.weeks };
      const job = {
        plan,
        schedule,
        only,
        onlyText,
        gantt,
        separator: semicolons && (';' as const),
        madeAt: madeAt(),
      };
      const isFolder =
        out !== '-' &&
        (/[\\/]$/.test(out) || ((await statOf(out))?.isDirectory() ?? (target === 'ics' && !extname(out))));
      for (const { name, content, note } of await outputsOf(target, job, out, isFolder)) {
        if (out === '-') await print(content);
        else await save(isFolder ? join(out, name) : out, content, file);
        if (note) tell(`note: ${note}`);
      }
      const doubt = target === 'ics' && noteOnMissingUid(plan);
      if (doubt) tell(`note: ${doubt}`);
    },
  );
}
