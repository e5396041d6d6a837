// Writes cells into a plan: all of them, or none.
import { placeByLinks } from '../../drawing/layout/place-by-links.ts';
import { linksAt } from '../../plan/link-index.ts';
import type { Entry } from '../../plan/outline.ts';
import type { Link, Plan, Task, Unit } from '../../plan/plan.ts';
import type { Problem } from '../../plan/problems.ts';
import { withProgressRecorded } from '../../plan/progress.ts';
import { unitOf } from '../../plan/time/calendar.ts';
import { parseSpan } from '../../plan/time/durations.ts';
import { withLengthsKept } from '../../plan/time/elapsed.ts';
import { withVersionAfter } from '../../store/edits/gate.ts';
import type { Column } from './column.ts';
import { cellText, hasCell } from './columns.ts';
import { Draft } from './draft.ts';
import { makeSheet } from './sheet.ts';

export interface CellWrite {
  id: string;
  column: Column;
  text: string;
}

export interface WriteOptions {
  /** Rows that are in the plan only for this edit, and have no card yet. */
  added?: ReadonlySet<string>;
  labels?: ReadonlyMap<string, string>;
}

export type Written =
  { plan: Plan; notes: string[]; placeOf: (link: Link | undefined) => string } | { problems: Problem[] };

const LAG = /(?:[FS]{2}|\d)\s*[+-]\s*([\d.,]+\s*\p{L}+)/iu;

/** A plan that counts in plain numbers takes the first unit that is typed into it. */
function unitTyped(writes: readonly CellWrite[]): Unit | undefined {
  for (const { column, text } of writes) {
    const span = parseSpan(
      column.key === 'duration' ? text : (column.kind === 'links' && LAG.exec(text)?.[1]) || '',
    );
    const unit = 'value' in span ? span.value.parts[0]?.unit : undefined;
    if (unit) return unit === 'month' ? 'day' : unit;
  }
  return undefined;
}

export function writeCells(
  start: Plan,
  writes: readonly CellWrite[],
  { added = new Set(), labels }: WriteOptions = {},
): Written {
  const unit = unitOf(start) ? undefined : unitTyped(writes);
  const notes = new Set(unit && [`The plan had no unit, so its times now count in ${unit}s.`]);
  const problems: Problem[] = [];
  const { outline } = makeSheet(start);
  const placeOf = ({ id, column }: CellWrite): string =>
    `Row ${(outline.byId.get(id) as Entry).at + 1}, ${column.label}`;

  function pass(plan: Plan, some: readonly CellWrite[]): Draft {
    const draft = new Draft(makeSheet(plan), added, labels);
    for (const write of some) {
      const { id, column } = write;
      const [entry, text] = [outline.byId.get(id) as Entry, write.text.trim()];
      if (!column.write || !hasCell(column, entry)) {
        const what = column.write
          ? 'A group has only a name, links, a release and a due date'
          : `${column.label} cannot be edited`;
        if (text !== '') notes.add(`${what}, so the cells for it were left out.`);
        continue;
      }
      // Text is rounded for reading, and must not replace the exact value that it stands for.
      const isOwnText = !column.isOfCrew && !(labels && column.kind === 'links');
      if (column.key === 'duration' && text !== '') draft.retyped.add(id);
      if (isOwnText && text === cellText(draft.sheet, entry, column)) continue;
      const cause = column.write(draft, entry, text);
      if (cause !== undefined) problems.push({ place: placeOf(write), cause });
    }
    // Once for each row, however many of those cells it has.
    const unfinished = new Map(some.filter(({ column }) => column.finish).map((each) => [each.id, each]));
    for (const write of unfinished.values()) {
      const entry = outline.byId.get(write.id) as Entry;
      const cause = hasCell(write.column, entry) ? write.column.finish?.(draft, entry) : undefined;
      if (cause !== undefined) problems.push({ place: placeOf(write), cause });
    }
    for (const note of draft.notes) notes.add(note);
    return draft;
  }

  // Links come last, as they may use names from the same block; a crew's capacity needs the crew.
  const linkWrites = writes.filter(({ column }) => column.kind === 'links');
  const fields = pass(unit ? { ...start, unit } : start, [
    ...writes.filter(({ column }) => column.kind !== 'links' && !column.isOfCrew),
    ...writes.filter(({ column }) => column.isOfCrew),
  ]);
  const before = fields.sheet.plan;
  const filled = withVersionAfter(before, withProgressRecorded(before, fields.finish()));
  const isTyped = (record: Task | Link): boolean =>
    'id' in record && (fields.retyped.has(record.id) || added.has(record.id));
  const kept = withLengthsKept(before, filled, isTyped);
  for (const note of kept.notes) notes.add(note);
  const links = pass(kept.plan, linkWrites);
  if (problems.length > 0) return { problems };

  const isLoose = (id: string): boolean =>
    linksAt(start.links, 'to', id).length + linksAt(start.links, 'from', id).length === 0;
  const newlyLinked = [...links.addedLinks.values()].map(({ to }) => to).filter(isLoose);
  return {
    plan: placeByLinks(links.finish(), [...added, ...newlyLinked]),
    notes: [...notes],
    placeOf(link) {
      const write = linkWrites.find(
        ({ id, column }) => id === (column.key === 'predecessors' ? link?.to : link?.from),
      );
      return write ? placeOf(write) : '';
    },
  };
}
