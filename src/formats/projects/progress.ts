// Work that has begun is fixed where it happened, so that only the rest gets windows.
import { groupMembers } from '../../plan/groups.ts';
import type { Link, Task } from '../../plan/plan.ts';
import { TOLERANCE, withoutNoise } from './constraints.ts';
import { describeItem, itemOf, type Draft } from './draft.ts';
import { reachedAt, type Spans } from './forward-pass.ts';

/** A started task lasts as long as it did, or until the finish that the file expects. */
export function measureStartedTasks(draft: Draft): void {
  const { plan, converter, source } = draft;
  const { clock } = converter;
  for (const task of plan.tasks) {
    const { actualStart, actualFinish, finish, isScheduled, remarks } = itemOf(draft, task.id);
    if (actualStart === undefined || task.actualStart === undefined) continue;
    const end = actualFinish ?? (isScheduled ? finish : undefined);
    const duration = end === undefined ? task.duration : Math.max(0, converter.between(actualStart, end));
    const change =
      Math.abs(duration - task.duration) < converter.minute
        ? ''
        : `, and lasts ${clock.span(duration)} instead of ${clock.span(task.duration)}`;
    if (actualFinish === undefined || change)
      remarks.add(
        'task-started',
        `it ${actualFinish === undefined ? 'has started' : 'is finished'}, so it is fixed at ${clock.moment(task.actualStart, 'start')}${change}.`,
      );
    task.duration = duration;
    task.chosenStart = task.actualStart;
    plan.now = Math.max(plan.now ?? 0, task.actualFinish ?? task.actualStart);
  }
  if (plan.now === undefined) return;
  plan.now = Math.max(plan.now, source.statusDate === undefined ? 0 : converter.timeAt(source.statusDate));
  source.notes.add(
    'plan-running',
    `The file has progress up to ${clock.moment(plan.now, 'start')}. Tasks that have started are fixed at their actual starts and get no windows.`,
  );
}

/** What has happened overrules the releases and links that it broke. */
export function yieldToProgress(draft: Draft, spans: Spans): void {
  const { plan, converter } = draft;
  if (plan.now === undefined) return;
  const tasks = new Map(plan.tasks.map((task) => [task.id, task]));
  const members = groupMembers(plan);
  const tasksOf = (id: string): Task[] =>
    members.get(id)?.map((at) => plan.tasks[at]) ?? [tasks.get(id) as Task];

  for (const task of plan.tasks) {
    if (task.release === undefined || task.release <= (task.actualStart ?? Infinity)) continue;
    itemOf(draft, task.id).remarks.add(
      'constraint-left-out',
      `it started before its earliest start of ${converter.clock.moment(task.release, 'start')}, which was left out.`,
    );
    delete task.release;
  }

  plan.links = plan.links.flatMap((link): Link | Link[] => {
    const allowed = reachedAt(link, spans);
    const earlyBy = ({ actualStart = Infinity, duration }: Task): number =>
      allowed - actualStart - (link.type?.[1] === 'F' ? duration : 0);
    const held = tasksOf(link.to);
    const most = held.reduce((worst, task) => Math.max(worst, earlyBy(task)), 0);
    if (most <= TOLERANCE) return link;
    const { remarks } = itemOf(draft, link.to);
    const broken = `it ran ahead of its link from ${describeItem(itemOf(draft, link.from))}`;
    const waiting = held.filter(({ actualStart }) => actualStart === undefined);
    if (waiting.length > 0) {
      remarks.add(
        'link-overtaken',
        `${broken}, so that link now goes to each of its tasks that has not started.`,
      );
      return waiting.map(({ id }) => ({ ...link, to: id }));
    }
    if (tasksOf(link.from).some(({ actualStart }) => actualStart === undefined)) {
      remarks.add('link-overtaken', `${broken}, which has yet to start, so that link was left out.`);
      return [];
    }
    const lag = withoutNoise((link.lag ?? 0) - most);
    remarks.add('link-overtaken', `${broken}, so the lag of that link became ${converter.clock.span(lag)}.`);
    return { ...link, lag };
  });
}
