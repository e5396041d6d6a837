import type { Plan } from '../plan.ts';
import { clockOf } from './clock.ts';
import { DAY, dayOf } from './wall-time.ts';
import { whenAt, whenOf, type When } from './when.ts';

/**
 * Some weeks from the data date, or from the plan's start. They are weeks of the wall calendar and end at a midnight
 * where the plan has dates, and are working weeks where it has only a unit.
 */
export function lookAhead(plan: Plan, weeks: number): { from: When; until: When } {
  const { dates, unit = 'week', minutes } = clockOf(plan);
  const from = whenOf(plan, plan, 'now') ?? { time: 0 };
  if (!dates) return { from, until: { time: from.time + (weeks * minutes.week) / minutes[unit] } };
  const today = dayOf(from.wall ?? dates.wallAt(from.time, 'start'));
  return { from, until: whenAt(plan, (today + 7 * weeks) * DAY) };
}
