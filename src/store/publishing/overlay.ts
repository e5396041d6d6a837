// The crews' reports and the published windows are facts that lie over the plan, and are no edits. A plan's `sharing`
// mark says how many of them it has. Undo, redo or an earlier version brings back a plan with an older mark, and the
// rest is then laid over it again. A planner's correction is an edit past the mark, so nothing overwrites it.
import { lastRecorded } from '../../engine/run/publishing.ts';
import { changed, mapped } from '../../plan/edits.ts';
import { isSameData } from '../../plan/patch.ts';
import type { Plan, SharingMark, Task } from '../../plan/plan.ts';
import { followingProgress } from '../../plan/progress.ts';
import { withReports } from '../../plan/reports.ts';
import { wallOfMoment, withMoments } from '../../plan/time/moments.ts';
import { keepsWallTimes, whenOf, withWhen } from '../../plan/time/when.ts';
import type { LogEntry, ReportEntry, ServedPlan } from '../../server/api.ts';
import { withVersionAfter } from '../edits/gate.ts';
import type { Sharing } from './sharing.ts';

export function markOf({ sharing }: Plan, id: string): SharingMark {
  return sharing?.id === id ? sharing : { id, revision: 0, seq: 0 };
}

export const isReport = (entry: LogEntry): entry is ReportEntry => 'change' in entry;

function reportsAfter(log: readonly LogEntry[], seq: number): ReportEntry[] {
  return log.slice(log.findLastIndex((entry) => entry.seq <= seq) + 1).filter(isReport);
}

/** The plan with the windows that the crews have. They go by date where the same number may mean another moment. */
function withWindowsOf(served: Plan, plan: Plan): Plan {
  const promised = new Map(served.tasks.map((task) => [task.id, task]));
  const isRetimed = plan.unit !== served.unit || !isSameData(plan.calendar, served.calendar);
  const goesByDate = plan.calendar && served.calendar && (isRetimed || keepsWallTimes(plan));
  const tasks = mapped(plan.tasks, (task) => {
    const source = promised.get(task.id);
    const [publishedFirst, publishedLast] = (['publishedFirst', 'publishedLast'] as const).map((end) =>
      goesByDate && source ? wallOfMoment(served, source, end) : undefined,
    );
    const next = goesByDate
      ? withMoments(plan, task, { publishedFirst, publishedLast })
      : changed(task, { published: source?.published });
    return isSameData(next, task) ? task : next;
  });
  const next = followingProgress(changed(plan, { tasks }));
  if (plan.now !== undefined) return next;
  const now = whenOf(served, served, 'now');
  return withWhen(next, next, 'now', now && (plan.calendar ? now : { time: now.time }));
}

/**
 * Another tab may have heard of a publication sooner, so an older one is not laid over a newer. But after a restore from
 * a backup the server's count goes back, and one that was made here always counts.
 */
function newerPublication(mark: SharingMark, { keys, served }: Sharing): ServedPlan | undefined {
  if (!served || served.revision === mark.revision) return undefined;
  return served.revision > mark.revision || served.revision === keys.revision ? served : undefined;
}

export function isBehind(plan: Plan, sharing: Sharing): boolean {
  const mark = markOf(plan, sharing.keys.id);
  return newerPublication(mark, sharing) !== undefined || reportsAfter(sharing.log, mark.seq).length > 0;
}

/** A report moves the data date along, so taking the report back moves it back, as far as the one that was published. */
function withLogged(plan: Plan, reports: readonly ReportEntry[], publishedNow = Infinity): Plan {
  const next = withReports(plan, reports);
  const time = Math.max(lastRecorded(next), publishedNow);
  const isTakenBack = plan.now === lastRecorded(plan) && time < plan.now;
  return isTakenBack ? withWhen(next, next, 'now', { time }) : next;
}

export function overlaid(plan: Plan, sharing: Sharing): Plan {
  const old = markOf(plan, sharing.keys.id);
  const [newer, reports] = [newerPublication(old, sharing), reportsAfter(sharing.log, old.seq)];
  const published = newer && { revision: newer.revision, now: newer.plan.now };
  const mark = { ...old, ...published, seq: reports.at(-1)?.seq ?? old.seq };
  const next = withLogged(newer ? withWindowsOf(newer.plan, plan) : plan, reports, mark.now);
  return withVersionAfter(plan, { ...next, sharing: mark });
}

const SHOWN_FIELDS = [
  'id',
  'name',
  'crew',
  'duration',
  'chosenStart',
  'actualStart',
  'actualFinish',
] as const;

/** Whether the planner has changed something that the phones show, besides the windows. */
export function hasUnpublishedEdits(plan: Plan, sharing: Sharing): boolean {
  const { served, log } = sharing;
  if (!served || isBehind(plan, sharing)) return false;
  const theirs = withReports(served.plan, reportsAfter(log, served.seq));
  const shownOf = (task: Task): unknown[] => SHOWN_FIELDS.map((field) => task[field]);
  const outline = ({ name, now, crews, links, tasks }: Plan): unknown[] => [
    [name, now, links.length],
    crews.map(({ id, name: crewName }) => [id, crewName]),
    tasks.map(shownOf),
  ];
  return !isSameData(outline(plan), outline(theirs));
}
