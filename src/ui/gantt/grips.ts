// What can be dragged on the Gantt, and what each drag does to the plan.
import type { Chart, Row } from '../../drawing/gantt/chart.ts';
import type { TimeAxis } from '../../drawing/gantt/time-axis.ts';
import { editTasks, updateTask } from '../../plan/edits.ts';
import type { Plan } from '../../plan/plan.ts';
import { clockFor } from '../../plan/time/calendars.ts';
import type { Clock } from '../../plan/time/clock.ts';
import { spanOn } from '../../plan/time/elapsed.ts';
import { whenText, withWhen } from '../../plan/time/when.ts';
import type { Edge } from '../../plan/time/working-time.ts';

export const ROW_GRIPS = ['release', 'duration', 'due'] as const;
export type RowGripKind = (typeof ROW_GRIPS)[number];

export interface Grip {
  /** The name of the undo step. */
  label: string;
  value: number;
  /** The last value at which the plan is in time. A drag snaps to it. */
  edge: number;
  /** The time on the axis for a value. */
  place: (value: number) => number;
  /** The round value that lies nearest to a time on the axis. */
  nearest: (time: number, timePerPixel: number) => number;
  describe: (value: number) => string;
  apply: (plan: Plan, value: number) => Plan;
}

/** The value of a moment is its time on the axis. It moves in steps of one calendar's working time, of a size that suits the zoom unless one is given. */
export function momentSteps(
  axis: TimeAxis,
  calendar: string | undefined,
  edge: Edge,
  step?: number,
): Pick<Grip, 'place' | 'nearest'> {
  return {
    place: (value) => value,
    nearest(time, timePerPixel) {
      const own = roundTo(step ?? stepOn(axis, calendar, timePerPixel), axis.ownTime(time, calendar));
      return axis.atOwnTime(Math.max(0, own), edge, calendar);
    },
  };
}

export function deadlineGrip({ axis, limit, needs }: Chart): Grip {
  return {
    label: 'change deadline',
    value: limit.time,
    edge: needs,
    ...momentSteps(axis, undefined, 'finish'),
    describe: (value) =>
      `Deadline ${whenText(axis.plan, axis.whenAt(value, 'finish'), 'finish')}${value < needs - 1e-9 ? ' is missed' : ''}`,
    apply: (plan, value) => withWhen(plan, plan, 'deadline', axis.whenAt(value, 'finish')),
  };
}

/** A task without a release or a due date offers one at each end of its thin line. */
export function rowGrip(kind: RowGripKind, row: Row, axis: TimeAxis): Grip {
  const { id, duration, bar, calendar, task } = row;
  const text = (value: number, edge: Edge): string =>
    whenText(axis.plan, axis.whenAt(value, edge), edge, task);
  if (kind === 'release') {
    return {
      label: 'change release',
      value: row.release || bar.earliest,
      edge: bar.latest,
      ...momentSteps(axis, calendar, 'start'),
      describe: (value) =>
        axis.ownTime(value, calendar) > 0 ? `Not before ${text(value, 'start')}` : 'No release',
      apply(plan, value) {
        const when = axis.ownTime(value, calendar) > 0 ? axis.whenAt(value, 'start') : undefined;
        return editTasks(plan, [id], (own) => withWhen(plan, own, 'release', when));
      },
    };
  }
  if (kind === 'due') {
    return {
      label: 'change due date',
      value: row.due ?? bar.latestFinish,
      edge: axis.after(bar.earliest, duration, calendar),
      ...momentSteps(axis, calendar, 'finish'),
      describe: (value) => `Due ${text(value, 'finish')}`,
      apply: (plan, value) =>
        editTasks(plan, [id], (own) => withWhen(plan, own, 'due', axis.whenAt(value, 'finish'))),
    };
  }
  const between = (from: number, until: number): number =>
    axis.ownTime(until, calendar) - axis.ownTime(from, calendar);
  return {
    label: 'change duration',
    value: duration,
    edge: duration + between(bar.earliest, bar.latest),
    place: (value) => axis.after(bar.start, value, calendar),
    nearest: (time, timePerPixel) =>
      Math.max(0, roundTo(stepOn(axis, calendar, timePerPixel), between(bar.start, time))),
    describe: (value) => `Lasts ${spanOn(axis.plan, calendar, value)}`,
    apply: (plan, value) => updateTask(plan, id, { duration: value }),
  };
}

const MINUTE_STEPS = [1, 5, 15, 30, 60];

/** The smallest round step of a calendar's working time that is still a few pixels wide on the axis. */
export function stepOn(axis: TimeAxis, calendar: string | undefined, axisTimePerPixel: number): number {
  const clock = clockFor(axis.plan, calendar);
  const { unit, minutes } = clock;
  const perWeek = (each: Clock): number => each.minutes.week / each.minutes[unit ?? 'week'];
  const timePerPixel = axisTimePerPixel * (perWeek(clock) / perWeek(axis.clock));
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
export function draggedValue(grip: Grip, pixels: number, timePerPixel: number): number {
  const wish = grip.place(grip.value) + pixels * timePerPixel;
  const isNear = (value: number): boolean => Math.abs(wish - grip.place(value)) < SNAP_PIXELS * timePerPixel;
  if (isNear(grip.value)) return grip.value;
  return isNear(grip.edge) ? Number(grip.edge.toPrecision(12)) : grip.nearest(wish, timePerPixel);
}
