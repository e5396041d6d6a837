import {
  PLAN_VERSION,
  type AddedLink,
  type CapacityPeriod,
  type ExactDates,
  type Plan,
  type Resource,
} from '../../plan/plan.ts';
import { joinWithAnd, nameOf } from '../../plan/text.ts';
import { roleOf } from '../network/rules.ts';

export interface PoolId {
  kind: 'crew' | 'resource';
  id: string;
}

/** A crew or a resource that has a capacity. */
export interface Pool extends PoolId {
  /** Infinity when it is limited only for some periods. */
  capacity: number;
  periods?: CapacityPeriod[];
}

/** A pool with the places of the tasks that draw on it, and how much each takes. */
export interface UsedPool extends Pool {
  tasks: number[];
  amounts: number[];
}

/**
 * A release or a due date that keeps a task clear of a capacity period, or of work that cannot move. It has one of
 * the two, and names either a crew or a resource.
 */
export interface AddedLimit {
  task: string;
  release?: number;
  due?: number;
  exactDates?: ExactDates;
  resource?: string;
  crew?: string;
}

/** The capacities in force, crews first. None when they are switched off. */
function poolsOf({ version, crews, resources = [], ignoreCapacity }: Plan): Pool[] {
  if (ignoreCapacity) return [];
  const limited = (kind: Pool['kind'], list: Resource[]): Pool[] =>
    list.flatMap(({ id, capacity = Infinity, capacityPeriods: periods }) => {
      if (version !== PLAN_VERSION && periods?.length) return { kind, id, capacity, periods };
      return capacity < Infinity ? { kind, id, capacity } : [];
    });
  return [...limited('crew', crews), ...limited('resource', resources)];
}

export function hasCapacities(plan: Plan): boolean {
  return poolsOf(plan).length > 0;
}

/** A milestone takes no time, a finished task takes no more, and level of effort holds nothing up. So these use nothing. */
export function usedPools(plan: Plan): UsedPool[] {
  const pools = poolsOf(plan).map((pool): UsedPool => ({ ...pool, tasks: [], amounts: [] }));
  if (pools.length === 0) return pools;
  const [crews, resources] = ['crew', 'resource'].map(
    (kind) => new Map(pools.filter((pool) => pool.kind === kind).map((pool) => [pool.id, pool])),
  );
  const use = (pool: UsedPool | undefined, task: number, amount: number): void => {
    if (!pool || !(amount > 0)) return;
    pool.tasks.push(task);
    pool.amounts.push(amount);
  };
  plan.tasks.forEach((task, at) => {
    const { duration, crew, demands } = task;
    const role = roleOf(plan, task);
    if (duration === 0 || role === 'finished' || role === 'level-of-effort') return;
    if (crew !== undefined) use(crews.get(crew), at, 1);
    for (const id in demands) use(resources.get(id), at, demands[id]);
  });
  return pools;
}

/** The pool with other amounts, less the tasks that then take nothing. */
export function withAmounts(pool: UsedPool, amountOf: (task: number, amount: number) => number): UsedPool {
  const amounts = pool.amounts.map((amount, at) => amountOf(pool.tasks[at], amount));
  const tasks = pool.tasks.filter((_, at) => amounts[at] > 0);
  return { ...pool, tasks, amounts: amounts.filter((amount) => amount > 0) };
}

export function poolName({ crews, resources = [] }: Plan, { kind, id }: PoolId): string {
  return nameOf((kind === 'crew' ? crews : resources).find((each) => each.id === id) ?? { id });
}

/** The crew or resource that a link or a limit was added for. */
export function causeOf({ crew, resource = '' }: Pick<AddedLink, 'crew' | 'resource'>): PoolId {
  return crew === undefined ? { kind: 'resource', id: resource } : { kind: 'crew', id: crew };
}

/** The reverse of `causeOf`. */
export function causeField({ kind, id }: PoolId): Pick<AddedLink, 'crew' | 'resource'> {
  return kind === 'crew' ? { crew: id } : { resource: id };
}

/** `Crane`, or `Crane and Fitters`: all that these links were added for. */
export function causeNames(plan: Plan, links: readonly AddedLink[]): string {
  const causes = new Map(links.map(causeOf).map((pool) => [pool.kind + pool.id, pool]));
  return joinWithAnd([...causes.values()].map((pool) => poolName(plan, pool)));
}
