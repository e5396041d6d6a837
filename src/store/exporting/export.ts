// What the export commands do.
import { taskLinks } from '../../engine/network/compile.ts';
import type { ExportedFile, Format, Job } from '../../formats/export/files.ts';
import { NEEDS_DATES } from '../../formats/export/icalendar.ts';
import { checkPrintSize } from '../../formats/export/print.ts';
import type { CsvSeparator } from '../../formats/tables/write-csv.ts';
import { crewNames, planName } from '../../plan/text.ts';
import { inWorker } from '../../worker/connection.ts';
import { downloadJson } from '../download.ts';
import type { Editor } from '../editor.ts';
import { dismiss, linesOf, notify } from '../notices.ts';
import { currentSchedule, whyNoSchedule } from '../solving/results.ts';
import { withFonts } from './fonts.ts';
import { jobOf, pictureJobOf, settledState, solvedState } from './job.ts';
import { writePng } from './png.ts';

/** An export that is over sooner needs no word. */
const PATIENCE_MS = 400;

function tellOfProgress(editor: Editor, title: string): void {
  notify(editor, { topic: 'exporting', about: 'browser', tone: 'info', title });
}

/** Says so when an export takes a while, and why when it fails. */
async function exporting(editor: Editor, work: () => Promise<void>): Promise<void> {
  dismiss(editor, 'export');
  const timer = setTimeout(tellOfProgress, PATIENCE_MS, editor, 'Preparing the export…');
  try {
    await work();
  } catch (error) {
    notify(editor, {
      topic: 'export',
      tone: 'warning',
      title: 'Nothing was exported.',
      lines: linesOf(error),
    });
  } finally {
    clearTimeout(timer);
    dismiss(editor, 'exporting');
  }
}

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

export function exportSchedule(editor: Editor): Promise<void> {
  return exporting(editor, async () => {
    const state = await solvedState(editor);
    downloadJson(editor.host, planName(state.plan), 'schedule.json', currentSchedule(state) as object);
  });
}

export function exportTable(
  editor: Editor,
  format: 'xlsx' | 'csv' | 'plan-csv',
  separator?: CsvSeparator,
): Promise<void> {
  return exporting(editor, async () => {
    const job = format === 'plan-csv' ? { plan: editor.getState().plan } : jobOf(await solvedState(editor));
    deliver(editor, await write(editor, format, { ...job, separator }));
  });
}

export function exportProjectXml(editor: Editor): Promise<void> {
  return exporting(editor, async () => {
    const state = await settledState(editor);
    const job = jobOf(state);
    const note = job.schedule
      ? undefined
      : `${whyNoSchedule(state)} Each task starts as early as its links allow.`;
    deliver(editor, await write(editor, 'xml', job), note);
  });
}

/** One crew's calendar, or each crew's in a zip. */
export function exportCalendars(editor: Editor, crew?: string | null): Promise<void> {
  function setStart(): void {
    dismiss(editor, 'export');
    editor.setState({ dialog: 'calendar' });
  }
  return exporting(editor, async () => {
    if (!editor.getState().plan.calendar) {
      const actions = [{ label: 'Set a start date', run: setStart }];
      return notify(editor, { topic: 'export', tone: 'warning', title: NEEDS_DATES, actions });
    }
    const job = jobOf(await solvedState(editor));
    const { plan } = job;
    const hasOneCrew = new Set(plan.tasks.map((task) => task.crew)).size <= 1;
    if (hasOneCrew || crew === undefined)
      return deliver(editor, await write(editor, hasOneCrew ? 'ics' : 'calendars', job));
    const only = new Set(plan.tasks.filter((task) => (task.crew ?? null) === crew).map(({ id }) => id));
    const title = `${crewNames(plan)(crew)} ${planName(plan)}`;
    deliver(editor, await write(editor, 'ics', { ...job, only, title }));
  });
}

export function exportPicture(
  editor: Editor,
  kind: 'gantt' | 'diagram',
  format: 'svg' | 'png',
): Promise<void> {
  return exporting(editor, async () => {
    const state = await (kind === 'gantt' ? solvedState : settledState)(editor);
    const job = pictureJobOf(state);
    if (kind === 'diagram') job.taskLinks = taskLinks(job.plan);
    const file = await (format === 'png'
      ? writePng(kind, job, (text) => tellOfProgress(editor, text))
      : write(editor, kind, job));
    deliver(
      editor,
      format === 'png' ? file : { ...file, content: await withFonts(file.content as string) },
      job.only && 'It shows only the tasks in focus.',
      job.schedule ? undefined : `${whyNoSchedule(state)} The cards show no windows.`,
    );
  });
}

export function print(editor: Editor): Promise<void> {
  return exporting(editor, async () => {
    const job = pictureJobOf(await solvedState(editor));
    checkPrintSize(job.plan, job);
    // The dialog holds the page until it closes, which must not count as preparing.
    setTimeout(() => window.print());
  });
}
