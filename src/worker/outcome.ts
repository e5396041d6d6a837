import type { Decoupling } from '../engine/decoupling/decouple.ts';
import type { Method } from '../engine/decoupling/procedure.ts';
import type { NoFreedom } from '../engine/explain/no-freedom.ts';
import type { Fault } from '../engine/network/faults.ts';
import type { Progress } from '../engine/run/replan.ts';
import type { Schedule, ScheduledTask } from '../engine/schedule.ts';

export interface Split {
  decoupling: Decoupling;
  /** The total that each method would keep. */
  totals: Record<Method, number>;
}

export interface Solved {
  kind: 'solved';
  schedule: Schedule;
  /** The windows are safe, but a full solve is still to come. */
  isDraft?: true;
  noFreedom?: NoFreedom;
  /** In a crew's own plan: each task's earliest and latest start, as they were before any start was chosen. */
  ranges?: Pick<ScheduledTask, 'earliest' | 'latest' | 'dates'>[];
  split?: Split;
  progress?: Progress;
}

/** Every answer that a solve can give. Anything else is a crash. */
export type Outcome =
  Solved | { kind: 'fault'; fault: Fault; isFromPins: boolean } | { kind: 'unsupported'; message: string };
