// What the export commands do. They are run through run-export.ts.
import { taskLinks } from '../../engine/network/compile.ts';
import { writeCrewSheet } from '../../formats/export/crew-sheet.ts';
import { checkPrintSize } from '../../formats/export/print.ts';
import { fileName } from '../../formats/file-name.ts';
import type { Job } from '../../formats/format.ts';
import { NEEDS_DATES } from '../../formats/icalendar/write.ts';
import type { CsvSeparator } from '../../formats/tables/write-csv.ts';
import type { ExportedFile, Format } from '../../formats/write-export.ts';
import type { Plan } from '../../plan/plan.ts';
import { settingsOf } from '../../plan/settings.ts';
import { countOf, crewNames, planName } from '../../plan/text.ts';
import { inWorker } from '../../worker/connection.ts';
import { unpackOutcome } from '../../worker/transport.ts';
import { downloadJson } from '../download.ts';
import type { Editor } from '../editor.ts';
import { dismiss, notify } from '../notices.ts';
import { currentSchedule, whyNoSchedule } from '../solving/results.ts';
import { withFonts } from './fonts.ts';
import { jobOf, pictureJobOf, settledState, shownJobOf, solvedState } from './job.ts';
import { writePng } from './png.ts';

function write({ host }: Editor, format: Format, job: Job): Promise<ExportedFile> {
  return inWorker(host.spawn, 'export', (worker) => worker.call('write', format, job));
}

function deliver(
  editor: Editor,
  { name, type, content, note }: ExportedFile,
  ...notes: (string | undefined)[]
): void {
  editor.host.download(name, type, content);
  const lines = [note, ...notes].filter((line) => line !== undefined);
  if (lines.length > 0) notify(editor, { topic: 'export', tone: 'info', title: `Exported ${name}.`, lines });
}

function noteOnFilter({ only, onlyText }: Job): string | undefined {
  return only && `It has only the ${countOf(only.size, 'task')} of the filter: ${onlyText}.`;
}

function requireTasks(job: Job): Job {
  if (job.only?.size === 0) throw new Error(`No task passes the filter: ${job.onlyText}.`);
  return job;
}

export async function exportSchedule(editor: Editor): Promise<void> {
  const state = await solvedState(editor);
  downloadJson(editor.host, planName(state.plan), 'schedule.json', currentSchedule(state) as object);
}

export async function exportTable(
  editor: Editor,
  format: 'xlsx' | 'csv' | 'plan-csv',
  separator?: CsvSeparator,
): Promise<void> {
  const job =
    format === 'plan-csv'
      ? { plan: editor.getState().plan }
      : requireTasks(shownJobOf(await solvedState(editor)));
  deliver(editor, await write(editor, format, { ...job, separator }), noteOnFilter(job));
}

export async function exportProjectXml(editor: Editor): Promise<void> {
  const state = await settledState(editor);
  const job = jobOf(state);
  const note = job.schedule
    ? undefined
    : `${whyNoSchedule(state)} Each task starts as early as its links allow.`;
  deliver(editor, await write(editor, 'plan-xml', job), note);
}

/** The windows that are on screen, but of all tasks. */
export async function exportWindowsXml(editor: Editor, format: 'xml' | 'merge'): Promise<void> {
  const { plan, schedule } = shownJobOf(await solvedState(editor));
  deliver(editor, await write(editor, format, { plan, schedule, title: `${planName(plan)} windows` }));
}

/** One crew's calendar, or each crew's in a zip. */
export async function exportCalendars(editor: Editor, crew?: string | null): Promise<void> {
  function setStart(): void {
    dismiss(editor, 'export');
    editor.setState({ dialog: 'calendar' });
  }
  if (!editor.getState().plan.calendar) {
    const actions = [{ label: 'Set a start date', run: setStart }];
    return notify(editor, { topic: 'export', tone: 'warning', title: NEEDS_DATES, actions });
  }
  const job = requireTasks(shownJobOf(await solvedState(editor)));
  const { plan } = job;
  const hasOneCrew = new Set(plan.tasks.map((task) => task.crew)).size <= 1;
  if (hasOneCrew || crew === undefined)
    return deliver(editor, await write(editor, hasOneCrew ? 'ics' : 'calendars', job), noteOnFilter(job));
  const own = plan.tasks.filter((task) => (task.crew ?? null) === crew && (job.only?.has(task.id) ?? true));
  const only = new Set(own.map(({ id }) => id));
  const title = `${crewNames(plan)(crew)} ${planName(plan)}`;
  deliver(
    editor,
    await write(editor, 'ics', requireTasks({ ...job, only, title })),
    job.only && noteOnFilter({ ...job, only }),
  );
}

export async function exportPicture(
  editor: Editor,
  kind: 'gantt' | 'diagram',
  format: 'svg' | 'png',
): Promise<void> {
  const state = await (kind === 'gantt' ? solvedState : settledState)(editor);
  const job = requireTasks(pictureJobOf(state));
  if (kind === 'diagram') job.taskLinks = taskLinks(job.plan);
  const file = await (format === 'png'
    ? writePng(kind, job, (title) =>
        notify(editor, { topic: 'exporting', about: 'browser', tone: 'info', title }),
      )
    : write(editor, kind, job));
  deliver(
    editor,
    format === 'png' ? file : { ...file, content: await withFonts(file.content as string) },
    noteOnFilter(job),
    job.schedule ? undefined : `${whyNoSchedule(state)} The cards show no windows.`,
  );
}

export async function print(editor: Editor): Promise<void> {
  const job = requireTasks(pictureJobOf(await solvedState(editor)));
  checkPrintSize(job.plan, job);
  // The page starts to load this at the first key or click, and needs it before the dialog opens.
  await import('./printing.ts');
  // The dialog holds the page until it closes, which must not count as preparing.
  setTimeout(() => window.print());
}

/** The sheet shows the windows that the crew sees when it opens its link or file, so its plan is solved alone. */
export async function exportCrewSheet({ host }: Editor, plan: Plan, crew: string): Promise<void> {
  const options = { ...settingsOf(plan), solver: 'auto' } as const;
  const answer = await inWorker(host.spawn, 'solver', (worker) => worker.call('solve', plan, options));
  const outcome = unpackOutcome(plan, answer);
  if (outcome.kind !== 'solved') throw new Error('The crew’s plan cannot be met.');
  host.download(fileName(crew, 'sheet.html'), 'text/html', writeCrewSheet(plan, outcome.schedule.tasks));
}
