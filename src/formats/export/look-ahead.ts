// Sorts a crew's unfinished work into the parts of its sheet.
import { groupBy } from '../../plan/lookups.ts';
import { PLAN_VERSION, type Plan, type Task } from '../../plan/plan.ts';
import type { ScheduledTask } from '../../plan/scheduled-task.ts';
import { weekShifts } from '../../plan/time/calendar.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { DAY, dayOf, spokenDate, weekdayOf } from '../../plan/time/wall-time.ts';
import { windowDates } from '../../plan/time/window-text.ts';

export type SheetTimes = Pick<ScheduledTask, 'id' | 'window'> & Partial<ScheduledTask>;

export interface Entry {
  task: Task;
  times: SheetTimes & { duration: number };
}

export interface LookAhead {
  /** The work at hand, under its headings and in the order of its dates. */
  parts: [heading: string, entries: Entry[]][];
  later: Entry[];
  finished: ReadonlySet<string>;
}

const DAYS_AHEAD = 21;
/** A crew with little to do in those days gets further weeks, up to about a page. */
const FEWEST_AT_HAND = 20;

/** The day after the site's weekend, counted from Monday. */
function firstWeekday({ calendar }: Plan): number {
  const works = calendar ? weekShifts(calendar).map((shifts) => shifts.length > 0) : [];
  return Math.max(
    0,
    works.findIndex((isWorking, day) => isWorking && !works.at(day - 1)),
  );
}

export function lookAhead(plan: Plan, scheduled: readonly SheetTimes[]): LookAhead {
  const clock = clockOf(plan);
  const byId = new Map(scheduled.map((times) => [times.id, times]));
  const entries = plan.tasks.map((task) => {
    const times = {
      id: task.id,
      window: [0, 0] as [number, number],
      ...byId.get(task.id),
      duration: task.duration,
    };
    const [opens, closes, doneBy] = clock.dates
      ? windowDates(clock, times)
      : [...times.window, times.doneBy ?? 0];
    const isEffort = plan.version !== PLAN_VERSION && task.kind === 'level-of-effort';
    const isFinished = times.state === 'finished' || (isEffort && task.actualFinish !== undefined);
    return { task, times, opens, closes, doneBy, isEffort, isFinished };
  });
  const left = entries
    .filter(({ isFinished }) => !isFinished)
    .sort((a, b) => a.opens - b.opens || a.closes - b.closes);
  const work = left.filter(({ isEffort }) => !isEffort);
  const begun = work.filter(({ times }) => times.state === 'started').sort((a, b) => a.doneBy - b.doneBy);
  const toStart = work.filter(({ times }) => times.state !== 'started');

  const firstDay = firstWeekday(plan);
  const weekOf = (wall: number): number => dayOf(wall) - weekdayOf(dayOf(wall) - firstDay);
  const present = clock.dates?.wallAt(plan.progress ? (plan.now ?? 0) : 0, 'start') ?? 0;
  const lastWeek = weekOf(
    Math.max(present + DAYS_AHEAD * DAY, toStart.slice(0, FEWEST_AT_HAND).at(-1)?.opens ?? 0),
  );
  const isAtHand = ({ opens }: { opens: number }): boolean => !clock.dates || weekOf(opens) <= lastWeek;
  const headingOf = ({ opens }: { opens: number }): string =>
    clock.dates ? `Week of ${spokenDate(weekOf(opens) * DAY)}` : 'To start';
  const parts: LookAhead['parts'] = [
    ['Under way', begun],
    ...groupBy(toStart.filter(isAtHand), headingOf),
    ['Alongside other work', left.filter(({ isEffort }) => isEffort)],
  ];
  return {
    parts: parts.filter(([, list]) => list.length > 0),
    later: toStart.filter((entry) => !isAtHand(entry)),
    finished: new Set(entries.flatMap(({ task, isFinished }) => (isFinished ? task.id : []))),
  };
}
