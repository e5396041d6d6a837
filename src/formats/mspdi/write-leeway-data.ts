// Reads back the elements that were just made, and adds as Leeway's data whatever differs from the plan.
// So no field can be lost because the writer and the reader disagree.
import { importRecordOf } from '../../plan/imported-from.ts';
import { itemAt, outlineOf } from '../../plan/outline.ts';
import { PLAN_VERSION, type Plan } from '../../plan/plan.ts';
import { readAsWritten } from './as-written.ts';
import { leewayDataElements, recordOf, type Content } from './elements.ts';
import { patchFor, type LeewayData } from './leeway-data.ts';
import { readMspdi, type Mspdi } from './read.ts';
import type { Row } from './write-tasks.ts';

export interface Elements {
  /** Without its tasks. */
  project: Content;
  summary: Content;
  /** What MS Project cannot hold of the whole plan, in words. */
  remark: string | undefined;
  rows: Iterable<Row>;
  resources: Content[];
}

export function projectOf({ project, summary, rows }: Elements): Content {
  function* tasks(): Generator<Content> {
    yield summary;
    for (const { content } of rows) yield content;
  }
  return { ...project, Tasks: { Task: tasks() } };
}

/** Lets go of the rows once they are read, as what follows takes as much memory again. */
function readBack(elements: Elements): Mspdi {
  const record = recordOf('Project', projectOf(elements));
  const file = readMspdi(record);
  record.children = [];
  file.items.clear();
  return file;
}

const LISTS = ['format', 'unit', 'calendar', 'crews', 'tasks', 'links', 'groups', 'resources'];

function without(record: object, fields: readonly string[]): object {
  return Object.fromEntries(Object.entries(record).filter(([field]) => !fields.includes(field)));
}

export function withLeewayData(plan: Plan, elements: Elements): Elements {
  const { summary, remark, rows, resources } = elements;
  const { entries } = outlineOf(plan);
  const isOldest = plan.version === PLAN_VERSION;
  const ofProject = {
    unit: plan.unit,
    calendar: plan.calendar,
    calendars: !isOldest && plan.calendars?.length ? plan.calendars : undefined,
    isRunning: (!isOldest && plan.progress !== undefined) || undefined,
  } as LeewayData;
  const people = [...plan.crews, ...(plan.resources ?? [])];
  const ofPeople = people.map(({ id }, at): LeewayData => ({
    id,
    ...(at < plan.crews.length && { isCrew: true }),
  }));
  const found = readAsWritten(readBack(elements), ofProject, (record) =>
    'remarks' in record ? { id: entries[Number(record.key) - 1].id } : ofPeople[Number(record.key) - 1],
  ).draft.plan;
  const foundItems = new Map([...found.tasks, ...found.groups].map((item) => [item.id, item]));
  const isReordered = [false, true].map((isGroup) =>
    entries.filter((entry) => entry.isGroup === isGroup).some(({ place }, at) => place !== at),
  );

  function* rowsWithData(): Generator<Row> {
    let linkCount = 0;
    for (const row of rows) {
      const { entry, content, links, remarks } = row;
      const data = { id: entry.id, ...patchFor(itemAt(plan, entry), foundItems.get(entry.id) ?? {}) };
      const own: LeewayData = isReordered[Number(entry.isGroup)] ? { ...data, at: entry.place } : data;
      links.written.forEach((place, at) => {
        const from = (content.PredecessorLink as Content[])[at].PredecessorUID as number;
        (own.links ??= {})[from] = { at: place, ...patchFor(plan.links[place], found.links[linkCount++]) };
      });
      for (const place of links.unwritten)
        (own.unwritten ??= []).push({ at: place, link: { ...plan.links[place], to: undefined } });
      Object.assign(content, leewayDataElements(own, 'Task', remarks));
      yield row;
    }
  }
  [...found.crews, ...(found.resources ?? [])].forEach((record, at) =>
    Object.assign(
      resources[at],
      leewayDataElements({ ...ofPeople[at], ...patchFor(people[at], record) }, 'Resource'),
    ),
  );

  // The record of an import is about another file, and is as large as the plan.
  const held = [
    ...LISTS,
    ...(ofProject.calendars ? ['calendars'] : []),
    ...(importRecordOf(plan) ? ['importedFrom'] : []),
  ];
  const patch = patchFor(without(plan, held), { ...without(found, held), version: PLAN_VERSION });
  // MS Project may drop the deadline from the project's own row, so the data always has it.
  if (found.deadline !== undefined)
    patch.exact = { ...patch.exact, deadline: [found.deadline, plan.deadline] };
  summary.Notes = leewayDataElements({ ...patch, ...ofProject }, 'Project', [remark]).Notes;
  return { ...elements, rows: { [Symbol.iterator]: rowsWithData } };
}
