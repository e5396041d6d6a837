// The rows of the file. The order of each row's elements is that of the format's schema.
import { groupBy } from '../../plan/lookups.ts';
import { itemAt, outlineOf, type Entry } from '../../plan/outline.ts';
import type { Group, Plan, Task } from '../../plan/plan.ts';
import { itemNames, linkLabel, quote } from '../../plan/text.ts';
import { withoutNoise } from '../projects/constraints.ts';
import type { Spans } from '../projects/forward-pass.ts';
import { LINK_TYPES, UNIT_FORMATS } from './codes.ts';
import { leewayDataElements, plainText, type Content, type WrittenTimes } from './elements.ts';
import { patchFor, type LeewayData } from './leeway-data.ts';
import { writableLinks } from './writable-links.ts';

const FIXED_DURATION = 1;
const [AS_SOON_AS_POSSIBLE, MUST_START_ON, START_NO_EARLIER_THAN] = [0, 2, 4];

export function uidOf({ at }: Entry): number {
  return at + 1;
}

/** MS Project keeps an assignment's units to a hundredth of a per cent. */
export function unitsOf(amount: number): number {
  return Math.round(amount * 1e4) / 1e4;
}

/** What a reader finds in a task's row and assignments. */
function taskAsRead(task: Task, times: WrittenTimes): Record<string, unknown> {
  const duration = times.spanAsRead(task.duration);
  const [chosen, release, due, actualStart, actualFinish] = [
    task.chosenStart,
    task.release,
    task.due,
    task.actualStart,
    task.actualFinish,
  ].map((time) => times.dateAsRead(time));
  const demands = Object.entries(task.demands ?? {}).map(([id, amount]) => [id, unitsOf(amount)]);
  return {
    crew: task.crew,
    duration,
    release: (chosen ?? release) || undefined,
    due: chosen === undefined ? due : Math.min(withoutNoise(chosen + duration), due ?? Infinity),
    actualStart,
    actualFinish,
    demands: demands.length > 0 ? Object.fromEntries(demands) : undefined,
  };
}

function progressOf(
  { duration, actualStart, actualFinish }: Task,
  now: number,
  times: WrittenTimes,
): Content {
  if (actualStart === undefined) return { RemainingDuration: times.duration(duration) };
  const done =
    actualFinish === undefined ? Math.min(0.99, Math.max(0, (now - actualStart) / duration || 0)) : 1;
  return {
    PercentComplete: Math.round(100 * done),
    ActualStart: times.startDate(actualStart, actualFinish),
    ActualFinish: times.date(actualFinish, 'finish'),
    ActualDuration: times.duration(done * duration),
    RemainingDuration: times.duration((1 - done) * duration),
  };
}

function constraintOf({ chosenStart, release, due }: Task, times: WrittenTimes): Content {
  return {
    ConstraintType:
      chosenStart !== undefined ? MUST_START_ON : release ? START_NO_EARLIER_THAN : AS_SOON_AS_POSSIBLE,
    ConstraintDate: times.date(chosenStart ?? (release || undefined), 'start'),
    Deadline: times.date(due, 'finish'),
  };
}

export function spanElements([start, finish]: readonly [number, number], times: WrittenTimes): Content {
  return {
    Start: times.startDate(start, finish),
    Finish: times.date(finish, 'finish'),
  };
}

export function taskElements(plan: Plan, spans: Spans, times: WrittenTimes): Content[] {
  const { entries, byId } = outlineOf(plan);
  const format = UNIT_FORMATS[plan.unit ?? 'day'];
  const writable = writableLinks(plan);
  const linksInto = groupBy(plan.links.keys(), (at) => plan.links[at].to);
  const nameOf = itemNames(plan);
  const isReordered = [false, true].map((isGroup) =>
    entries.filter((entry) => entry.isGroup === isGroup).some(({ place }, at) => place !== at),
  );
  const counts: number[] = [];

  function linksOf(id: string, data: LeewayData, remarks: string[]): Content[] {
    return (linksInto.get(id) ?? []).flatMap((at) => {
      const link = plan.links[at];
      const { from, type = 'FS', lag = 0, maxLag } = link;
      if (!writable.has(at) || maxLag !== undefined)
        remarks.push(
          `MS Project cannot hold ${writable.has(at) ? 'the maximum lag of ' : ''}the link from ${quote(nameOf(from))} (${linkLabel(link) || 'FS'}).`,
        );
      if (!writable.has(at)) {
        (data.unwritten ??= []).push({ at, link: { ...link, to: undefined } });
        return [];
      }
      const uid = uidOf(byId.get(from) as Entry);
      const asRead = {
        from,
        to: id,
        type: type === 'FS' ? undefined : type,
        lag: times.spanAsRead(lag) || undefined,
      };
      (data.links ??= {})[uid] = { at, ...patchFor(link, asRead) };
      return {
        PredecessorUID: uid,
        Type: LINK_TYPES.indexOf(type),
        CrossProject: false,
        LinkLag: times.tenths(lag),
        LagFormat: format,
      };
    });
  }

  return entries.map((entry) => {
    const item: Task | Group = itemAt(plan, entry);
    const task = entry.isGroup ? undefined : (item as Task);
    const { id, group } = item;
    const name = plainText(item.name) ?? plainText(id);
    const span = spans.get(id) ?? [0, 0];
    const data: LeewayData = {
      id,
      ...patchFor(item, { id, name, group, ...(task && taskAsRead(task, times)) }),
    };
    if (isReordered[Number(entry.isGroup)]) data.at = entry.place;
    const remarks: string[] = [];
    const PredecessorLink = linksOf(id, data, remarks);
    const { Notes, ExtendedAttribute } = leewayDataElements(data, 'Task', remarks);
    counts.splice(entry.depth, Infinity, (counts[entry.depth] ?? 0) + 1);
    return {
      UID: uidOf(entry),
      ID: uidOf(entry),
      Name: name,
      Active: true,
      Manual: false,
      Type: FIXED_DURATION,
      IsNull: false,
      OutlineNumber: counts.join('.'),
      OutlineLevel: entry.depth + 1,
      ...spanElements(span, times),
      Duration: times.duration(task?.duration ?? span[1] - span[0]),
      DurationFormat: format,
      EffortDriven: false,
      Estimated: false,
      Milestone: task?.duration === 0,
      Summary: entry.isGroup,
      ...(task && { ...progressOf(task, plan.now ?? 0, times), ...constraintOf(task, times) }),
      Notes,
      PredecessorLink,
      ExtendedAttribute,
    };
  });
}
