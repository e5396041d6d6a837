// Copying a large plan or schedule between threads takes longer than solving it. So a plan goes as its
// difference from the last one sent, and a schedule's rows come back as one block of numbers.
import type { Schedule, ScheduledTask } from '../engine/schedule.ts';
import { remembering } from '../plan/lookups.ts';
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
/** Its dates come last, each as a place in a list of texts, because many tasks share a date. */
const DATES = 7;
const COLUMNS = 6 + OPTIONAL.length + DATES;

export type PackedOutcome =
  | Exclude<Outcome, Solved>
  | (Omit<Solved, 'schedule'> & { schedule: Schedule; numbers: Float64Array; texts: string[] });

export function packOutcome(outcome: Outcome): PackedOutcome {
  if (outcome.kind !== 'solved') return outcome;
  const { tasks } = outcome.schedule;
  const numbers = new Float64Array(COLUMNS * tasks.length);
  const texts = [''];
  const placeOf = remembering((text: string) => texts.push(text) - 1);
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
    const { window, doneBy, earliest, latest, resume, wholeDays } = task.dates;
    for (const text of [window[0], window[1], doneBy, earliest, latest, resume, wholeDays])
      numbers[at++] = text ? placeOf(text) : 0;
  });
  return { ...outcome, schedule: { ...outcome.schedule, tasks: [] }, numbers, texts };
}

function datesAt(texts: readonly string[], places: Float64Array, at: number): ScheduledTask['dates'] {
  const dates: ScheduledTask['dates'] = {
    window: [texts[places[at]], texts[places[at + 1]]],
    doneBy: texts[places[at + 2]],
  };
  if (places[at + 3]) dates.earliest = texts[places[at + 3]];
  if (places[at + 4]) dates.latest = texts[places[at + 4]];
  if (places[at + 5]) dates.resume = texts[places[at + 5]];
  if (places[at + 6]) dates.wholeDays = texts[places[at + 6]] as WholeDays;
  return dates;
}

/** `plan` is the plan that was solved. */
export function unpackOutcome(plan: Plan, packed: PackedOutcome): Outcome {
  if (packed.kind !== 'solved') return packed;
  const { numbers, texts, ...solved } = packed;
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
    if (texts.length > 1) task.dates = datesAt(texts, numbers, COLUMNS * (row + 1) - DATES);
    const state = STATES[numbers[at++]];
    if (state) task.state = state;
    for (const field of OPTIONAL) if (!Number.isNaN(numbers[at++])) task[field] = numbers[at - 1];
    return task;
  });
  return { ...solved, schedule: { ...solved.schedule, tasks } };
}
