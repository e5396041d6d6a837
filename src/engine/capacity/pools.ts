import type { AddedLink, Plan } from '../../plan/plan.ts';
import { joinWithAnd, nameOf } from '../../plan/text.ts';

export interface PoolId {
  kind: 'crew' | 'resource';
  id: string;
}

/** A crew or a resource that has a capacity. */
export interface Pool extends PoolId {
  capacity: number;
}

/** A pool with the places of the tasks that draw on it, and how much each takes. */
export interface UsedPool extends Pool {
  tasks: number[];
  amounts: number[];
}

/** The capacities in force, crews first. None when they are switched off. */
function poolsOf({ crews, resources = [], ignoreCapacity }: Plan): Pool[] {
  if (ignoreCapacity) return [];
  const limited = (kind: Pool['kind'], list: { id: string; capacity?: number }[]): Pool[] =>
    list.flatMap(({ id, capacity }) => (capacity === undefined ? [] : { kind, id, capacity }));
  return [...limited('crew', crews), ...limited('resource', resources)];
}

export function hasCapacities(plan: Plan): boolean {
  return poolsOf(plan).length > 0;
}

/** A milestone takes no time, and so uses nothing. */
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
  plan.tasks.forEach(({ duration, crew, demands }, at) => {
    if (duration === 0) return;
    if (crew !== undefined) use(crews.get(crew), at, 1);
    for (const id in demands) use(resources.get(id), at, demands[id]);
  });
  return pools;
}

export function poolName({ crews, resources = [] }: Plan, { kind, id }: PoolId): string {
  return nameOf((kind === 'crew' ? crews : resources).find((each) => each.id === id) ?? { id });
}

/** The crew or resource that a link was added for. */
export function causeOf({ crew, resource = '' }: AddedLink): PoolId {
  return crew === undefined ? { kind: 'resource', id: resource } : { kind: 'crew', id: crew };
}

/** `Crane`, or `Crane and Fitters`: all that these links were added for. */
export function causeNames(plan: Plan, links: readonly AddedLink[]): string {
  const causes = new Map(links.map(causeOf).map((pool) => [pool.kind + pool.id, pool]));
  return joinWithAnd([...causes.values()].map((pool) => poolName(plan, pool)));
}
