// The checker's sweep over the capacities. Like the rest of the checker, it shares no code with the search.
import type { CapacityPeriod, Plan, Resource } from '../plan/plan.ts';
import { formatExact, joinWithAnd, nameOf } from '../plan/text.ts';
import type { Violation } from './checkable.ts';

const MOST_NAMED = 6;

/** The moments between which a task can be running. */
export interface Occupation {
  from: number;
  until: number;
  /** What has really happened, or is mandatory, is no choice, and cannot be unsafe by itself. */
  isFact: boolean;
}

/** How the checker at hand reads the plan's times. */
export interface LoadReader {
  /** Nothing for a task that takes no time or has no window. */
  occupationOf(task: number): Occupation | undefined;
  periodsOf(pool: Resource): CapacityPeriod[];
  text(moment: number): string;
  tolerance: number;
}

interface Use extends Occupation {
  task: number;
  amount: number;
}

/**
 * A task can be running at any moment from its first start until its last start is done, and each chooses
 * alone. So all the tasks whose spans hold a moment can run together then.
 * Reports the first overload of each capacity.
 */
export function overloads(plan: Plan, reader: LoadReader): Violation[] {
  const { tasks, crews, resources = [], ignoreCapacity } = plan;
  const isLimited = (pool: Resource): boolean =>
    pool.capacity !== undefined || reader.periodsOf(pool).length > 0;
  const [byCrew, byResource] = [crews, resources].map(
    (list) => new Map(list.filter(isLimited).map(({ id }) => [id, [] as Use[]])),
  );
  if (ignoreCapacity || byCrew.size + byResource.size === 0) return [];
  tasks.forEach(({ crew, demands }, task) => {
    const occupation = reader.occupationOf(task);
    if (!occupation) return;
    if (crew !== undefined) byCrew.get(crew)?.push({ ...occupation, task, amount: 1 });
    for (const id in demands)
      if (demands[id] > 0) byResource.get(id)?.push({ ...occupation, task, amount: demands[id] });
  });
  return [
    ...crews.flatMap((crew) => sweep(plan, reader, crew, byCrew.get(crew.id) ?? [])),
    ...resources.flatMap((resource) => sweep(plan, reader, resource, byResource.get(resource.id) ?? [])),
  ];
}

function sweep(plan: Plan, reader: LoadReader, pool: Resource, uses: Use[]): Violation[] {
  const { tolerance } = reader;
  const periods = reader.periodsOf(pool);
  // The load can first exceed the capacity only where a task or a period begins.
  const beginnings: (Use | CapacityPeriod)[] = [...uses, ...periods].sort((a, b) => a.from - b.from);
  const byEnd = uses.toSorted((a, b) => a.until - b.until);
  const running = new Set<Use>();
  let inForce: CapacityPeriod[] = [];
  let [load, choices, ended] = [0, 0, 0];
  for (const next of beginnings) {
    const hasEnded = ({ until }: { until: number }): boolean => until - tolerance <= next.from;
    for (; ended < byEnd.length && hasEnded(byEnd[ended]) && running.delete(byEnd[ended]); ended++) {
      load -= byEnd[ended].amount;
      choices -= Number(!byEnd[ended].isFact);
    }
    if ('task' in next) {
      running.add(next);
      load += next.amount;
      choices += Number(!next.isFact);
    } else inForce.push(next);
    inForce = inForce.filter((period) => !hasEnded(period));
    const capacity = inForce.reduce(
      (least, period) => Math.min(least, period.capacity),
      pool.capacity ?? Infinity,
    );
    if (choices === 0 || load <= capacity * (1 + 1e-8)) continue;
    const together = [...running].map(({ task }) => plan.tasks[task]);
    const message =
      `${nameOf(pool)} has a capacity of ${formatExact(capacity)}, but ${joinWithAnd(together.map(nameOf), MOST_NAMED)} ` +
      `can need ${formatExact(load)} at ${reader.text(next.from)}.`;
    return [{ message, tasks: together.map(({ id }) => id) }];
  }
  return [];
}
