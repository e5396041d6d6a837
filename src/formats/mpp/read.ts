// MS Project's own file, as Project 2010 and later save it (MPP14). This folder turns it into the elements that the
// same project has as XML, so one set of rules makes the plan from both.
// Microsoft has not published the layout. It is known from MPXJ (https://www.mpxj.org), by Jon Iles and contributors.
import { MEGABYTE } from '../file-size.ts';
import { isCompoundFile } from '../foreign/advice.ts';
import type { ImportOptions, PlanFile } from '../imported.ts';
import type { InputFile } from '../input-file.ts';
import { recordOf, type Content } from '../mspdi/elements.ts';
import { importMspdi } from '../mspdi/import.ts';
import { Notes } from '../notes.ts';
import type { XmlRecord } from '../text/xml.ts';
import type { Bytes } from './bytes.ts';
import { readCalendars } from './calendars.ts';
import { readColumns } from './columns.ts';
import { addLinks } from './links.ts';
import { openProjectFile, type ProjectFile } from './project-file.ts';
import { refuseDamaged, refuseMpp } from './refusals.ts';
import { readAssignments, readResources } from './resources.ts';
import { readTasks } from './tasks.ts';

/** In a browser, the library for compound files needs many times the file's size in memory. */
export const MAX_MPP_BYTES = 64 * MEGABYTE;

const SETTINGS = {
  start: 0x2400002,
  finish: 0x2400003,
  isScheduledFromStart: 0x2400004,
  created: 0x2400006,
  title: 0x2400008,
  calendarName: 0x240000e,
  durationFormat: 0x2400015,
  splitsTasks: 0x240001a,
  minutesPerDay: 0x240001d,
  minutesPerWeek: 0x240001e,
  weekStart: 0x2400025,
  guid: 0x2400029,
  hasMultipleCriticalPaths: 0x2400039,
  honoursConstraints: 0x240003a,
  statusDate: 0x2400045,
  daysPerMonth: 0x240138f,
};

/** A compound file's directory has entries of 128 bytes, each of which begins with a stream's name in UTF-16. */
function hasStream(bytes: Uint8Array, name: string): boolean {
  const mark = [...`${name}\0`].flatMap((letter) => [letter.charCodeAt(0), 0]);
  for (let at = 512; at < bytes.length; at += 128)
    if (mark.every((byte, offset) => bytes[at + offset] === byte)) return true;
  return false;
}

/** Older Excel and Word files are compound files too. The names of their streams tell them apart. */
export function isMpp(file: InputFile): boolean {
  const has = (name: string): boolean => hasStream(file.bytes, name);
  return (
    isCompoundFile(file) &&
    (['Props14', 'Props12', 'Props9', 'TBkndTask'].some(has) ||
      !['Workbook', 'Book', 'WordDocument', 'EncryptedPackage', 'PowerPoint Document'].some(has))
  );
}

function settingsOf({ properties }: ProjectFile, calendars: readonly Content[]): Content {
  const needed = (key: number): Bytes => properties.get(key) ?? refuseDamaged('a setting is missing');
  const isOn = (key: number): boolean | undefined => properties.get(key) && needed(key).short() !== 0;
  const calendarName = properties.get(SETTINGS.calendarName)?.text();
  return {
    GUID: properties.get(SETTINGS.guid)?.guid(),
    Title: properties.get(SETTINGS.title)?.text(),
    CreationDate: properties.get(SETTINGS.created)?.date(),
    ScheduleFromStart: isOn(SETTINGS.isScheduledFromStart),
    StartDate: needed(SETTINGS.start).date(),
    FinishDate: properties.get(SETTINGS.finish)?.date(),
    CalendarUID: calendars.find(({ Name, IsBaseCalendar }) => IsBaseCalendar && Name === calendarName)?.UID,
    MinutesPerDay: needed(SETTINGS.minutesPerDay).short(),
    MinutesPerWeek: needed(SETTINGS.minutesPerWeek).short(),
    DaysPerMonth: properties.get(SETTINGS.daysPerMonth)?.short(),
    DurationFormat: properties.get(SETTINGS.durationFormat)?.short(),
    HonorConstraints: isOn(SETTINGS.honoursConstraints),
    MultipleCriticalPaths: isOn(SETTINGS.hasMultipleCriticalPaths),
    SplitsInProgressTasks: isOn(SETTINGS.splitsTasks),
    WeekStartDay: properties.get(SETTINGS.weekStart)?.code(6),
    StatusDate: properties.get(SETTINGS.statusDate)?.date(),
  };
}

/** The project as the XML reader would give it. */
export function readMppProject(bytes: Uint8Array, notes: Notes): XmlRecord {
  if (bytes.length > MAX_MPP_BYTES)
    refuseMpp(`is ${Math.ceil(bytes.length / MEGABYTE)} MB; the limit is ${MAX_MPP_BYTES / MEGABYTE} MB`);
  if (!hasStream(bytes, 'Props14') && ['Props12', 'Props9'].some((name) => hasStream(bytes, name)))
    refuseMpp('is in the format of MS Project 2007 or earlier, which Leeway cannot read');
  const file = openProjectFile(bytes);
  const columns = readColumns(file);
  const tasks = readTasks(file, columns);
  addLinks(file, tasks, notes);
  const { calendars, owned } = readCalendars(file);
  const resources = readResources(file, owned);
  // A resource's own calendar goes by the resource's name.
  const owners = new Map(resources.map(({ CalendarUID, Name }) => [CalendarUID, Name]));
  for (const calendar of calendars) calendar.Name ||= owners.get(calendar.UID);
  return recordOf('Project', {
    ...settingsOf(file, calendars),
    ExtendedAttributes: { ExtendedAttribute: columns.definitions },
    Calendars: { Calendar: calendars },
    Tasks: { Task: [...tasks.values()] },
    Resources: { Resource: resources },
    Assignments: { Assignment: readAssignments(file) },
  });
}

export function readMppFile({ bytes }: InputFile, options: ImportOptions): PlanFile {
  const notes = new Notes();
  const project = readMppProject(bytes, notes);
  options.onProgress?.(0.5);
  const file = importMspdi(project, options);
  options.onProgress?.(1);
  return { ...file, notes: [...notes.all, ...file.notes] };
}
