// What the writers need of a schedule. The engine's own types fit these.
import type { Mode } from '../../plan/modes.ts';
import type { RowsBy } from '../../plan/outline-rows.ts';
import type { AddedLink, Link } from '../../plan/plan.ts';
import type { ScheduledTask } from '../../plan/scheduled-task.ts';

export interface ExportedSchedule {
  mode: Mode;
  leximin: boolean;
  deadline: number;
  shortestFinish: number;
  tasks: readonly ScheduledTask[];
  addedLinks?: readonly AddedLink[];
  dates?: { deadline: string; shortestFinish: string };
  /** Each missed limit, with the chain of tasks that ends at it. */
  late?: readonly { kind: string; tasks: readonly string[]; shortfall: number }[];
  overruledLinks?: readonly number[];
  isProvedOptimal?: false;
}

export interface HandoffEnd {
  task: string;
  time: number;
  binds: boolean;
}

/** How a picture of the Gantt is laid out. Without these it has rows by crew, no arrows and the whole time axis. */
export interface GanttOptions {
  by?: RowsBy;
  /** The ids of groups, and the keys of crews. */
  collapsed?: ReadonlySet<string>;
  /** The links to draw, each between two tasks. */
  arrows?: readonly Link[];
  showsCritical?: boolean;
  /** Narrows the axis to this many weeks from the data date. */
  weeks?: number;
}

export interface ExportOptions {
  /** The ids of the tasks to write; all when absent. */
  only?: ReadonlySet<string>;
  /** How those tasks were chosen, in words for a caption. */
  onlyText?: string;
  gantt?: GanttOptions;
  /** The result of `replan`, when the schedule is its schedule. */
  progress?: { now: number; lost: readonly { kind: string; limit: number }[] };
  /** The hand-offs of `decouple`, when the schedule is its schedule. */
  handoffs?: readonly { giver: HandoffEnd; taker: HandoffEnd }[];
}
