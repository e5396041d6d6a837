import { overrunChart, scheduleChart, type Chart, type Lane } from '../../drawing/gantt/chart.ts';
import type { CrewLook } from '../../drawing/shapes.ts';
import { withoutChosenStarts } from '../../engine/decoupling/choose-start.ts';
import { isLateFault } from '../../engine/network/faults.ts';
import { buildNetwork } from '../../engine/network/network.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import type { Result } from '../../store/state.ts';

export interface GanttData extends Chart {
  /** Absent in an overrun. */
  schedule?: Schedule;
}

/** The Gantt for an answer of the solver, or undefined when it has nothing to draw. */
export function ganttDataOf({ plan, outcome }: Result, order?: readonly Lane[]): GanttData | undefined {
  const lookOf = (crew: string | null | undefined): CrewLook => crewLook(plan, crew);
  if (outcome.kind === 'fault' && isLateFault(outcome.fault))
    return overrunChart(plan, outcome.fault, lookOf);
  if (outcome.kind !== 'solved') return undefined;
  const { schedule, split, progress } = outcome;
  const extras = { handoffs: split?.decoupling.handoffs, progress, order };
  if (!plan.partOf || split || progress)
    return { ...scheduleChart(plan, schedule, lookOf, extras), schedule };
  // A row must not jump while its crew chooses starts, so it keeps the range that it had before any choice.
  const { earliest, latest } = buildNetwork(withoutChosenStarts(plan), schedule.deadline);
  const tasks = schedule.tasks.map((task, at) => ({ ...task, earliest: earliest[at], latest: latest[at] }));
  return { ...scheduleChart(plan, { ...schedule, tasks }, lookOf, extras), schedule, kind: 'part' };
}
