// The first rows of the plan that an import will give, in words.
import { ancestorFinder } from '../plan/groups.ts';
import { groupBy } from '../plan/lookups.ts';
import { PLAN_VERSION, type Plan } from '../plan/plan.ts';
import { crewNames, itemNames, linkLabel } from '../plan/text.ts';
import { clockOf } from '../plan/time/clock.ts';

export interface PlanRow {
  name: string;
  depth: number;
  after: string;
  /** These are absent for a group. */
  duration?: string;
  crew?: string;
  dates?: string;
}

const MOMENTS = [
  ['release', 'from', 'start'],
  ['due', 'due', 'finish'],
  ['actualStart', 'started', 'start'],
  ['actualFinish', 'finished', 'finish'],
] as const;

export function previewRows(plan: Plan, count: number): PlanRow[] {
  const [clock, nameOf, crewOf, groupsOf] = [
    clockOf(plan),
    itemNames(plan),
    crewNames(plan),
    ancestorFinder(plan),
  ];
  const incoming = groupBy(plan.links, ({ to }) => to);
  const rowOf = (id: string, depth: number): PlanRow => {
    const links = incoming.get(id)?.slice(0, 20) ?? [];
    return {
      name: nameOf(id),
      depth,
      after: links.map((link) => `${nameOf(link.from)} ${linkLabel(link)}`.trim()).join(', '),
    };
  };
  return plan.tasks.slice(0, count).flatMap((task, at) => {
    const [groups, open] = [groupsOf(task).reverse(), groupsOf(plan.tasks[at - 1] ?? {})];
    const { estimate, calendar } = plan.version === PLAN_VERSION ? ({} as typeof task) : task;
    const duration = [
      task.duration > 0 ? clock.span(task.duration) : 'Milestone',
      calendar === 'elapsed' ? ' elapsed' : '',
      estimate ? ` (${clock.span(estimate.low)} to ${clock.span(estimate.high)})` : '',
    ].join('');
    const dates = MOMENTS.flatMap(([field, word, edge]) =>
      task[field] === undefined ? [] : `${word} ${clock.moment(task[field], edge)}`,
    );
    return [
      ...groups.flatMap((id, depth) => (open.includes(id) ? [] : rowOf(id, depth))),
      {
        ...rowOf(task.id, groups.length),
        duration,
        crew: task.crew && crewOf(task.crew),
        dates: dates.join(', '),
      },
    ];
  });
}
