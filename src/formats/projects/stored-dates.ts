// What the dates stored in a file say beyond its links and constraints: that a task was put somewhere by hand,
// that a constraint overruled a link, or that the file was not scheduled again. Each task is compared with the
// stored dates of its own predecessors, so nothing is scheduled here.
import { otherEnd } from './constraints.ts';
import { itemOf, minutesOf, type Draft, type Wait } from './draft.ts';
import type { Constraint, SourceItem } from './source.ts';
import { ROUNDING, trustedStart } from './times.ts';

/** The links into a task, and those into the start of a group around it. */
function waitsOf({ waits }: Draft, item: SourceItem): Wait[] {
  const all = [...(waits.get(item) ?? [])];
  for (let group = item.parent; group; group = group.parent)
    for (const wait of waits.get(group) ?? []) if (wait.type[1] === 'S') all.push(wait);
  return all.filter(({ from }) => from.kind !== 'level-of-effort');
}

/** The start that the links allow. NaN when a predecessor has no dates. */
function linkedStart(draft: Draft, item: SourceItem, waits: readonly Wait[]): number {
  const { times } = draft;
  return waits.reduce((latest, { from, type, minutes, calendar }) => {
    const leaves = type[0] === 'S' ? (from.actualStart ?? from.start) : (from.actualFinish ?? from.finish);
    if (leaves === undefined) return NaN;
    const reached = times.add(calendar, leaves, minutes);
    const before = type[1] === 'F' ? minutesOf(draft, item) : 0;
    return Math.max(latest, times.add(times.calendarOf(item), reached, -before));
  }, times.start);
}

function heldBy(item: SourceItem): string | undefined {
  const { parent } = item;
  return item.heldBy ?? (parent && heldBy(parent) && 'the file holds its group to a date');
}

/** Adds the constraints that the stored dates imply. Nothing unfinished starts before `now`. */
export function holdStarts(draft: Draft, now: number): void {
  const { plan, source, times } = draft;
  const opening = source.start ?? times.start;
  for (const task of plan.tasks) {
    const item = itemOf(draft, task.id);
    if (item.actualStart !== undefined || item.kind === 'level-of-effort') continue;
    const waits = waitsOf(draft, item);
    const isAfter = (wall: number, other: number): boolean =>
      times.between(times.calendarOf(item), other, wall) >= ROUNDING;
    const [stored, reason] = [trustedStart(item), heldBy(item)];
    if (reason && stored !== undefined) {
      const linked = linkedStart(draft, item, waits);
      if (item.isManual && (Number.isNaN(linked) || isAfter(linked, stored))) {
        task.kind = 'manual';
        item.constraints.unshift({ edge: 'start', side: 'on', wall: stored, isMandatory: true });
        item.remarks.add(
          'mandatory-date',
          'it was placed by hand against its links, so its start is mandatory.',
        );
      } else if (isAfter(stored, Number.isNaN(linked) ? now : Math.max(now, linked))) {
        item.constraints.push({ edge: 'start', side: 'earliest', wall: stored });
        if (isAfter(stored, opening) || isAfter(opening, stored))
          item.remarks.add(
            'start-held',
            `${reason}, so its start in the file, ${times.dateText(stored)}, became its earliest start.`,
          );
      }
      continue;
    }
    // The plan may start before the project does, with an actual date or a task that was put there.
    const wall = Math.min(stored ?? opening, opening);
    const follows = ({ from, type, minutes }: Wait): boolean =>
      type === 'FS' &&
      minutes >= 0 &&
      !from.isGroup &&
      from.actualStart === undefined &&
      (trustedStart(from) ?? wall) >= wall;
    if (isAfter(wall, now) && !waits.some(follows))
      item.constraints.push({ edge: 'start', side: 'earliest', wall });
  }
}

/** In MS Project a constraint can win from the links. The file says so, or else its dates show it. */
export function honourConstraints(draft: Draft): void {
  const { plan, source, times } = draft;
  if (source.honoursConstraints === undefined) return;
  for (const task of plan.tasks) {
    const item = itemOf(draft, task.id);
    for (const constraint of item.constraints) {
      const { edge, side, wall, isDeadline } = constraint;
      if (side === 'earliest' || isDeadline || item.actualStart !== undefined) continue;
      const calendar = times.calendarOf(item);
      const stored = item.isScheduled ? item[edge] : undefined;
      const isKept =
        stored === undefined ? source.honoursConstraints : times.between(calendar, wall, stored) < ROUNDING;
      const linked = linkedStart(draft, item, waitsOf(draft, item));
      const conflicts =
        !Number.isNaN(linked) &&
        times.between(calendar, startAt(draft, item, constraint), linked) >= ROUNDING;
      constraint.isMandatory ||= isKept && (conflicts || (side === 'on' && source.honoursConstraints));
    }
  }
}

function startAt(draft: Draft, item: SourceItem, constraint: Constraint): number {
  return constraint.edge === 'start' ? constraint.wall : otherEnd(draft, item, constraint);
}

/** The unfinished tasks that nothing waits for, and that have no limit of their own. */
function openEnds(draft: Draft): SourceItem[] {
  const awaited = new Set([...draft.waits.values()].flat().map(({ from }) => from));
  const isHeld = (item?: SourceItem): boolean =>
    item !== undefined &&
    (awaited.has(item) || item.constraints.some(({ side }) => side !== 'earliest') || isHeld(item.parent));
  return draft.plan.tasks
    .map(({ id }) => itemOf(draft, id))
    .filter(
      (item) =>
        item.isScheduled &&
        item.actualFinish === undefined &&
        item.kind !== 'level-of-effort' &&
        !isHeld(item),
    );
}

/** Here such a task has until the plan ends. Notes those to which the file gives another late finish. */
export function reportOtherFloats(draft: Draft): void {
  const { source, times } = draft;
  const tasks = source.items.filter(
    ({ isGroup, isInactive, kind }) => !isGroup && !isInactive && kind !== 'level-of-effort',
  );
  const end =
    source.deadline ?? tasks.reduce((last, { finish }) => Math.max(last, finish ?? last), times.start);
  for (const item of openEnds(draft)) {
    const { lateFinish, remarks } = item;
    if (lateFinish === undefined || item.actualStart !== undefined || remarks.all.length > 0) continue;
    if (Math.abs(times.between(times.calendarOf(item), lateFinish, end)) >= ROUNDING)
      remarks.add(
        'float-differs',
        `the file measures its float to ${times.dateText(lateFinish, 'finish')}, which may be out of date. Nothing waits for it, so here it has until the plan ends on ${times.dateText(end, 'finish')}.`,
      );
  }
}

/** Both tools can measure the float of a task that nothing waits for to its own finish. */
export function closeOpenEnds(draft: Draft): void {
  if (!draft.source.hasCriticalOpenEnds) return;
  for (const item of openEnds(draft)) {
    if (item.finish === undefined) continue;
    item.constraints.push({ edge: 'finish', side: 'latest', wall: item.finish, isDeadline: true });
    item.remarks.add(
      'open-ends-critical',
      'the file makes tasks with no successor critical, so its finish there became its due date.',
    );
  }
}

/** Notes each task whose start in the file does not follow from its links and constraints. */
export function reportMovedStarts(draft: Draft, now: number): void {
  const { plan, times } = draft;
  for (const task of plan.tasks) {
    const item = itemOf(draft, task.id);
    const { start, remarks } = item;
    const waits = waitsOf(draft, item);
    const hasOwnRules =
      item.kind === 'level-of-effort' ||
      item.isAsLateAsPossible ||
      item.constraints.some(({ isMandatory }) => isMandatory) ||
      [item, ...waits.map(({ from }) => from)].some(({ actualStart }) => actualStart !== undefined);
    if (start === undefined || hasOwnRules) continue;
    let allowed = Math.max(now, linkedStart(draft, item, waits));
    for (let holder: SourceItem | undefined = item; holder; holder = holder.parent)
      for (const each of holder.constraints)
        if (each.side !== 'latest' && (holder === item || each.edge === 'start'))
          allowed = Math.max(allowed, startAt(draft, item, each));
    if (Number.isNaN(allowed)) continue;
    const delay = times.between(times.calendarOf(item), allowed, start);
    // Programs that do not schedule often give every task the project's start.
    if (delay <= -ROUNDING && trustedStart(item) !== undefined)
      remarks.add(
        'dates-disagree',
        `the file starts it on ${times.dateText(start)}, but its links and constraints hold it until ${times.dateText(allowed)}, and they count here.`,
      );
    else if (delay >= ROUNDING && remarks.all.length === 0)
      remarks.add(
        'start-not-kept',
        `the file starts it on ${times.dateText(start)}, but no link or constraint holds it past ${times.dateText(allowed)}. The file may be levelled or not rescheduled.`,
      );
  }
}
