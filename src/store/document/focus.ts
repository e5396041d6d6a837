import { taskLinks } from '../../engine/network/compile.ts';
import { groupBy } from '../../plan/lookups.ts';
import type { Plan } from '../../plan/plan.ts';
import { latest } from '../memo.ts';
import type { EditorState, Focus } from '../state.ts';

function chainThrough(plan: Plan, task: string): Set<string> {
  const { links } = taskLinks(plan);
  const reach = (own: 'from' | 'to', other: 'from' | 'to'): Set<string> => {
    const next = groupBy(links, (link) => link[own]);
    const found = new Set([task]);
    for (const id of found) for (const link of next.get(id) ?? []) found.add(link[other]);
    return found;
  };
  return new Set([...reach('from', 'to'), ...reach('to', 'from')]);
}

const focused = latest((plan: Plan, focus: Focus) => {
  if ('task' in focus)
    return plan.tasks.some(({ id }) => id === focus.task) ? chainThrough(plan, focus.task) : undefined;
  const own = plan.tasks.filter(({ crew = null }) => crew === focus.crew);
  return own.length > 0 ? new Set(own.map(({ id }) => id)) : undefined;
});

/** The ids of the tasks in focus. Undefined means all, which is also so once the task or crew is gone. */
export function tasksInFocus({
  plan,
  focus,
}: Pick<EditorState, 'plan' | 'focus'>): ReadonlySet<string> | undefined {
  return focus && focused(plan, focus);
}
