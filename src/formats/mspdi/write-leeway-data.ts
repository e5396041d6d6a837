// Reads back the elements that were just made, and adds as Leeway's data whatever differs from the plan.
// So no field can be lost because the writer and the reader disagree.
import { importRecordOf } from '../../plan/imported-from.ts';
import { itemAt } from '../../plan/outline.ts';
import { PLAN_VERSION, type Plan } from '../../plan/plan.ts';
import { textOf } from '../projects/fields.ts';
import { readAsWritten } from './as-written.ts';
import { leewayDataElements, recordOf, type Content } from './elements.ts';
import { patchFor, type LeewayData } from './leeway-data.ts';
import { readMspdi } from './read.ts';
import type { Row } from './write-tasks.ts';

export interface Elements {
  project: Content;
  summary: Content;
  /** What MS Project cannot hold of the whole plan, in words. */
  remark: string | undefined;
  rows: Row[];
  resources: Content[];
}

const LISTS = ['format', 'unit', 'calendar', 'crews', 'tasks', 'links', 'groups', 'resources'];

function without(record: object, fields: readonly string[]): object {
  return Object.fromEntries(Object.entries(record).filter(([field]) => !fields.includes(field)));
}

export function addLeewayData(plan: Plan, { project, summary, remark, rows, resources }: Elements): void {
  const isOldest = plan.version === PLAN_VERSION;
  const ofProject = {
    unit: plan.unit,
    calendar: plan.calendar,
    calendars: !isOldest && plan.calendars?.length ? plan.calendars : undefined,
    isRunning: (!isOldest && plan.progress !== undefined) || undefined,
  } as LeewayData;
  const people = [...plan.crews, ...(plan.resources ?? [])];
  const ofRows = rows.map(({ entry }): LeewayData => ({ id: itemAt(plan, entry).id }));
  const ofPeople = people.map(({ id }, at): LeewayData => ({
    id,
    ...(at < plan.crews.length && { isCrew: true }),
  }));
  const { draft } = readAsWritten(
    readMspdi(recordOf('Project', project)),
    ofProject,
    (row) => (row.name === 'Task' ? ofRows : ofPeople)[Number(textOf(row, 'UID')) - 1],
  );
  const found = draft.plan;
  const foundItems = new Map([...found.tasks, ...found.groups].map((item) => [item.id, item]));
  const foundLinks = [...draft.links];
  const isReordered = [false, true].map((isGroup) =>
    rows.filter(({ entry }) => entry.isGroup === isGroup).some(({ entry }, at) => entry.place !== at),
  );

  let linkCount = 0;
  rows.forEach(({ entry, content, links, remarks }, at) => {
    const item = itemAt(plan, entry);
    const data = { ...ofRows[at], ...patchFor(item, foundItems.get(item.id) ?? {}) };
    const own: LeewayData = isReordered[Number(entry.isGroup)] ? { ...data, at: entry.place } : data;
    for (const place of links.written) {
      const [{ from }, link] = foundLinks[linkCount++];
      (own.links ??= {})[from as string] = { at: place, ...patchFor(plan.links[place], link) };
    }
    for (const place of links.unwritten)
      (own.unwritten ??= []).push({ at: place, link: { ...plan.links[place], to: undefined } });
    Object.assign(content, leewayDataElements(own, 'Task', remarks));
  });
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
}
