// Tasks that nothing waits for, or that wait for nothing. The second is the first with time running backwards.
import { groupBy } from '../../plan/lookups.ts';
import type { Link } from '../../plan/plan.ts';
import type { Network } from '../network/network.ts';
import { snap } from '../network/time.ts';
import { timelineOf, Timelines } from '../network/timeline.ts';
import { isUnfinished, type Case, type Subject } from './subject.ts';

type Side = 'successor' | 'predecessor';

/** Marks the tasks that hold up unfinished work. With retained logic a finished task passes a wait on. */
function holdsUp({ plan, roles, ties }: Subject): Uint8Array {
  const holds = new Uint8Array(roles.length);
  const into = groupBy(ties, ({ to }) => to);
  const isRetained = plan.progress !== 'override';
  const waiting = [...roles.keys()].filter(
    (task) => isUnfinished(roles[task]) && (isRetained || roles[task] !== 'started'),
  );
  for (const task of waiting) {
    for (const { from } of into.get(task) ?? []) {
      if (from === task || holds[from]) continue;
      holds[from] = 1;
      if (isRetained && roles[from] === 'finished') waiting.push(from);
    }
  }
  return holds;
}

/** The tasks' earliest times as moments, and their order. Towards predecessors all are negated. */
interface Times {
  enters: Float64Array;
  leaves: Float64Array;
  rank: Int32Array;
}

function timesOf({ plan, roles }: Subject, network: Network, side: Side): Times {
  const { earliest, duration, order } = network;
  const timelines = new Timelines(plan);
  const actual = (task: number): number | undefined =>
    roles[task] === 'started' || roles[task] === 'finished'
      ? timelines.momentOf(plan.tasks[task], 'actualStart')
      : undefined;
  const starts = earliest.map((time, task) => actual(task) ?? timelineOf(network, task).startAt(time));
  const finishes = earliest.map((time, task) =>
    timelineOf(network, task).finishAt(snap(time + duration[task])),
  );
  const rank = new Int32Array(order.length);
  order.forEach((task, at) => (rank[task] = side === 'successor' ? at : -at));
  return side === 'successor'
    ? { enters: starts, leaves: finishes, rank }
    : { enters: finishes.map((time) => -time), leaves: starts.map((time) => -time), rank };
}

/** The plan's own last or first task: of the linked tasks with an open end, the one that lies furthest out. */
function ownEnd({ plan, network }: Subject, ends: number[], side: Side, times?: Times): number | undefined {
  const keyOf = (task: number): number[] => [
    times?.leaves[task] ?? 0,
    Number(plan.tasks[task].duration === 0),
    network ? network.earliest[task] - network.latest[task] : 0,
    side === 'successor' ? task : -task,
  ];
  const isFurther = (key: number[], other: number[]): boolean =>
    (key.map((part, at) => part - other[at]).find((gap) => gap !== 0) ?? 0) > 0;
  return ends.length > 0 ? ends.reduce((a, b) => (isFurther(keyOf(b), keyOf(a)) ? b : a)) : undefined;
}

/**
 * Suggests a link that the earliest starts already keep, so that it moves no date and closes no loop: to the
 * nearest task in the same group, or else to the plan's own end.
 */
function linkFinder(
  { plan, roles }: Subject,
  { enters, leaves, rank }: Times,
  side: Side,
  end: number | undefined,
): (task: number) => Link | undefined {
  const compare = (a: number, b: number): number => enters[a] - enters[b] || rank[a] - rank[b];
  const follows = (task: number, other: number): boolean =>
    enters[other] >= leaves[task] && compare(other, task) > 0;
  const isTarget = (task: number): boolean => roles[task] === 'open' || roles[task] === 'mandatory';
  const grouped = [...roles.keys()].filter((task) => isTarget(task) && plan.tasks[task].group !== undefined);
  const groups = groupBy(grouped.sort(compare), (task) => plan.tasks[task].group);

  return (task) => {
    const near = groups.get(plan.tasks[task].group) ?? [];
    let [low, high] = [0, near.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (follows(task, near[middle])) high = middle;
      else low = middle + 1;
    }
    const other = near.at(low) ?? end;
    if (other === undefined || !isTarget(other) || leaves[other] < leaves[task]) return undefined;
    const [from, to] = (side === 'successor' ? [task, other] : [other, task]).map((at) => plan.tasks[at].id);
    return follows(task, other) ? { from, to } : { from, to, type: side === 'successor' ? 'FF' : 'SS' };
  };
}

export function openEnds(subject: Subject, side: Side): Case[] {
  const { plan, roles, ties, network } = subject;
  const [hasSuccessor, hasPredecessor] = [new Uint8Array(roles.length), new Uint8Array(roles.length)];
  for (const { from, to } of ties) if (from !== to) hasSuccessor[from] = hasPredecessor[to] = 1;
  const isHeld = side === 'successor' ? holdsUp(subject) : hasPredecessor;
  const work = [...roles.keys()].filter((task) => roles[task] !== 'level-of-effort');
  const open = work.filter((task) => !isHeld[task] && (side === 'predecessor' || roles[task] !== 'finished'));
  const times = network && timesOf(subject, network, side);
  const linked = open.filter((task) => hasSuccessor[task] || hasPredecessor[task] || work.length === 1);
  const end = ownEnd(subject, linked, side, times);
  const linkFor = times && linkFinder(subject, times, side, end);
  // In a crew's own plan, the links to other crews have become hand-offs.
  const handsOver = new Set(plan.partOf?.handoffs.map(({ task }) => task));
  const idleLinks = new Set(plan.links.map((link) => (side === 'successor' ? link.from : link.to)));

  return open.flatMap((task): Case | [] => {
    const { id } = plan.tasks[task];
    const hasBegun = roles[task] === 'started' || roles[task] === 'finished';
    if (task === end || handsOver.has(id) || (side === 'predecessor' && hasBegun)) return [];
    const link = linkFor?.(task);
    const note =
      hasSuccessor[task] && side === 'successor'
        ? 'Its successors have gone ahead'
        : 'Its links hold nothing';
    return {
      tasks: [id],
      ...(idleLinks.has(id) && { note }),
      ...(link && { fix: { kind: 'add-link', link } }),
    };
  });
}
