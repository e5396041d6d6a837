import { overrunChart, scheduleChart, type Chart, type Lane } from '../../drawing/gantt/chart.ts';
import type { CrewLook } from '../../drawing/shapes.ts';
import { isLateFault } from '../../engine/network/faults.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import type { Result } from '../../store/state.ts';

export interface GanttData extends Chart {
  /** Absent in an overrun. */
  schedule?: Schedule;
}

interface Options {
  order?: readonly Lane[];
  showsCritical?: boolean;
  /** To draw in the place of the answer's own. */
  schedule?: Schedule;
}

/** The Gantt for an answer of the solver, or undefined when it has nothing to draw. */
export function ganttDataOf({ plan, outcome }: Result, options: Options = {}): GanttData | undefined {
  const lookOf = (crew: string | null | undefined): CrewLook => crewLook(plan, crew);
  if (outcome.kind === 'fault' && isLateFault(outcome.fault))
    return overrunChart(plan, outcome.fault, lookOf);
  if (outcome.kind !== 'solved') return undefined;
  const { split, progress, ranges } = outcome;
  const { schedule = outcome.schedule, order, showsCritical } = options;
  const extras = { handoffs: split?.decoupling.handoffs, progress, order, showsCritical };
  if (!ranges) return { ...scheduleChart(plan, schedule, lookOf, extras), schedule };
  // A row must not jump while its crew chooses starts, so it keeps the range that it had before any choice.
  const tasks = schedule.tasks.map((task, at) => {
    const { earliest, latest, dates } = ranges[at];
    const range = { earliest: dates?.earliest, latest: dates?.latest };
    return { ...task, earliest, latest, dates: task.dates && { ...task.dates, ...range } };
  });
  return { ...scheduleChart(plan, { ...schedule, tasks }, lookOf, extras), schedule, kind: 'part' };
}
