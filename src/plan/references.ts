import { ancestorFinder } from './groups.ts';
import { MAX_NESTING } from './limits.ts';
import { intendedId } from './near-miss.ts';
import { PLAN_VERSION, type Plan } from './plan.ts';
import { problemAt, type Path, type Problem } from './problems.ts';
import type { ListName } from './schema.ts';
import { taskIndexOf } from './task-index.ts';
import { quote } from './text.ts';
import { ELAPSED, PLAN_CALENDAR } from './time/calendars.ts';

// A hint scans every id, so a file full of bad references gets hints for the first few only.
const MOST_HINTS = 10;

/** Finds repeated ids, references to things that the plan does not have, and fields that contradict each other. */
export function referenceProblems(plan: Plan): Problem[] {
  const problems: Problem[] = [];
  const report = (path: Path, cause: string): number => problems.push(problemAt(plan, path, cause));

  function register(list: Exclude<ListName, 'links'>, taken?: Map<string, number>): Map<string, number> {
    const places = new Map<string, number>();
    plan[list]?.forEach(({ id }, at) => {
      const first = places.has(id)
        ? `${list}[${places.get(id)}]`
        : taken?.has(id) && `tasks[${taken.get(id)}]`;
      if (first) report([list, at, 'id'], `the id ${quote(id)} is repeated; ${first} already has it.`);
      else places.set(id, at);
    });
    return places;
  }

  function expect(ids: Map<string, number>, noun: string, id: string | undefined, ...path: Path): void {
    if (id === undefined || ids.has(id)) return;
    const meant = problems.length < MOST_HINTS ? intendedId(id, ids.keys()) : undefined;
    report(
      path,
      `there is no ${noun} with the id ${quote(id)}.${meant ? ` Did you mean ${quote(meant)}?` : ''}`,
    );
  }

  const crews = register('crews');
  const resources = register('resources');
  const tasks = register('tasks');
  const groups = register('groups', tasks);

  const ancestorsOf = ancestorFinder(plan);
  plan.groups?.forEach((group, at) => {
    expect(groups, 'group', group.group, 'groups', at, 'group');
    const ancestors = ancestorsOf(group);
    if (ancestors.includes(group.id)) report(['groups', at, 'group'], 'the group is inside itself.');
    else if (new Set(ancestors).size >= MAX_NESTING)
      report(['groups', at, 'group'], `the limit is ${MAX_NESTING} levels of groups.`);
  });
  plan.tasks.forEach((task, at) => {
    expect(crews, 'crew', task.crew, 'tasks', at, 'crew');
    expect(groups, 'group', task.group, 'tasks', at, 'group');
    for (const id in task.demands) expect(resources, 'resource', id, 'tasks', at, 'demands');
    const { actualStart = Infinity, actualFinish = Infinity, published = [0, 0] } = task;
    if (actualFinish < actualStart)
      report(['tasks', at, 'actualFinish'], 'needs an actualStart that is no later.');
    if (published[1] < published[0]) report(['tasks', at, 'published'], 'ends before it begins.');
  });
  const { linkEnds } = taskIndexOf(plan);
  plan.links.forEach((link, at) => {
    if (linkEnds[2 * at] >= 0 && linkEnds[2 * at + 1] >= 0) return;
    for (const end of ['from', 'to'] as const) {
      if (!groups.has(link[end])) expect(tasks, 'task', link[end], 'links', at, end);
      else if (link.maxLag !== undefined)
        report(['links', at, 'maxLag'], `a maximum lag needs two tasks, but ${quote(link[end])} is a group.`);
    }
  });
  if (plan.version === PLAN_VERSION) return problems;

  const calendars = register('calendars');
  for (const id of [ELAPSED.id, PLAN_CALENDAR]) {
    if (calendars.has(id))
      report(['calendars', calendars.get(id) as number, 'id'], `the id ${quote(id)} is built in.`);
    calendars.set(id, -1);
  }
  function expectCalendar(id: string | undefined, ...path: Path): void {
    if (id !== undefined && !plan.calendar)
      report(path, 'needs the plan to have a "calendar" with its start date.');
    else expect(calendars, 'calendar', id, ...path);
  }
  plan.crews.forEach(({ calendar }, at) => expectCalendar(calendar, 'crews', at, 'calendar'));
  plan.links.forEach(({ lagCalendar }, at) => expectCalendar(lagCalendar, 'links', at, 'lagCalendar'));
  plan.tasks.forEach(({ calendar, mandatoryStart, mandatoryFinish, estimate }, at) => {
    if (estimate && estimate.low > estimate.high)
      report(['tasks', at, 'estimate'], `its low of ${estimate.low} is above its high of ${estimate.high}.`);
    expectCalendar(calendar, 'tasks', at, 'calendar');
    if (mandatoryStart !== undefined && mandatoryFinish !== undefined)
      report(['tasks', at, 'mandatoryFinish'], 'a task can have a mandatory start or finish, but not both.');
  });
  for (const list of ['crews', 'resources'] as const) {
    plan[list]?.forEach(({ capacityPeriods = [] }, at) =>
      capacityPeriods.forEach(({ from, until }, place) => {
        if (until < from) report([list, at, 'capacityPeriods', place], 'ends before it begins.');
      }),
    );
  }
  return problems;
}
