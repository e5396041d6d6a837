// The checker's sweep over the capacities. Like the rest of the checker, it shares no code with the search.
import type { Plan } from '../plan/plan.ts';
import { formatExact, joinWithAnd, nameOf } from '../plan/text.ts';
import { clockOf } from '../plan/time/clock.ts';

const MOST_NAMED = 6;

interface Overload {
  message: string;
  tasks: string[];
}

interface Use {
  task: number;
  amount: number;
}

/**
 * A task can be running at any moment from its first start until its last start is done, and each chooses
 * alone. So all the tasks whose spans hold a moment can run together then.
 * Reports the first overload of each capacity.
 */
export function overloads(
  plan: Plan,
  first: Float64Array,
  last: Float64Array,
  tolerance: number,
): Overload[] {
  const { tasks, crews, resources = [], ignoreCapacity } = plan;
  const [byCrew, byResource] = [crews, resources].map(
    (list) =>
      new Map(list.filter(({ capacity }) => capacity !== undefined).map(({ id }) => [id, [] as Use[]])),
  );
  if (ignoreCapacity || byCrew.size + byResource.size === 0) return [];
  tasks.forEach(({ duration, crew, demands }, task) => {
    if (duration <= tolerance || Number.isNaN(first[task])) return;
    if (crew !== undefined) byCrew.get(crew)?.push({ task, amount: 1 });
    for (const id in demands) if (demands[id] > 0) byResource.get(id)?.push({ task, amount: demands[id] });
  });

  const endOf = ({ task }: Use): number => last[task] + tasks[task].duration - tolerance;
  // What has really happened is no choice, and cannot be unsafe by itself.
  const isFact = ({ task }: Use): boolean =>
    [first, last].every((end) => Math.abs(end[task] - (tasks[task].actualStart ?? NaN)) <= tolerance);

  function sweep(name: string, capacity: number, uses: Use[]): Overload[] {
    const byEnd = uses.toSorted((a, b) => endOf(a) - endOf(b));
    const running = new Set<Use>();
    let [load, choices, ended] = [0, 0, 0];
    for (const use of uses.sort((a, b) => first[a.task] - first[b.task])) {
      for (; endOf(byEnd[ended]) <= first[use.task] && running.delete(byEnd[ended]); ended++) {
        load -= byEnd[ended].amount;
        choices -= Number(!isFact(byEnd[ended]));
      }
      running.add(use);
      load += use.amount;
      choices += Number(!isFact(use));
      if (choices === 0 || load <= capacity * (1 + 1e-8)) continue;
      const together = [...running].map(({ task }) => tasks[task]);
      const message =
        `${name} has a capacity of ${formatExact(capacity)}, but ${joinWithAnd(together.map(nameOf), MOST_NAMED)} ` +
        `can need ${formatExact(load)} at ${clockOf(plan).moment(first[use.task], 'start')}.`;
      return [{ message, tasks: together.map(({ id }) => id) }];
    }
    return [];
  }

  return [
    ...crews.flatMap((crew) => sweep(nameOf(crew), crew.capacity ?? 0, byCrew.get(crew.id) ?? [])),
    ...resources.flatMap((each) => sweep(nameOf(each), each.capacity ?? 0, byResource.get(each.id) ?? [])),
  ];
}
