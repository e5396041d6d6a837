// What can be dragged on the Gantt, and what each drag does to the plan.
import type { Row } from '../../drawing/gantt/chart.ts';
import { updatePlan, updateTask } from '../../plan/edits.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Clock } from '../../plan/time/clock.ts';

export const ROW_GRIPS = ['release', 'duration', 'due'] as const;
export type RowGripKind = (typeof ROW_GRIPS)[number];

export interface Grip {
  /** The name of the undo step. */
  label: string;
  value: number;
  /** The time on the axis for a value of 0. */
  offset: number;
  /** The last value at which the plan can still be met. A drag snaps to it. */
  edge: number;
  describe: (clock: Clock, value: number) => string;
  apply: (plan: Plan, value: number) => Plan;
}

export function deadlineGrip(deadline: number, shortestFinish: number): Grip {
  return {
    label: 'change deadline',
    value: deadline,
    offset: 0,
    edge: shortestFinish,
    describe: (clock, value) => `Deadline ${clock.moment(value, 'finish')}`,
    apply: (plan, value) => updatePlan(plan, { deadline: value }),
  };
}

/** A task without a release or a due date offers one at each end of its thin line. */
export function rowGrip(kind: RowGripKind, row: Row): Grip {
  const { id, duration, earliest, latest } = row;
  if (kind === 'release') {
    return {
      label: 'change release',
      value: row.release || earliest,
      offset: 0,
      edge: latest,
      describe: (clock, value) => (value > 0 ? `Not before ${clock.moment(value, 'start')}` : 'No release'),
      apply: (plan, value) => updateTask(plan, id, { release: value || undefined }),
    };
  }
  if (kind === 'due') {
    return {
      label: 'change due date',
      value: row.due ?? latest + duration,
      offset: 0,
      edge: earliest + duration,
      describe: (clock, value) => `Due ${clock.moment(value, 'finish')}`,
      apply: (plan, value) => updateTask(plan, id, { due: value }),
    };
  }
  return {
    label: 'change duration',
    value: duration,
    offset: row.window[0],
    edge: duration + latest - earliest,
    describe: (clock, value) => `Lasts ${clock.span(value)}`,
    apply: (plan, value) => updateTask(plan, id, { duration: value }),
  };
}

const MINUTE_STEPS = [1, 5, 15, 30, 60];

/** The smallest round step of time that is still a few pixels wide. */
export function stepFor({ unit, minutes }: Clock, timePerPixel: number): number {
  const plain = 10 ** Math.ceil(Math.log10(2.5 * timePerPixel));
  if (!unit || plain > 1) return plain;
  // Parts of the plan's unit are offered only when there is ample room for them.
  const finer = [...MINUTE_STEPS, minutes.day / 2, minutes.day].map((step) => step / minutes[unit]);
  return Math.min(1, finer.find((step) => step >= 12 * timePerPixel) ?? 1);
}

export function roundTo(step: number, value: number): number {
  return Number((Math.round(value / step) * step).toPrecision(12));
}

const SNAP_PIXELS = 4;

/** The value after a drag of `pixels`. It snaps to where it began and to the grip's edge, or else to a step. */
export function draggedValue(grip: Grip, pixels: number, timePerPixel: number, step: number): number {
  const wish = grip.value + pixels * timePerPixel;
  const snapped = [grip.value, grip.edge].find(
    (value) => Math.abs(wish - value) < SNAP_PIXELS * timePerPixel,
  );
  return snapped === undefined ? Math.max(0, roundTo(step, wish)) : Number(snapped.toPrecision(12));
}
