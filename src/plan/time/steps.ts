// The steps on which a planner may want windows to open and close.
import { changed } from '../edits.ts';
import { NEWEST_PLAN_VERSION, type Plan } from '../plan.ts';
import { stepOf } from '../settings.ts';
import { withClashesSetAside } from '../versions.ts';
import { hasSeveralCalendars } from './calendars.ts';
import { clockOf } from './clock.ts';
import { dayOf } from './wall-time.ts';

export interface StepChoice {
  label: string;
  /** In the plan's unit. */
  step: number;
}

/** A task this many steps long loses little to rounding, even if it lasts no whole number of them. */
const LONG_STEPS = 4;
const SHARE_THAT_FITS = 0.7;
const DAYS_TO_TRY = 30;

/** Longest first. A plan with no unit has none. */
export function stepChoices(plan: Plan): StepChoice[] {
  const { unit, minutes } = clockOf(plan);
  if (!unit) return [];
  const lengths = {
    'Whole days': minutes.day,
    'Half days': minutes.day / 2,
    'Whole hours': 60,
    'Quarter hours': 15,
  };
  return Object.entries(lengths)
    .filter(([, length], at, all) => at === 0 || length < all[at - 1][1])
    .map(([label, length]) => ({ label, step: length / minutes[unit] }));
}

/** On one calendar, steps count from the plan's start. A short Friday or a start at noon takes them off the mornings. */
function daysStayWhole(plan: Plan, step: number): boolean {
  const { dates } = clockOf(plan);
  if (!dates || hasSeveralCalendars(plan)) return true;
  return Array.from({ length: DAYS_TO_TRY }, (_, day) => dates.wallAt(day * step, 'start')).every(
    (wall) => wall % 1440 === dates.shiftsOn(dayOf(wall))[0][0],
  );
}

/** Gives a plan with dates the longest of a day, an hour and a quarter that suits most of its work still to do. */
export function withSensibleStep(plan: Plan): Plan {
  if (!plan.calendar || stepOf(plan) !== undefined) return plan;
  const durations = plan.tasks.flatMap(({ duration, actualStart }) =>
    duration > 0 && actualStart === undefined ? duration : [],
  );
  const fits = (step: number): boolean =>
    (durations.length > 0 ? durations : [1]).filter(
      (duration) =>
        duration >= LONG_STEPS * step || Math.abs(duration / step - Math.round(duration / step)) < 1e-6,
    ).length >=
    SHARE_THAT_FITS * Math.max(1, durations.length);
  const { step } =
    stepChoices(plan).find(
      (choice, at) =>
        choice.label !== 'Half days' && fits(choice.step) && (at > 0 || daysStayWhole(plan, choice.step)),
    ) ?? {};
  return step === undefined
    ? plan
    : changed(withClashesSetAside(plan), { version: NEWEST_PLAN_VERSION, step });
}
