// A task that is new in the file joins the crew that the planner has given to all tasks like it.
import { crewSources } from '../crew-sources.ts';
import { changed, mapped } from '../edits.ts';
import type { Plan, Task } from '../plan.ts';

/** One task is no pattern. */
const FEWEST_ALIKE = 2;

/**
 * An activity code, a level of groups or the first resource counts if it explains the crews that the planner has
 * given: nearly all tasks that share a value have one crew. Failing that, the task's own group may have one crew.
 */
export function withCrewsForNewTasks(plan: Plan, knownIds: ReadonlySet<string>, file: Plan): Plan {
  const known = plan.tasks.filter(({ id }) => knownIds.has(id));
  const fileCrews = new Map(file.tasks.map(({ id, crew }) => [id, crew]));
  const isAssigned = ({ id, crew }: Task): boolean => crew !== undefined && crew !== fileCrews.get(id);
  const assigned = known.filter(isAssigned).length;
  if (assigned === 0 || known.length === plan.tasks.length) return plan;

  function ruleOf(nameFor: (task: Task) => string | undefined): {
    crewFor: (task: Task) => string | undefined;
    explained: number;
    size: number;
  } {
    const alike = new Map<string | undefined, { crew: string | undefined; count: number }>();
    for (const task of known) {
      const crew = isAssigned(task) ? task.crew : undefined;
      const name = nameFor(task);
      const { crew: others = undefined, count = 0 } = alike.get(name) ?? { crew };
      alike.set(name, { crew: others === crew ? crew : undefined, count: count + 1 });
    }
    const sure = [...alike].filter(([name, { crew }]) => name !== undefined && crew !== undefined);
    const crews = new Map(
      sure.flatMap(([name, { crew, count }]) => (count < FEWEST_ALIKE ? [] : [[name, crew]])),
    );
    const explained = sure.reduce((total, [, { count }]) => total + count, 0);
    return { crewFor: (task) => crews.get(nameFor(task)), explained, size: alike.size };
  }

  const best = crewSources(plan)
    .map(({ nameFor }) => ruleOf(nameFor))
    .filter(({ explained }) => explained > assigned / 2)
    .sort((a, b) => b.explained - a.explained || a.size - b.size)
    .at(0);
  const byGroup = ruleOf(({ group }) => group);
  const join = (task: Task): Task =>
    knownIds.has(task.id)
      ? task
      : changed(task, { crew: best?.crewFor(task) ?? byGroup.crewFor(task) ?? task.crew });
  return changed(plan, { tasks: mapped(plan.tasks, join) });
}
