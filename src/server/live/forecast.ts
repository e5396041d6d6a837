// What the reports mean for the windows and the hand-offs. A change is followed along the links only as far as it
// takes starts away, so its cost does not depend on the size of the plan.
import { snap } from '../../engine/network/time.ts';
import { isSameData } from '../../plan/patch.ts';
import type { Task } from '../../plan/plan.ts';
import type { RiskCause } from '../api.ts';
import type { Arc, Board, Ends } from './board.ts';

export interface Outlook {
  /** The first start that late work before it leaves, in its own time. */
  opens: number;
  /** The start that its crew counts on: the one that it chose, or else any from the first. */
  relies: number;
  /** The latest moments of its ends, by its own reports alone, and with the work before it. */
  own: Ends;
  latest: Ends;
  has: { start: boolean; finish: boolean };
}

export interface ArcState {
  isDone: boolean;
  cause?: RiskCause;
  /** With the cause `reported`. */
  expected?: number;
}

/** What would now be shown differently. */
export interface Changes {
  tasks: Set<number>;
  arcs: Arc[];
}

/** Predecessors first, as far as loops allow. */
function linkOrder({ nodes, parts }: Board): number[] {
  const waiting = nodes.map(({ into }) => into.filter(({ isMaximum }) => !isMaximum).length);
  const byWindow = parts.get(null) as number[];
  const order = new Set(byWindow.filter((task) => waiting[task] === 0));
  let next = 0;
  const breakLoop = (): void => {
    while (order.has(byWindow[next])) next++;
    if (next < byWindow.length) order.add(byWindow[next]);
  };
  if (order.size === 0) breakLoop();
  let visited = 0;
  for (const task of order) {
    for (const { to, isMaximum } of nodes[task].outOf) if (!isMaximum && --waiting[to] === 0) order.add(to);
    if (++visited === order.size) breakLoop();
  }
  return [...order];
}

export class Forecast {
  readonly board: Board;
  /** With their reports. */
  readonly tasks: Task[];
  readonly outlooks: Outlook[] = [];
  /** By the arcs' keys. */
  readonly states: ArcState[] = [];
  private readonly order: number[];
  private readonly rank: Int32Array;
  /** By rank: the tasks to look at again. */
  private readonly stale: Uint8Array;
  private staleCount = 0;
  private firstStale = Infinity;
  /** For each hand-off, the moments after which its giver is overdue with its start, and with its own end of the link. */
  private readonly limits = new Map<Arc, Ends>();
  /** The moments at which the passing of time changes something for a task, in order, and how many have passed. */
  private readonly alarms: [moment: number, task: number][] = [];
  private passed = 0;
  private present: number;

  constructor(board: Board, tasks: Task[], present: number) {
    [this.board, this.tasks, this.present] = [board, tasks, present];
    this.order = linkOrder(board);
    this.rank = new Int32Array(tasks.length);
    this.order.forEach((task, rank) => (this.rank[task] = rank));
    this.stale = new Uint8Array(tasks.length);
    for (const arc of board.arcs) if (arc.isHandoff) this.setLimits(arc);
    board.nodes.forEach(({ promised }, at) => {
      if (tasks[at].duration === 0) this.alarms.push([promised.start - board.tolerance, at]);
      this.markStale(at);
    });
    this.alarms.sort((a, b) => a[0] - b[0]);
    this.update(present);
  }

  /** Takes in a task's new fields, if any, and the present. */
  update(present: number, changed?: [at: number, task: Task]): Changes {
    const { alarms, board, outlooks } = this;
    const changes: Changes = { tasks: new Set(), arcs: [] };
    if (changed) {
      this.tasks[changed[0]] = changed[1];
      changes.tasks.add(changed[0]);
      this.markStale(changed[0]);
    }
    this.present = present;
    while (alarms[this.passed]?.[0] < present) this.markStale(alarms[this.passed++][1]);
    while (alarms[this.passed - 1]?.[0] >= present) this.markStale(alarms[--this.passed][1]);

    const arcs = new Set<Arc>();
    for (let rank = this.firstStale; this.staleCount > 0; this.staleCount--) {
      rank = this.stale.indexOf(1, rank);
      this.stale[rank] = 0;
      const task = this.order[rank];
      const { into, outOf, last, tolerance } = board.nodes[task];
      const [was, now] = [outlooks[task] as Outlook | undefined, this.outlookOf(task)];
      outlooks[task] = now;
      // Once a window is lost, it looks the same however late it gets.
      if (was && was.opens !== now.opens && Math.min(was.opens, now.opens) <= last + tolerance)
        changes.tasks.add(task);
      const hasMoved = !was || !isSameData(was.latest, now.latest) || !isSameData(was.has, now.has);
      for (const arc of outOf) if (hasMoved && this.passesOn(arc)) this.markStale(arc.to);
      for (const list of [into, outOf]) for (const arc of list) arcs.add(arc);
    }
    this.firstStale = Infinity;

    for (const arc of arcs) {
      const [was, now] = [this.states[arc.key] as ArcState | undefined, this.stateOf(arc)];
      if (was?.isDone === now.isDone && was.cause === now.cause && was.expected === now.expected) continue;
      this.states[arc.key] = now;
      changes.tasks.add(arc.from).add(arc.to);
      if (was?.cause ?? now.cause) changes.arcs.push(arc);
    }
    return changes;
  }

  private markStale(task: number): void {
    const rank = this.rank[task];
    this.staleCount += 1 - this.stale[rank];
    this.stale[rank] = 1;
    this.firstStale = Math.min(this.firstStale, rank);
  }

  /** An arc that closes a loop can be at risk, but passes no delay on. */
  private passesOn({ from, to, isMaximum }: Arc): boolean {
    return !isMaximum && this.rank[from] < this.rank[to];
  }

  private setLimits(arc: Arc): void {
    const { board } = this;
    const [{ timeline, promised }, taker] = [board.nodes[arc.from], board.nodes[arc.to]];
    const { duration, actualStart } = board.plan.tasks[arc.to];
    const finishes =
      actualStart === undefined ? taker.first + duration : taker.timeline.timeAt(taker.promised.finish);
    const needed = arc.holds === 'start' ? taker.first : finishes;
    const end = Math.max(promised[arc.gives], board.allowance(arc, needed));
    const start =
      arc.gives === 'start'
        ? end
        : timeline.startAt(timeline.timeAt(end) - board.plan.tasks[arc.from].duration);
    const limits = { start: Math.min(start, end) + board.tolerance, finish: end + board.tolerance };
    this.limits.set(arc, limits);
    this.alarms.push([limits.start, arc.from], [limits.finish, arc.from]);
  }

  /** What an arc asks of its far end. The windows allow for all that was promised, so only a later end asks anything. */
  private demandOf(arc: Arc, ends: 'own' | 'latest'): number {
    const { board } = this;
    const moment = this.outlooks[arc.from][ends][arc.gives];
    const isLate = moment > board.nodes[arc.from].promised[arc.gives] + board.tolerance;
    return isLate ? board.demand(arc, moment) : -Infinity;
  }

  private outlookOf(at: number): Outlook {
    const { timelines, nodes, plan } = this.board;
    const [task, { role, timeline, first, last, promised, into }] = [this.tasks[at], nodes[at]];
    const least = { start: first, finish: -Infinity };
    for (const arc of role === 'open' ? into : [])
      if (this.passesOn(arc)) least[arc.holds] = Math.max(least[arc.holds], this.demandOf(arc, 'latest'));
    const endsFrom = (start: number): Ends => ({
      start: timeline.startAt(start),
      finish: timeline.finishAt(snap(start + task.duration)),
    });

    const started = timelines.momentOf(task, 'actualStart');
    if (started === undefined) {
      const chosen = role === 'open' ? timelines.momentOf(task, 'chosenStart') : undefined;
      const wanted = chosen === undefined ? last : timeline.timeAt(chosen);
      const opens = Math.max(least.start, snap(least.finish - task.duration));
      const [own, isReached] = [endsFrom(wanted), task.duration === 0 && this.isReached(at, wanted)];
      return {
        opens,
        relies: chosen === undefined ? first : wanted,
        own,
        latest: opens > wanted ? endsFrom(opens) : own,
        has: { start: isReached, finish: isReached },
      };
    }
    const finished = timelines.momentOf(task, 'actualFinish') ?? (task.duration === 0 ? started : undefined);
    const isAsPublished = (['actualStart', 'actualFinish', 'duration', 'remaining'] as const).every(
      (field) => task[field] === plan.tasks[at][field],
    );
    const finish = finished ?? (isAsPublished ? promised : endsFrom(timeline.timeAt(started))).finish;
    return {
      opens: first,
      relies: first,
      own: { start: started, finish },
      latest: { start: started, finish: finished ?? Math.max(finish, timeline.finishAt(least.finish)) },
      has: { start: true, finish: finished !== undefined },
    };
  }

  /** Nobody has to report a milestone. It is reached with the work before it, and with its date if it has one. */
  private isReached(at: number, wanted: number): boolean {
    const { nodes, tolerance } = this.board;
    const [{ chosenStart, release }, node] = [this.tasks[at], nodes[at]];
    const before = node.into.filter((arc) => this.passesOn(arc));
    const hasDate = before.length === 0 || node.role !== 'open' || (chosenStart ?? release) !== undefined;
    return (
      before.every(({ from, gives }) => this.outlooks[from].has[gives]) &&
      wanted <= node.last + node.tolerance &&
      (!hasDate || node.promised.start - tolerance < this.present)
    );
  }

  private stateOf(arc: Arc): ArcState {
    const [giver, taker] = [this.outlooks[arc.from], this.outlooks[arc.to]];
    const isDone = giver.has[arc.gives];
    const limits = this.limits.get(arc);
    const { duration, actualStart } = this.tasks[arc.to];
    if (!limits || (actualStart !== undefined && taker.has[arc.holds])) return { isDone };
    const { timeline, tolerance } = this.board.nodes[arc.to];
    const finishes = actualStart === undefined ? taker.relies + duration : timeline.timeAt(taker.own.finish);
    const needed = (arc.holds === 'start' ? taker.relies : finishes) + tolerance;
    if (this.demandOf(arc, 'own') > needed)
      return { isDone, cause: 'reported', expected: giver.own[arc.gives] };
    if (this.demandOf(arc, 'latest') > needed) return { isDone, cause: 'held-up' };
    const isOverdue = !isDone && limits[giver.has.start ? 'finish' : 'start'] < this.present;
    return isOverdue ? { isDone, cause: 'overdue' } : { isDone };
  }
}
