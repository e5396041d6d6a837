import { ancestorFinder } from '../../plan/groups.ts';
import { linkOffsets, type Link, type Plan, type Task } from '../../plan/plan.ts';
import { calendarOf, ELAPSED } from '../../plan/time/calendars.ts';
import { orderNodes } from './row-order.ts';

/** MS Project counts every lag that is not elapsed on the successor's calendar, or else on the project's. */
export function countedCalendar(
  plan: Plan,
  lagCalendar: string | undefined,
  to: Task | undefined,
): string | undefined {
  if (lagCalendar === ELAPSED.id) return lagCalendar;
  const id = to && calendarOf(plan, to);
  return id === ELAPSED.id ? undefined : id;
}

/**
 * The places of the links that MS Project accepts. It takes one link for each pair, none to a summary's finish,
 * none between a summary and what it holds, and no loop of any kind. It has no level of effort, whose links
 * would hold work up there.
 */
export function writableLinks(plan: Plan): Set<number> {
  const tasks = new Map(plan.tasks.map((task) => [task.id, task]));
  const groups = new Map(plan.groups?.map((group) => [group.id, group]));
  const ancestorsOf = ancestorFinder(plan);
  const holds = (outer: string, inner: string): boolean =>
    groups.has(outer) && ancestorsOf(tasks.get(inner) ?? groups.get(inner) ?? {}).includes(outer);

  /** From start to start. Of two links between the same tasks, the one with the greater gap decides. */
  function gapOf(link: Link): number {
    const [from, to] = [link.from, link.to].map((id) => tasks.get(id) ?? { id, duration: 1 });
    const [leaves, reaches] = linkOffsets(link, from, to);
    return leaves + (link.lag ?? 0) - reaches;
  }

  const isEffort = (id: string): boolean => tasks.get(id)?.kind === 'level-of-effort';
  const byPair = new Map<string, number>();
  plan.links.forEach((link, at) => {
    const { from, to, type } = link;
    if (from === to || holds(from, to) || holds(to, from) || (type?.[1] === 'F' && groups.has(to))) return;
    if (isEffort(from) || (isEffort(to) && type?.[1] === 'F')) return;
    const pair = JSON.stringify([from, to]);
    const rival = byPair.get(pair);
    if (rival === undefined || gapOf(link) > gapOf(plan.links[rival])) byPair.set(pair, at);
  });

  const places = [...byPair.values()];
  const links = places.map((at) => plan.links[at]);
  if (!orderNodes({ ...plan, links }).hasLoop) return new Set(places);
  // A loop that can be met has a link that looks back in time, and that is the one to lose.
  const { ends, order } = orderNodes({ ...plan, links: links.filter((link) => gapOf(link) >= 0) });
  const ranks = new Map(order.map((node, rank) => [node, rank]));
  const rankOf = (id: string, end: 0 | 1): number => ranks.get(ends.get(id)?.[end] as number) as number;
  return new Set(places.filter((at) => rankOf(plan.links[at].from, 1) < rankOf(plan.links[at].to, 0)));
}
