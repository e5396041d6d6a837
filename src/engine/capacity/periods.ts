import type { Timelines } from '../network/timeline.ts';
import type { Pool } from './pools.ts';

/** A capacity that holds from this moment until the next step. */
export interface CapacityStep {
  moment: number;
  capacity: number;
}

/** A pool's capacity over time, from minus infinity on. Where periods overlap, the least holds. */
export function capacitySteps({ capacity: usual, periods = [] }: Pool, timelines: Timelines): CapacityStep[] {
  const spans = periods.map((period) => ({
    from: timelines.momentOf(period, 'from') as number,
    until: timelines.momentOf(period, 'until') as number,
    capacity: period.capacity,
  }));
  const steps = [{ moment: -Infinity, capacity: usual }];
  for (const moment of Float64Array.from(spans.flatMap(({ from, until }) => [from, until])).sort()) {
    const capacity = spans.reduce(
      (least, span) => (span.from <= moment && moment < span.until ? Math.min(least, span.capacity) : least),
      usual,
    );
    if (capacity !== steps[steps.length - 1].capacity) steps.push({ moment, capacity });
  }
  return steps;
}
