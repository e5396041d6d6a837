import type { Plan } from '../../plan/plan.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { parseIso } from '../../plan/time/wall-time.ts';
import { snap } from '../network/time.ts';
import { INSTANT, Timelines } from '../network/timeline.ts';
import type { Schedule, ScheduledTask } from '../schedule.ts';
import { capacitySteps } from './periods.ts';
import { usedPools, type Pool } from './pools.ts';

/** From when a step holds. With several calendars `wall` is the truth, in minutes on the wall clock. */
interface Step {
  time: number;
  wall?: number;
}

export interface Load extends Omit<Pool, 'periods'> {
  peak: number;
  /** Each load holds from its time until the next step. The first step is at 0, and the last has load 0. */
  steps: (Step & { load: number })[];
  /** The capacity over time, in the same form. Infinity stands for no limit. */
  limits: (Step & { capacity: number })[];
}

/** The moments between which a task can hold what it needs. For a started task that is its remaining work. */
function spanOf({ window, duration, doneBy, resume, dates }: ScheduledTask, isSeveral: boolean): number[] {
  if (isSeveral && dates)
    return [dates.resume ?? dates.window[0], dates.doneBy].map((date) => parseIso(date) as number);
  return [resume ?? window[0], doneBy ?? snap(window[1] + duration)];
}

/**
 * For each capacity in force, the most that any choice of starts can use at each moment: a task counts from
 * the first start of its window to the finish that its last start gives. O(demands * log demands).
 */
export function worstCaseLoads(plan: Plan, schedule: Pick<Schedule, 'tasks' | 'deadline'>): Load[] {
  const timelines = new Timelines(plan);
  const { isSeveral } = timelines;
  const { dates } = clockOf(plan);
  const tolerance = isSeveral ? INSTANT : 1e-7 + 1e-13 * schedule.deadline;
  // Another calendar's work can begin before the plan's own time 0.
  const origin = isSeveral ? (parseIso(plan.calendar?.start ?? '') as number) : 0;
  const stepAt = (moment: number): Step => ({
    time: timelines.numberAt(moment),
    ...(dates && { wall: isSeveral ? moment : dates.wallAt(moment, 'start') }),
  });
  let byId: Map<string, ScheduledTask> | undefined;
  return usedPools(plan).map((pool) => {
    const { kind, id, capacity, tasks, amounts } = pool;
    const changes: { moment: number; by: number }[] = [];
    tasks.forEach((task, at) => {
      const { id } = plan.tasks[task];
      // The schedule on screen can be one edit behind the plan.
      const scheduled =
        schedule.tasks[task]?.id === id
          ? schedule.tasks[task]
          : (byId ??= new Map(schedule.tasks.map((each) => [each.id, each]))).get(id);
      if (!scheduled) return;
      const [from, until] = spanOf(scheduled, isSeveral);
      if (until > from) changes.push({ moment: from, by: amounts[at] }, { moment: until, by: -amounts[at] });
    });
    changes.sort((a, b) => a.moment - b.moment);

    const steps = [{ ...stepAt(origin), load: 0 }];
    let [load, peak] = [0, 0];
    changes.forEach(({ moment, by }, at) => {
      load = at === changes.length - 1 ? 0 : snap(load + by);
      if (changes[at + 1]?.moment - moment <= tolerance) return;
      peak = Math.max(peak, load);
      if (moment <= origin + tolerance) steps[0].load = load;
      else if (load !== steps[steps.length - 1].load) steps.push({ ...stepAt(moment), load });
    });
    const limits = capacitySteps(pool, timelines)
      .filter((_, at, all) => !(all[at + 1]?.moment <= origin))
      .map((step) => ({ ...stepAt(Math.max(origin, step.moment)), capacity: step.capacity }));
    return { kind, id, capacity, peak, steps, limits };
  });
}
