// A loop through several calendars can be positive in one week and not in the next. A pour that must be finished
// within two hours of Monday morning, say, cannot end on Friday, but can on Monday. So such a loop is followed round
// until it stops rising, and only one that never does is a fault.
import { noise } from './time.ts';

/** A loop that still rises after so many rounds is taken to rise for ever. */
export const MOST_ROUNDS = 5000;

/** No calendar is likely to stop and start again within so few working minutes. */
const LONGEST_LEAP_MINUTES = 30;

interface SettlingOptions {
  /** The working minutes in one unit of the values. */
  unitMinutes: number;
  tolerance: number;
  /** Nothing above this is of use. */
  ceiling: number;
}

/** The first value from `start` on that one round of the loop does not raise, if there is one. */
export function settledValue(
  round: (value: number) => number,
  start: number,
  options: SettlingOptions,
): number | undefined {
  const { unitMinutes, tolerance, ceiling } = options;
  for (let [value, count] = [start, 0]; count < MOST_ROUNDS && value <= ceiling + noise(value); count++) {
    const rise = round(value) - value;
    if (rise <= Math.max(tolerance, noise(value))) return value;
    // A loop that rises by a second a round would take for ever to reach the end of a shift. It may leap as far as
    // its rise stays the same.
    let leap = LONGEST_LEAP_MINUTES / unitMinutes;
    while (leap > rise && Math.abs(round(value + leap) - value - leap - rise) > noise(value)) leap /= 4;
    value = round(leap > rise ? value + leap : value);
  }
  return undefined;
}
