// One project's WBS and activities, in the order of its outline.
import { MAX_NESTING } from '../../plan/limits.ts';
import { groupBy } from '../../plan/lookups.ts';
import type { TaskKind } from '../../plan/plan.ts';
import { refuse } from '../../plan/problems.ts';
import { quote } from '../../plan/text.ts';
import {
  amountOf,
  codeOf,
  dateOf,
  flagOf,
  indexBy,
  numberOf,
  refuseField,
  textOf,
  type Fields,
} from '../projects/fields.ts';
import { newItem, type Constraint, type SourceCalendar, type SourceItem } from '../projects/source.ts';
import { guidOf } from './guid.ts';

const CONSTRAINTS: Record<string, Omit<Constraint, 'wall'> | null> = {
  CS_MSO: { edge: 'start', side: 'on' },
  CS_MSOA: { edge: 'start', side: 'earliest' },
  CS_MSOB: { edge: 'start', side: 'latest' },
  CS_MEO: { edge: 'finish', side: 'on' },
  CS_MEOA: { edge: 'finish', side: 'earliest' },
  CS_MEOB: { edge: 'finish', side: 'latest' },
  CS_MANDSTART: { edge: 'start', side: 'on', isMandatory: true },
  CS_MANDFIN: { edge: 'finish', side: 'on', isMandatory: true },
  CS_ALAP: null,
};

/** A WBS summary, like a level of effort, stretches to fit other activities and holds nothing up. */
const KINDS = new Map<string | undefined, TaskKind>([
  ['TT_Mile', 'start-milestone'],
  ['TT_LOE', 'level-of-effort'],
  ['TT_WBS', 'level-of-effort'],
]);

function readConstraints(row: Fields, item: SourceItem): void {
  for (const suffix of ['', '2']) {
    const code = textOf(row, `cstr_type${suffix}`)?.toUpperCase();
    if (code === undefined) continue;
    const [kind, wall] = [CONSTRAINTS[code], dateOf(row, `cstr_date${suffix}`)];
    if (kind === null) item.isAsLateAsPossible = true;
    else if (!kind || wall === undefined)
      item.remarks.add(
        'constraint-left-out',
        `its constraint ${quote(code)} ${kind ? 'has no date' : 'is unknown'}, and was left out.`,
      );
    else item.constraints.push({ ...kind, wall });
  }
  if (dateOf(row, 'external_early_start_date') !== undefined) item.heldBy = 'it waits for another project';
  setExternalDue(item, dateOf(row, 'external_late_end_date'));
}

export function setExternalDue(item: SourceItem, wall: number | undefined): void {
  if (wall === undefined || item.actualFinish !== undefined) return;
  if (item.constraints.some(({ isDeadline }) => isDeadline)) return;
  item.constraints.push({ edge: 'finish', side: 'latest', wall, isDeadline: true });
  item.remarks.add(
    'due-date-external',
    'another project waits for it, so its late finish became its due date.',
  );
}

export function readActivity(row: Fields, calendar: SourceCalendar | undefined): SourceItem {
  const key = textOf(row, 'task_id') ?? refuseField(row, 'task_id', 'given');
  const item = newItem({
    key,
    id: textOf(row, 'task_code') ?? key,
    // A copy of the project, as is made for each update, gets new keys and GUIDs.
    lastingId: textOf(row, 'task_code'),
    guid: guidOf(row),
    name: textOf(row, 'task_name'),
    calendar,
    kind: KINDS.get(textOf(row, 'task_type')),
  });
  const status = codeOf(row, 'status_code', {
    TK_NotStart: 'waiting',
    TK_Active: 'started',
    TK_Complete: 'finished',
  });
  const [planned, remaining] = ['target_drtn_hr_cnt', 'remain_drtn_hr_cnt'].map((field) =>
    amountOf(row, field),
  );
  const [actualStart, actualFinish] = [dateOf(row, 'act_start_date'), dateOf(row, 'act_end_date')];
  const earlyFinish = dateOf(row, 'early_end_date') ?? dateOf(row, 'reend_date');
  item.start =
    actualStart ?? actualFinish ?? dateOf(row, 'early_start_date') ?? dateOf(row, 'target_start_date');
  item.finish = actualFinish ?? earlyFinish ?? dateOf(row, 'target_end_date');
  item.lateFinish = dateOf(row, 'late_end_date');
  item.isScheduled = earlyFinish !== undefined;
  item.actualStart = actualStart ?? actualFinish;
  item.actualFinish = actualFinish;
  const hasBegun = item.actualStart !== undefined;
  if (status && status !== 'waiting' && !hasBegun)
    item.remarks.add(
      'actual-dates-assumed',
      `it is marked as ${status} but has no actual dates, so it counts as not started.`,
    );
  // Primavera schedules by the remaining duration, which other tools may leave at 0.
  const toDo = item.isScheduled ? (remaining ?? planned) : remaining || (planned ?? remaining);
  const isMilestone = /Mile$/.test(textOf(row, 'task_type') ?? '');
  const hours = isMilestone ? 0 : hasBegun ? (planned ?? remaining) : toDo;
  if (hours !== undefined) item.minutes = hours * 60;
  if (hours === 0 && hasBegun && !remaining && status === 'finished') item.actualFinish ??= item.actualStart;
  if (hasBegun && remaining !== undefined && !isMilestone) item.remaining = remaining * 60;
  item.resume = dateOf(row, 'resume_date');
  // Only an activity that is "resource dependent" follows the calendars of its resources.
  if (textOf(row, 'task_type') === 'TT_Rsrc') item.resourceCalendars = 'instead';
  if (dateOf(row, 'expect_end_date') !== undefined && actualFinish === undefined)
    item.remarks.add(
      'constraint-left-out',
      'its expected finish was left out; its duration is the one last worked out from it.',
    );
  readConstraints(row, item);
  return item;
}

/** The project's own node is no group. Activities come before the groups beside them, as in Primavera. */
export function outline(nodes: readonly Fields[], activities: ReadonlyMap<Fields, SourceItem>): SourceItem[] {
  const byId = indexBy(nodes, 'wbs_id');
  const parentOf = (row: Fields, field: string): Fields | undefined => byId.get(textOf(row, field));
  const inOrder = nodes.toSorted((a, b) => (numberOf(a, 'seq_num') ?? 0) - (numberOf(b, 'seq_num') ?? 0));
  const inner = groupBy(inOrder, (node) => parentOf(node, 'parent_wbs_id'));
  const held = groupBy(activities, ([row]) => parentOf(row, 'wbs_id'));
  const items: SourceItem[] = [];

  function list(node: Fields | undefined, parent: SourceItem | undefined, path: readonly string[]): void {
    if (path.length > MAX_NESTING + 1)
      refuse(`the limit is ${MAX_NESTING} levels of groups.`, `line ${node?.line}, ${node?.name}`);
    for (const [, item] of held.get(node) ?? []) items.push(Object.assign(item, { parent }));
    held.delete(node);
    for (const child of inner.get(node) ?? []) {
      const code = [...path, textOf(child, 'wbs_short_name') ?? textOf(child, 'wbs_id') ?? 'WBS'];
      const group = flagOf(child, 'proj_node_flag')
        ? undefined
        : newItem({
            key: `WBS ${textOf(child, 'wbs_id')}`,
            id: code.join('.'),
            // The code starts with the project's id, which often holds the date of the update.
            lastingId: code.slice(1).join('.'),
            guid: guidOf(child),
            name: textOf(child, 'wbs_name'),
            parent,
            isGroup: true,
          });
      if (group) items.push(group);
      list(child, group ?? parent, code);
    }
  }
  list(undefined, undefined, []);
  for (const [, item] of [...held.values()].flat()) {
    item.remarks.add('group-loop', 'its WBS is inside itself, so the task is in no group.');
    items.push(item);
  }
  return items;
}
