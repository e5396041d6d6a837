// Copying a large plan or schedule between threads takes longer than solving it. So a plan goes as its
// difference from the last one sent, and a schedule's rows come back as one block of numbers.
import type { Schedule, ScheduledTask } from '../engine/schedule.ts';
import { applyPatch, patchBetween, type Patch } from '../plan/patch.ts';
import type { Plan } from '../plan/plan.ts';
import type { WholeDays } from '../plan/time/window-text.ts';
import type { Outcome, Solved } from './outcome.ts';

/** JSON text is the quickest way over for a whole plan. */
export type SentPlan = Plan | Patch | string;

/** Beyond this share of new tasks, the whole plan is the cheaper message. */
function sharesMostTasks(last: Plan, plan: Plan): boolean {
  const sample = plan.tasks.filter((_, at) => at % Math.ceil(plan.tasks.length / 8) === 0);
  return sample.filter((task) => last.tasks.includes(task)).length * 2 >= sample.length;
}

/** One for each worker. Every result must be sent, in order. */
export function planSender(): (plan: Plan) => SentPlan {
  let last: Plan | undefined;
  return (plan) => {
    const sent = last && sharesMostTasks(last, plan) ? patchBetween(last, plan) : JSON.stringify(plan);
    last = plan;
    return sent;
  };
}

export function planReceiver(): (sent: SentPlan) => Plan {
  let last: Plan | undefined;
  return (sent) => {
    if (typeof sent === 'string') return (last = JSON.parse(sent) as Plan);
    return Array.isArray(sent) ? (last = applyPatch(last as Plan, sent)) : sent;
  };
}

/** NaN stands for one of these that a task lacks. They follow its five usual numbers and its state. */
const OPTIONAL = ['width', 'doneBy', 'resume', 'float', 'floatHours', 'hoursToCritical', 'chance'] as const;
const STATES = [undefined, 'started', 'finished'] as const;
const COLUMNS = 6 + OPTIONAL.length;
const DATES = 7;

export type PackedOutcome =
  | Exclude<Outcome, Solved>
  | (Omit<Solved, 'schedule'> & { schedule: Schedule; numbers: Float64Array; dates: string });

export function packOutcome(outcome: Outcome): PackedOutcome {
  if (outcome.kind !== 'solved') return outcome;
  const { tasks } = outcome.schedule;
  const numbers = new Float64Array(COLUMNS * tasks.length);
  const texts: string[] = [];
  tasks.forEach((task, row) => {
    let at = COLUMNS * row;
    numbers[at++] = task.duration;
    numbers[at++] = task.earliest;
    numbers[at++] = task.latest;
    numbers[at++] = task.window[0];
    numbers[at++] = task.window[1];
    numbers[at++] = STATES.indexOf(task.state);
    for (const field of OPTIONAL) numbers[at++] = task[field] ?? NaN;
    if (!task.dates) return;
    const { window, doneBy, earliest = '', latest = '', resume = '', wholeDays = '' } = task.dates;
    texts.push(window[0], window[1], doneBy, earliest, latest, resume, wholeDays);
  });
  return { ...outcome, schedule: { ...outcome.schedule, tasks: [] }, numbers, dates: texts.join(' ') };
}

function datesAt(texts: readonly string[], at: number): ScheduledTask['dates'] {
  const dates: ScheduledTask['dates'] = { window: [texts[at], texts[at + 1]], doneBy: texts[at + 2] };
  if (texts[at + 3]) dates.earliest = texts[at + 3];
  if (texts[at + 4]) dates.latest = texts[at + 4];
  if (texts[at + 5]) dates.resume = texts[at + 5];
  if (texts[at + 6]) dates.wholeDays = texts[at + 6] as WholeDays;
  return dates;
}

/** `plan` is the plan that was solved. */
export function unpackOutcome(plan: Plan, packed: PackedOutcome): Outcome {
  if (packed.kind !== 'solved') return packed;
  const { numbers, dates, ...solved } = packed;
  const texts = dates ? dates.split(' ') : undefined;
  const tasks = plan.tasks.map(({ id, crew = null }, row) => {
    let at = COLUMNS * row;
    const task: ScheduledTask = {
      id,
      crew,
      duration: numbers[at++],
      earliest: numbers[at++],
      latest: numbers[at++],
      window: [numbers[at++], numbers[at++]],
    };
    if (texts) task.dates = datesAt(texts, DATES * row);
    const state = STATES[numbers[at++]];
    if (state) task.state = state;
    for (const field of OPTIONAL) if (!Number.isNaN(numbers[at++])) task[field] = numbers[at - 1];
    return task;
  });
  return { ...solved, schedule: { ...solved.schedule, tasks } };
}
