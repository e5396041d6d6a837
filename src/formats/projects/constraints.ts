// Constraints, and the starts that a file holds tasks to, as releases and due dates.
import { ancestorFinder } from '../../plan/groups.ts';
import { itemOf, type Draft } from './draft.ts';
import { forwardPass, type Spans } from './forward-pass.ts';
import { trustedStart } from './time-converter.ts';
import type { SourceItem } from './source.ts';

/** Times that differ by less are equal but for rounding. The engine's own tolerance is larger. */
export const TOLERANCE = 2e-10;

/** Keeps a sum of fractions from showing as 2.9999999999999996. */
export const withoutNoise = (time: number): number => Number(time.toPrecision(15)) + 0;

export function addConstraints(draft: Draft): void {
  const { plan, converter } = draft;
  for (const { id } of plan.groups) {
    const { constraints, remarks } = itemOf(draft, id);
    if (constraints.length > 0)
      remarks.add(
        'group-limits-moved',
        'a group has no dates of its own, so its date limits were put on each task in it.',
      );
  }
  for (const task of plan.tasks) {
    const own = itemOf(draft, task.id);
    for (let item: SourceItem | undefined = own; item; item = item.parent) {
      for (const { edge, side, wall } of item.constraints) {
        const time = converter.timeAt(wall);
        // A group's latest start or earliest finish is met by any one of its tasks, so it is put on none.
        if (side !== 'latest' && (item === own || edge === 'start')) {
          const release = edge === 'start' ? time : withoutNoise(time - task.duration);
          if (release > (task.release ?? 0)) task.release = release;
        }
        if (side !== 'earliest' && (item === own || edge === 'finish')) {
          const due = edge === 'finish' ? time : withoutNoise(time + task.duration);
          task.due = Math.max(0, Math.min(due, task.due ?? due));
        }
      }
    }
  }
}

/** Gives a release to each task that would otherwise start before the file lets it. Returns the earliest times. */
export function holdStarts(draft: Draft): Spans {
  const { plan, converter, source } = draft;
  const opening = source.start === undefined ? 0 : converter.timeAt(source.start);
  return forwardPass(plan, (task, earliest) => {
    const item = itemOf(draft, task.id);
    if (task.actualStart !== undefined) return task.chosenStart ?? Math.max(earliest, task.actualStart);
    const trusted = trustedStart(item);
    const start = trusted === undefined ? opening : converter.timeAt(trusted);
    const heldBy = item.heldBy ?? heldByGroup(item);
    const floor = heldBy ? start : Math.min(start, opening);
    if (floor <= earliest + TOLERANCE) return earliest;
    if (heldBy && floor !== opening)
      item.remarks.add(
        'start-held',
        `${heldBy}, so its start in the file, ${converter.clock.moment(floor, 'start')}, became its earliest start.`,
      );
    return (task.release = floor);
  });
}

function heldByGroup({ parent }: SourceItem): string | undefined {
  return parent && (parent.heldBy ? 'the file holds its group to a date' : heldByGroup(parent));
}

/** A tool shows a missed date as negative float, but here it would leave the whole plan without windows. */
export function easeMissedDates(draft: Draft, spans: Spans): void {
  const { plan, converter, source } = draft;
  const { clock } = converter;
  let last = 0;
  for (const task of plan.tasks) {
    const finish = withoutNoise(spans.get(task.id)?.[1] ?? 0);
    last = Math.max(last, finish);
    if (task.due === undefined || finish <= task.due + TOLERANCE) continue;
    itemOf(draft, task.id).remarks.add(
      'due-date-moved',
      `it is due by ${clock.moment(task.due, 'finish')} but ends ${clock.span(finish - task.due)} later at best, so its due date was moved to ${clock.moment(finish, 'finish')}.`,
    );
    task.due = finish;
  }
  if (plan.deadline !== undefined && last > plan.deadline + TOLERANCE)
    source.notes.add(
      'deadline-missed',
      `the file’s deadline is ${clock.moment(plan.deadline, 'finish')}, but the work runs until ${clock.moment(last, 'finish')}. There are no windows until it is moved.`,
      'deadline',
    );
}

/** Notes each task that starts at another time here than in the file, unless it only follows such a task. */
export function reportMovedStarts(draft: Draft): void {
  const { converter } = draft;
  forwardPass(draft.plan, (task, earliest) => {
    const item = itemOf(draft, task.id);
    const trusted = trustedStart(item);
    const wall = trusted ?? item.start;
    if (wall === undefined) return earliest;
    const start = converter.timeAt(wall);
    // Programs that do not schedule often give every task the project's start.
    if (trusted === undefined && start < earliest) return earliest;
    if (task.actualStart !== undefined || Math.abs(start - earliest) < 1.5 * converter.minute) return start;
    const [stored, here] = [start, earliest].map((time) => converter.clock.moment(time, 'start'));
    if (start < earliest)
      item.remarks.add(
        'dates-disagree',
        `the file starts it on ${stored}, but its links and constraints hold it until ${here}, and they count here.`,
      );
    else if (item.remarks.all.length === 0)
      item.remarks.add(
        'start-not-kept',
        `the file starts it on ${stored}, but no link or constraint holds it past ${here}. The file may be levelled or not rescheduled.`,
      );
    return start;
  });
}

/** Here a task with no successor has until the plan ends. Notes those to which the file gives another late finish. */
export function reportOtherFloats(draft: Draft): void {
  const { plan, converter } = draft;
  const awaited = new Set(plan.links.map(({ from }) => from));
  const ancestorsOf = ancestorFinder(plan);
  const storedEnd = plan.tasks.reduce(
    (last, { id }) => Math.max(last, itemOf(draft, id).finish ?? last),
    -Infinity,
  );
  if (storedEnd === -Infinity) return;
  const end = plan.deadline ?? converter.timeAt(storedEnd);
  for (const task of plan.tasks) {
    const { lateFinish, remarks } = itemOf(draft, task.id);
    if (lateFinish === undefined || remarks.all.length > 0 || (task.due ?? task.actualStart) !== undefined)
      continue;
    if ([task.id, ...ancestorsOf(task)].some((id) => awaited.has(id))) continue;
    const stored = converter.timeAt(lateFinish);
    if (Math.abs(stored - end) < 1.5 * converter.minute) continue;
    remarks.add(
      'float-differs',
      `the file measures its float to ${converter.clock.moment(stored, 'finish')}, which may be out of date. Nothing waits for it, so here it has until the plan ends on ${converter.clock.moment(end, 'finish')}.`,
    );
  }
}
