// A plan while it is being imported: its records, each tied to the item of the file that it came from.
import { MAX_NESTING } from '../../plan/limits.ts';
import { parsePlan } from '../../plan/parse.ts';
import {
  PLAN_FORMAT,
  PLAN_VERSION,
  type Group,
  type Link,
  type Plan,
  type Task,
  type Unit,
} from '../../plan/plan.ts';
import { refuse } from '../../plan/problems.ts';
import { checkSize } from '../../plan/size.ts';
import { quote } from '../../plan/text.ts';
import type { Timing } from '../../plan/time/calendar.ts';
import type { PlanFile } from '../imported.ts';
import type { SourceItem, SourceLink, SourceProject } from './source.ts';
import { TimeConverter } from './time-converter.ts';

export interface Draft {
  source: SourceProject;
  converter: TimeConverter;
  plan: Plan & { groups: Group[] };
  /** By the id in the plan. */
  items: Map<string, SourceItem>;
  links: Map<SourceLink, Link>;
}

export function describeItem({ id, name, isGroup }: SourceItem): string {
  return `${isGroup ? 'group' : 'task'} ${id.length > 60 ? quote(id) : id}${name && name !== id ? ` ${quote(name)}` : ''}`;
}

export function itemOf({ items }: Draft, id: string): SourceItem {
  return items.get(id) as SourceItem;
}

/** Gives each wanted id as it is the first time, and with a number after it from then on. */
export function uniqueIdMaker(wanted: Iterable<string> = []): (id: string) => string {
  const reserved = new Set(wanted);
  const uses = new Map<string, number>();
  return (id) => {
    let [free, count] = [id, uses.get(id) ?? 0];
    if (count === 0) count = 1;
    else
      do free = `${id} (${++count})`;
      while (reserved.has(free) || uses.has(free));
    uses.set(free, 1).set(id, count);
    return free;
  };
}

function keptItems(items: readonly SourceItem[]): Map<string, SourceItem> {
  const depths = new Map<SourceItem | undefined, number>();
  const uniqueId = uniqueIdMaker(items.map(({ id }) => id));
  const kept = new Map<string, SourceItem>();
  for (const item of items) {
    if (item.isInactive) continue;
    while (item.parent?.isInactive) item.parent = item.parent.parent;
    const depth = (depths.get(item.parent) ?? 0) + 1;
    if (item.isGroup && depth > MAX_NESTING)
      refuse(`the limit is ${MAX_NESTING} levels of groups.`, describeItem(item));
    if (item.isGroup) depths.set(item, depth);
    const id = uniqueId(item.id);
    if (id !== item.id)
      item.remarks.add(
        'id-repeated',
        `its id ${quote(item.id)} is repeated in the file, so it got a new one.`,
      );
    kept.set((item.id = id), item);
  }
  return kept;
}

/** The tasks and groups with their durations and actual times, and as yet no links, constraints or crews. */
export function startDraft(source: SourceProject, unit: Unit | undefined, timing?: Timing): Draft {
  checkSize({ tasks: source.items.filter(({ isGroup }) => !isGroup), links: source.links });
  const items = keptItems(source.items);
  const converter = new TimeConverter(source, unit ?? source.unit ?? 'day', timing);
  const tasks: Task[] = [];
  const groups: Group[] = [];
  for (const item of items.values()) {
    const named = { id: item.id, ...(item.name !== undefined && { name: item.name }) };
    const group = item.parent && { group: item.parent.id };
    if (item.isGroup) groups.push({ ...named, ...group });
    else
      tasks.push({
        ...named,
        duration: converter.durationOf(item),
        ...group,
        ...actualTimes(item, converter),
      });
  }
  const plan: Draft['plan'] = {
    format: PLAN_FORMAT,
    version: PLAN_VERSION,
    name: source.name,
    ...converter.timing,
    crews: [],
    groups,
    tasks,
    links: [],
  };
  if (source.deadline !== undefined) plan.deadline = Math.max(0, converter.timeAt(source.deadline));
  return { source, converter, plan, items, links: new Map() };
}

function actualTimes(item: SourceItem, converter: TimeConverter): Pick<Task, 'actualStart' | 'actualFinish'> {
  if (item.actualStart === undefined) return {};
  const actualStart = converter.timeAt(item.actualStart);
  if (item.actualFinish === undefined) return { actualStart };
  if (item.actualFinish < item.actualStart)
    item.remarks.add(
      'actual-finish-moved',
      'its actual finish lies before its actual start, and was moved to that start.',
    );
  return { actualStart, actualFinish: Math.max(actualStart, converter.timeAt(item.actualFinish)) };
}

/** Checks the plan as any other, and gathers the report: first on the whole file, then task by task. */
export function finishDraft({ source, plan: drafted }: Draft): PlanFile {
  const { notes } = source;
  const { groups, ...flat } = drafted;
  const plan = parsePlan(groups.length > 0 ? drafted : flat, { onNote: (note) => notes.all.push(note) });
  const unread = Object.keys(source.unread).filter((kind) => source.unread[kind]);
  if (unread.length > 0) notes.add('data-unread', `A plan has no place for the file’s ${listed(unread)}.`);
  const paths = new Map(
    (['groups', 'tasks'] as const).flatMap((list) =>
      (plan[list] ?? []).map(({ id }, at) => [id, [list, at]] as const),
    ),
  );
  for (const item of source.items) {
    const [place, path] = [describeItem(item), paths.get(item.id)];
    if (item.isInactive)
      notes.add('task-inactive', 'it is inactive, and was left out with its links.', place);
    else for (const remark of item.remarks.all) notes.all.push({ ...remark, place, ...(path && { path }) });
  }
  return { plan, notes: notes.all };
}

export function listed(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words.at(-1)}` : words.join('');
}
