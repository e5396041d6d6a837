// The dates that a file holds its tasks to: releases, due dates and mandatory dates.
import type { Moment } from '../../plan/time/moments.ts';
import { itemOf, minutesOf, setMoments, type Draft } from './draft.ts';
import type { Constraint, SourceItem } from './source.ts';

/** Where a task's other end lies when one end is on the constraint's date. */
export function otherEnd(draft: Draft, item: SourceItem, { edge, wall }: Constraint): number {
  const minutes = minutesOf(draft, item);
  return draft.times.add(draft.times.calendarOf(item), wall, edge === 'start' ? minutes : -minutes);
}

export function addConstraints(draft: Draft): void {
  const { plan, source, times } = draft;
  if (source.deadline !== undefined) setMoments(draft, plan, { deadline: source.deadline });
  for (const record of [...plan.groups, ...plan.tasks]) {
    const item = itemOf(draft, record.id);
    const walls: Partial<Record<Moment, number>> = {};
    for (const constraint of item.constraints) {
      const { edge, side, wall } = constraint;
      if (constraint.isMandatory && !item.isGroup) {
        if ((walls.mandatoryStart ?? walls.mandatoryFinish) === undefined)
          walls[edge === 'start' ? 'mandatoryStart' : 'mandatoryFinish'] = wall;
        continue;
      }
      // A group's latest start or earliest finish is met by any one of its tasks, so it holds for none.
      if (item.isGroup && side !== (edge === 'start' ? 'earliest' : 'latest'))
        item.remarks.add(
          'constraint-left-out',
          `a group can have no ${edge === 'start' ? 'latest start' : 'earliest finish'}, so that was left out.`,
        );
      const at = (end: Constraint['edge']): number =>
        edge === end ? wall : otherEnd(draft, item, constraint);
      if (side !== 'latest' && (!item.isGroup || edge === 'start') && at('start') > times.start)
        walls.release = Math.max(walls.release ?? -Infinity, at('start'));
      if (side !== 'earliest' && (!item.isGroup || edge === 'finish'))
        walls.due = Math.min(walls.due ?? Infinity, at('finish'));
    }
    setMoments(draft, record, walls);
    // Another calendar may start work before the plan's does, and then even a release of 0 holds something up.
    if (record.release === 0 && !draft.hasSeveralCalendars) delete record.release;
  }
}
