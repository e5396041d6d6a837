// Finds the links that other links imply, whatever the durations are. All of them can go together.
//
// Each task has two events, its start and its finish. A link with no lead says that one event is not before another,
// and so does a task. A link with no lag is redundant if a longer chain joins its events.
import { groupBy } from '../../plan/lookups.ts';
import { hasSeveralCalendars, lagCalendarOf } from '../../plan/time/calendars.ts';
import { boundEnds } from '../network/group-links.ts';
import { bypassed, type Edge } from './bypasses.ts';
import type { Subject } from './subject.ts';

interface LinkEdge extends Edge {
  lag: number;
  calendar: string | undefined;
  /** Its head is never before its tail, once its lag is not negative. */
  isOrdering: boolean;
  /** The link's place, if nothing but its least lag would be lost with it. */
  removable: number | undefined;
}

function edgesOf({ plan, roles, ties }: Subject): LinkEdge[] {
  const groups = new Set(plan.groups?.map(({ id }) => id));
  const isSeveral = hasSeveralCalendars(plan);
  return ties.flatMap(({ from, to, link, origin }) => {
    const { type = 'FS', lag = 0, maxLag, pinnedHandoff } = link;
    const drawn = plan.links[origin];
    // Recorded work and mandatory dates overrule links, and a link from a group's start may move to another task.
    const hasLeft = roles[from] === 'finished' || (roles[from] === 'started' && type[0] === 'S');
    if (from === to || hasLeft || roles[to] !== 'open' || boundEnds(drawn, groups).length > 0) return [];
    const isBare =
      (maxLag ?? pinnedHandoff) === undefined && !groups.has(drawn.from) && !groups.has(drawn.to);
    return {
      tail: 2 * from + Number(type[0] === 'F'),
      head: 2 * to + Number(type[1] === 'F'),
      lag,
      calendar: lag === 0 ? undefined : lagCalendarOf(plan, link, plan.tasks[from]),
      // Across calendars, a finish on Friday evening can meet a link that asks for Sunday.
      isOrdering: !isSeveral || type[1] === 'S',
      removable: isBare ? origin : undefined,
    };
  });
}

/** For two edges between the same events. */
function implies(edge: LinkEdge, other: LinkEdge): boolean {
  const isAlike = edge.calendar === other.calendar;
  if (!edge.isOrdering) return isAlike && edge.lag === other.lag;
  return edge.lag >= other.lag && (isAlike || (edge.lag >= 0 && other.lag <= 0));
}

/** Their places in the plan, in order. */
export function redundantLinks(subject: Subject): number[] {
  const size = 2 * subject.roles.length;
  const found: LinkEdge[] = [];
  const kept: LinkEdge[] = [];
  const isFixed = ({ removable }: LinkEdge): number => Number(removable === undefined);
  for (const twins of groupBy(edgesOf(subject), ({ tail, head }) => tail * size + head).values()) {
    const [strongest, ...others] = twins.sort((a, b) => b.lag - a.lag || isFixed(b) - isFixed(a));
    kept.push(strongest);
    for (const edge of others) (!isFixed(edge) && implies(strongest, edge) ? found : kept).push(edge);
  }
  const edges: Edge[] = kept.filter(({ lag, isOrdering }) => lag >= 0 && isOrdering);
  for (let start = 0; start < size; start += 2) edges.push({ tail: start, head: start + 1 });
  const sought = kept.filter((edge) => edge.lag <= 0 && !isFixed(edge));
  return found
    .concat(bypassed(size, edges, sought))
    .map(({ removable }) => removable as number)
    .sort((a, b) => a - b);
}
