// A finding's fix is plain data, so that it can come from a worker and be applied at once.
import { changed, editLinks, editTasks, removeItems } from '../../plan/edits.ts';
import type { Link, Plan, Task } from '../../plan/plan.ts';
import { isBefore, whenOf, withWhen, type When } from '../../plan/time/when.ts';

export type Fix =
  | { kind: 'add-link'; link: Link }
  | { kind: 'remove-link' | 'remove-lead'; link: number }
  /** A mandatory date becomes a release, so that links can push the task. */
  | { kind: 'release-task'; task: string; release: When }
  | { kind: 'move-data-date'; now: When };

/** Applies fixes that the check of this very plan gave. */
export function withFixes(given: Plan, fixes: readonly Fix[]): Plan {
  let plan = given;
  const added = new Map<string, Link>();
  const places = { 'remove-link': new Set<number>(), 'remove-lead': new Set<number>() };
  const releases = new Map<string, When>();
  for (const fix of fixes) {
    if (fix.kind === 'add-link') added.set(JSON.stringify([fix.link.from, fix.link.to]), fix.link);
    else if (fix.kind === 'release-task') releases.set(fix.task, fix.release);
    else if (fix.kind !== 'move-data-date') places[fix.kind].add(fix.link);
    else if (isBefore(whenOf(plan, plan, 'now') ?? { time: -1 }, fix.now))
      plan = withWhen(plan, plan, 'now', fix.now);
  }
  function released(task: Task): Task {
    const free = withWhen(
      plan,
      withWhen(plan, task, 'mandatoryStart', undefined),
      'mandatoryFinish',
      undefined,
    );
    const kind = task.kind === 'manual' ? undefined : task.kind;
    return changed(withWhen(plan, free, 'release', releases.get(task.id)), { kind });
  }
  plan = editTasks(plan, releases.keys(), released);
  plan = editLinks(plan, places['remove-lead'], (link) =>
    changed(link, { lag: undefined, maxLag: link.maxLag && Math.max(0, link.maxLag) }),
  );
  plan = removeItems(plan, new Set(), places['remove-link']);
  return added.size > 0 ? { ...plan, links: plan.links.concat([...added.values()]) } : plan;
}
