import { withoutChosenStarts } from '../../engine/decoupling/choose-start.ts';
import { buildNetwork, type Deadline } from '../../engine/network/network.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { scheduledTasks } from '../../engine/scheduled-tasks.ts';
import type { Plan } from '../../plan/plan.ts';
import { hasSeveralCalendars } from '../../plan/time/calendars.ts';
import type { Solved } from '../outcome.ts';

export function rangesBeforeChoosing(plan: Plan, { deadline, dates }: Schedule): Solved['ranges'] {
  const free = withoutChosenStarts(plan);
  const network = buildNetwork(free, hasSeveralCalendars(plan) ? (dates?.deadline as Deadline) : deadline);
  return scheduledTasks(free, network, { first: network.earliest, last: network.earliest });
}
