// The reasons why a plan can have no schedule, as data and in words.
import { PLAN_VERSION, type AddedLink, type Plan } from '../../plan/plan.ts';
import { formatExact, joinWithAnd, joinWithArrows, nameOf, namesById } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { parseIso } from '../../plan/time/wall-time.ts';
import { wallText } from '../../plan/time/window-text.ts';
import type { Edge } from '../../plan/time/working-time.ts';
import { causeNames, poolName, type PoolId } from '../capacity/pools.ts';
import { roleOf } from './rules.ts';

/** Tasks by id, and the links that join them by their place in the plan. */
export interface Chain {
  tasks: string[];
  links: number[];
  /** The steps of the chain that are links added for capacity. */
  added?: AddedLink[];
}

/** More work than a pool can do, all of which must lie between two times. */
export interface Overload {
  pool: PoolId;
  from: number;
  until: number;
  /** How long that work takes with the pool in full use. */
  takes: number;
}

/** How sure it is that the capacities leave no schedule. */
export interface CapacityProof {
  /** False when the search only failed to find an order, so that more effort might. */
  isProved: boolean;
  /** Present when the proof is simply that there is too much work. */
  overload?: Overload;
}

export interface LoopFault extends Chain {
  kind: 'loop';
  /** By how much the gaps around the loop sum to more than 0. */
  excess: number;
  /** The loop runs through several calendars, so `excess` is only what it would be on one. */
  crossesCalendars?: true;
}

export interface LateFault extends Chain {
  kind: 'deadline' | 'due';
  /** The earliest start of each task of the chain. */
  starts: number[];
  /** The earliest that the last task can finish, which is also the earliest limit that works. */
  needs: number;
  limit: number;
  /** Counts on the last task's calendar. */
  shortfall: number;
  /** With several calendars: the first start, `needs` and `limit` as local times, which are then the truth. */
  dates?: { start?: string; needs: string; limit: string };
  /** Present when it is the capacities that make it late. The chain and `needs` are then those of the best order found. */
  capacity?: CapacityProof;
}

/** A demand above a capacity. Its one task is the first that has such a demand. */
export interface DemandFault extends Chain {
  kind: 'demand';
  pool: PoolId;
  demand: number;
  capacity: number;
  /** Every pool that is too small, with the capacity that it needs and the task that needs so much. */
  pools: { pool: PoolId; capacity: number; needs: number; task: string }[];
}

/** No order was found that keeps both the capacities and the lags among these tasks. */
export interface OrderFault extends Chain {
  kind: 'order';
  capacity: CapacityProof;
}

/** Why a plan has no schedule. */
export type Fault = LoopFault | LateFault | DemandFault | OrderFault;

export function isLateFault(fault: Fault): fault is LateFault {
  return fault.kind === 'deadline' || fault.kind === 'due';
}

export class NoScheduleError extends Error {
  override name = 'NoScheduleError';
  readonly fault: Fault;

  constructor(plan: Plan, fault: Fault) {
    super(describeFault(plan, fault));
    this.fault = fault;
  }
}

const MOST_NAMED = 14;

export function describeChain(plan: Plan, tasks: readonly string[]): string {
  const name = namesById(plan.tasks);
  if (tasks.length <= MOST_NAMED) return joinWithArrows(tasks.map(name));
  const kept = MOST_NAMED / 2 - 1;
  const skipped = `… ${(tasks.length - 2 * kept).toLocaleString('en')} more …`;
  return joinWithArrows([...tasks.slice(0, kept).map(name), skipped, ...tasks.slice(-kept).map(name)]);
}

const MOST_ADDED_NAMED = 3;

/** A sentence, with a space before it, on the steps of a chain that the planner did not draw. */
export function describeAdded(plan: Plan, added: readonly AddedLink[] = []): string {
  if (added.length === 0) return '';
  const name = namesById(plan.tasks);
  const links =
    added.length > MOST_ADDED_NAMED
      ? `${added.length.toLocaleString('en')} of these links`
      : joinWithAnd(added.map(({ from, to }) => joinWithArrows([from, to].map(name))));
  return ` ${links} ${added.length > 1 ? 'were' : 'was'} added for the capacity of ${causeNames(plan, added)}.`;
}

export function describeFault(plan: Plan, fault: Fault): string {
  if (fault.kind === 'loop') return describeLoop(plan, fault);
  if (fault.kind === 'demand') return describeDemand(plan, fault);
  if (fault.kind === 'order') return describeNoOrder(plan, fault);
  if (fault.capacity) return describeLateOrder(plan, fault, fault.capacity);
  const name = namesById(plan.tasks)(fault.tasks[fault.tasks.length - 1]);
  const { needs, limit, shortfall } = lateTimes(plan, fault);
  return (
    `${describeChain(plan, fault.tasks)} needs ${plan.calendar ? 'until ' : ''}${needs}; ` +
    `${fault.kind === 'deadline' ? 'the deadline is' : `${name} is due by`} ${limit}.` +
    `${describeFirstStart(plan, fault)}${fault.shortfall > 0 ? ` That is ${shortfall} short.` : ''}`
  );
}

/** A time in words. With several calendars its date is the truth. */
export function momentText(plan: Plan, time: number, date: string | undefined, edge: Edge): string {
  const wall = parseIso(date ?? '');
  return wall === undefined ? clockOf(plan).moment(time, edge) : wallText(clockOf(plan), wall, edge);
}

/** A late fault's times in words. */
export function lateTimes(plan: Plan, fault: LateFault): Record<'needs' | 'limit' | 'shortfall', string> {
  return {
    needs: momentText(plan, fault.needs, fault.dates?.needs, 'finish'),
    limit: momentText(plan, fault.limit, fault.dates?.limit, 'finish'),
    shortfall: clockOf(plan).exactSpan(fault.shortfall),
  };
}

/** A sentence, with a space before it, on what keeps a chain from starting sooner. */
function describeFirstStart(plan: Plan, { tasks, starts, dates }: LateFault): string {
  const task = plan.tasks.find(({ id }) => id === tasks[0]);
  if (!task || !(starts[0] > 0)) return '';
  const [name, role] = [nameOf(task), roleOf(plan, task)];
  const start = momentText(plan, starts[0], dates?.start, 'start');
  if (role === 'mandatory') return ` ${name} has a mandatory date, and starts at ${start}.`;
  if (role === 'started') return ` The rest of ${name} goes on at ${start}.`;
  const isNow = plan.version !== PLAN_VERSION && plan.progress && (task.release ?? 0) <= (plan.now ?? 0);
  if (role === 'finished' || (isNow && starts[0] === plan.now))
    return ` Nothing more happens before ${start}.`;
  return ` ${name} ${task.release === undefined && plan.version !== PLAN_VERSION ? 'cannot start' : 'is not released'} until ${start}.`;
}

function describeLoop(plan: Plan, { tasks, links, excess, crossesCalendars }: LoopFault): string {
  const loop = `${describeChain(plan, [...tasks, tasks[0]])} is a loop`;
  if (crossesCalendars)
    return `${loop} that cannot be met: its links and lags fit together on no date of its calendars.`;
  if (links.length === 2 && links[0] === links[1]) {
    return `${loop}: the link's lag is ${clockOf(plan).exactSpan(excess)} more than its maximum lag.`;
  }
  if (excess <= 0) return `${loop}: each task waits for the one before it.`;
  return `${loop} that cannot be met: a task on it would have to start ${clockOf(plan).exactSpan(excess)} after itself.`;
}

function describeDemand(plan: Plan, { tasks, pool, demand, capacity, pools }: DemandFault): string {
  const [task, name] = [namesById(plan.tasks)(tasks[0]), poolName(plan, pool)];
  const needs = pool.kind === 'crew' ? `is a task of ${name}` : `needs ${formatExact(demand)} of ${name}`;
  const first = `${task} ${needs}, which has a capacity of ${formatExact(capacity)}.`;
  if (pools.length === 1 && pools[0].needs === demand) return first;
  const raises = pools.map((each) => `${poolName(plan, each.pool)} to ${formatExact(each.needs)}`);
  return `${first} For every task to fit, raise ${joinWithAnd(raises)}.`;
}

const MOST_STUCK_NAMED = 5;

function describeNoOrder(plan: Plan, { tasks, capacity }: OrderFault): string {
  const named = joinWithAnd(tasks.map(namesById(plan.tasks)), MOST_STUCK_NAMED);
  const what =
    tasks.length > 0
      ? `keeps both the capacities and the lags between ${named}`
      : 'keeps the capacities, the lags and the due dates together';
  return capacity.isProved
    ? `Proved impossible: no order ${what}.`
    : `No order found that ${what}. One may still exist.`;
}

function describeLateOrder(plan: Plan, fault: LateFault, { isProved, overload }: CapacityProof): string {
  const clock = clockOf(plan);
  const { limit, needs } = lateTimes(plan, fault);
  const task = namesById(plan.tasks)(fault.tasks[fault.tasks.length - 1]);
  const what = `meets ${fault.kind === 'due' ? 'every due date' : `the deadline of ${limit}`}`;
  const finding = isProved
    ? `Proved impossible: no order within the capacities ${what}.`
    : `No order found within the capacities that ${what}, though one may exist.`;
  const proof = overload
    ? ` ${poolName(plan, overload.pool)} has work for ${clock.span(overload.takes)} between ${clock.rounded(overload.from, 'start')} and ${clock.rounded(overload.until, 'finish')}.`
    : '';
  const best =
    fault.kind === 'due'
      ? `In the best order found, ${task} ends at ${needs} but is due by ${limit}.`
      : `The best finish found is ${needs}.`;
  return `${finding}${proof} ${best}`;
}
