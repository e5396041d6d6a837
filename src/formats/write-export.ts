// Writes a file in any format, for the editor and the command line alike.
import { planName } from '../plan/text.ts';
import { noteOnSchedule } from './export/report.ts';
import type { ExportedSchedule } from './export/schedule.ts';
import { fileName } from './file-name.ts';
import type { FormatWriter, Job, Written } from './format.ts';
import { WRITERS, type WriterId } from './formats.ts';

export type Format = WriterId;

export interface ExportedFile<Content = string | Uint8Array> {
  name: string;
  type: string;
  content: Content;
  /** What whoever asked for the file should know about it. */
  note?: string;
}

/** For a caller that can pass the parts of a text on as they come. */
export async function streamExport(format: Format, job: Job): Promise<ExportedFile<Written>> {
  const { plan, schedule, title = planName(plan) } = job;
  const writer = WRITERS.find(({ id }) => id === format) as FormatWriter;
  if (!schedule && !writer.worksUnsolved) throw new Error('There is no schedule to export.');
  const content = await writer.write(plan, schedule as ExportedSchedule, job);
  const notes = [writer.note?.(plan), !writer.worksUnsolved && noteOnSchedule(schedule as ExportedSchedule)];
  return {
    name: fileName(title, writer.ending),
    type: writer.type,
    content,
    note: notes.filter(Boolean).join(' ') || undefined,
  };
}

export const isWhole = (content: Written): content is string | Uint8Array =>
  typeof content === 'string' || content instanceof Uint8Array;

export async function writeExport(format: Format, job: Job): Promise<ExportedFile> {
  const { content, ...file } = await streamExport(format, job);
  return { ...file, content: isWhole(content) ? content : [...content].join('') };
}
