// A plan and its schedule joined, in the order and the words that all the writers share.
import type { CrewLook } from '../../drawing/shapes.ts';
import { colorAt, NO_CREW_COLOR, PLAIN_COLOR } from '../../plan/colors.ts';
import { byFirstStart } from '../../plan/extent.ts';
import { labelById } from '../../plan/labels.ts';
import { MODE_LABELS } from '../../plan/modes.ts';
import { PLAN_VERSION, type AddedLink, type Plan, type Task } from '../../plan/plan.ts';
import type { ScheduledTask } from '../../plan/scheduled-task.ts';
import { countOf, crewNames, nameOf, namesById, planName, quote } from '../../plan/text.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import type { ExportedSchedule, ExportOptions } from './schedule.ts';
import { oneLine } from './text.ts';

export interface Row extends ScheduledTask {
  task: Task;
  name: string;
  look: CrewLook;
  /** Only where the schedule follows the actual times. */
  status?: 'Done' | 'Under way' | 'To do';
}

export interface Lane extends CrewLook {
  id: string | null;
  rows: Row[];
  flexibility: number;
}

export interface Report extends ExportOptions {
  plan: Plan;
  schedule: ExportedSchedule;
  clock: Clock;
  title: string;
  /** The one that the planner set, even where a running plan has lost it. */
  deadline: number;
  /** The data date, where the schedule follows the actual times. */
  now?: number;
  /** In the plan's order. */
  rows: Row[];
  /** The crews that have tasks, each with its rows in the order of their dates. */
  lanes: Lane[];
  flexibility: number;
  /** The links added for capacity that touch a row. */
  addedLinks: readonly AddedLink[];
}

export const PROMISE =
  'Start each task at any time in its window and the plan holds, whatever the other tasks choose in theirs.';

export const NOT_PROVED =
  'The windows are safe and none can be widened alone, but their total is not proved optimal.';

/** What whoever gets a table of the windows cannot see in its rows. */
export function noteOnSchedule({
  late = [],
  overruledLinks = [],
  isProvedOptimal,
}: ExportedSchedule): string | undefined {
  const sentences = [
    late.length > 0 && `The plan is late: it misses ${countOf(late.length, 'limit')}.`,
    overruledLinks.length > 0 &&
      `Mandatory dates or recorded work overrule ${countOf(overruledLinks.length, 'link')}.`,
    isProvedOptimal === false && NOT_PROVED,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

export function crewLooks(plan: Plan): (id: string | null | undefined) => CrewLook {
  const looks = new Map(
    plan.crews.map((crew, place) => [
      crew.id,
      { name: nameOf(crew), color: crew.color && PLAIN_COLOR.test(crew.color) ? crew.color : colorAt(place) },
    ]),
  );
  const none = { name: crewNames(plan)(null), color: NO_CREW_COLOR };
  return (id) => (id && looks.get(id)) || none;
}

function statusOf({ actualStart, actualFinish }: Task): Row['status'] {
  if (actualFinish !== undefined) return 'Done';
  return actualStart === undefined ? 'To do' : 'Under way';
}

/** On the task's own calendar. */
export function widthOf({ window, width }: ScheduledTask): number {
  return width ?? window[1] - window[0];
}

function totalWidth(rows: readonly Row[]): number {
  return rows.reduce((total, row) => total + widthOf(row), 0);
}

export function reportOf(plan: Plan, schedule: ExportedSchedule, options: ExportOptions = {}): Report {
  const { only, progress } = options;
  const scheduled = new Map(schedule.tasks.map((task) => [task.id, task]));
  const lookOf = crewLooks(plan);
  const isRunning = progress !== undefined || (plan.version !== PLAN_VERSION && plan.progress !== undefined);
  const byCrew = new Map([...plan.crews.map(({ id }) => id), null].map((id) => [id, [] as Row[]]));
  const rows = plan.tasks
    .filter(({ id }) => only?.has(id) ?? true)
    .map((task): Row => {
      const times = scheduled.get(task.id);
      if (!times) throw new Error(`The schedule is not this plan’s: it has no task ${quote(task.id)}.`);
      const [crew, name, status] = [task.crew ?? null, nameOf(task), isRunning ? statusOf(task) : undefined];
      return { ...times, crew, task, name, look: lookOf(crew), status };
    });
  for (const row of rows) byCrew.get(row.crew)?.push(row);
  const lanes = [...byCrew]
    .filter(([, own]) => own.length > 0)
    .map(([id, own]) => ({
      ...lookOf(id),
      id,
      rows: own.sort(byFirstStart),
      flexibility: totalWidth(own),
    }));
  return {
    ...options,
    plan,
    schedule,
    clock: clockOf(plan),
    title: planName(plan),
    deadline: progress?.lost.find(({ kind }) => kind === 'deadline')?.limit ?? schedule.deadline,
    now: progress?.now ?? (isRunning ? (plan.now ?? 0) : undefined),
    rows,
    lanes,
    flexibility: totalWidth(rows),
    addedLinks: (schedule.addedLinks ?? []).filter(({ from, to }) => !only || only.has(from) || only.has(to)),
  };
}

export function modeText({ mode, leximin }: ExportedSchedule): string {
  return MODE_LABELS[mode] + (leximin ? ', sharing out what is left' : '');
}

export function taskCountText({ tasks }: Plan, shown: number): string {
  const all = countOf(tasks.length, 'task');
  return shown === tasks.length ? all : `${shown.toLocaleString('en')} of ${all}`;
}

/** Whoever gets the file cannot see the switch that turns capacities off. */
export function ignoresCapacity(
  { version, crews, resources = [] }: Plan,
  { addedLinks }: ExportedSchedule,
): boolean {
  return (
    !addedLinks &&
    [...crews, ...resources].some(
      ({ capacity, capacityPeriods }) =>
        (capacity ?? (version === PLAN_VERSION ? undefined : capacityPeriods?.[0])) !== undefined,
    )
  );
}

/** The line under a picture's title. */
export function captionOf({
  plan,
  schedule,
  clock,
  deadline,
  rows,
  flexibility,
  now,
  onlyText,
}: Report): string {
  return [
    taskCountText(plan, rows.length) + (onlyText ? ` (${oneLine(onlyText)})` : ''),
    now !== undefined && `As of ${clock.rounded(now, 'start')}`,
    modeText(schedule),
    ignoresCapacity(plan, schedule) && 'Capacities ignored',
    clock.dates && `Starts ${clock.moment(0, 'start')}`,
    `${plan.deadline === undefined ? 'Finish' : 'Deadline'} ${clock.rounded(deadline, 'finish')}`,
    `Total flexibility ${clock.span(flexibility)}${schedule.isProvedOptimal === false ? ', not proved optimal' : ''}`,
    schedule.late?.length && `${countOf(schedule.late.length, 'limit')} missed`,
  ]
    .filter(Boolean)
    .join('  ·  ');
}

/** How to read the windows that a picture or a sentence gives. */
export function readingNote({ dates, unit }: Clock): string {
  if (!dates) return `Times count ${unit ? `${unit}s ` : ''}from the plan’s start.`;
  return unit === 'day' || unit === 'week'
    ? 'Durations are in working time. A start with no time of day is the start of that working day.'
    : 'Durations are in working time.';
}

/** Names the resource or crew whose capacity called for a link. */
export function capacityNames(plan: Plan): (link: AddedLink) => string {
  const [resourceName, crewName] = [namesById(plan.resources ?? []), crewNames(plan)];
  return ({ resource, crew }) =>
    resource !== undefined ? resourceName(resource) : crew ? crewName(crew) : '';
}

/** For each task, the tasks that it waits for only because of a capacity, in words. */
export function capacityWaits({ plan, addedLinks }: Report): (id: string) => string | undefined {
  const [taskName, capacityName] = [(id: string): string => labelById(plan, id), capacityNames(plan)];
  const waits = new Map<string, string>();
  for (const link of addedLinks) {
    const [before, reason] = [waits.get(link.to), capacityName(link)];
    waits.set(link.to, `${before ? `${before}; ` : ''}${taskName(link.from)}${reason && ` (${reason})`}`);
  }
  return (id) => waits.get(id);
}
