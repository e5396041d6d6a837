import type { Plan } from '../../plan/plan.ts';
import { MODES } from '../../plan/modes.ts';
import { allMetrics, type AllMetrics } from '../metrics/metrics.ts';
import { resolveSettings, type SolveOptions } from '../options.ts';
import { withDeadlineOf } from '../read-schedule.ts';
import type { Schedule } from '../schedule.ts';
import { searchedPlan, solve } from '../solve.ts';
import { simulate, type Delays, type Odds } from './simulate.ts';
import { summarise, type ModeSummary } from './summary.ts';

export interface Comparison {
  leximin: boolean;
  deadline: number;
  metrics: AllMetrics;
  modes: (ModeSummary & { odds: Odds })[];
}

export interface CompareOptions extends Omit<SolveOptions, 'mode'> {
  delays?: Partial<Delays>;
}

export async function compare(
  given: Plan,
  { delays, onProgress, ...options }: CompareOptions = {},
): Promise<Comparison> {
  const { leximin } = resolveSettings(options, given);
  const modes: Comparison['modes'] = [];
  const plan = await searchedPlan(given, { ...options, onProgress: (done) => onProgress?.(done / 2) });
  const searching = plan.capacityOrder === given.capacityOrder ? 0 : MODES.length;
  const schedules: Schedule[] = [];
  for (const [at, mode] of MODES.entries()) {
    const schedule = await solve(plan, {
      ...options,
      mode,
      leximin,
      effort: 0,
      onProgress: (done) => onProgress?.((searching + at + done) / (searching + MODES.length)),
    });
    schedules.push(schedule);
    modes.push({
      ...summarise(plan, schedule, (modes[0] ?? schedule).flexibility),
      odds: simulate(plan, schedule, delays),
    });
  }
  const [{ deadline, addedLinks, addedLimits }] = schedules;
  const metrics = allMetrics(withDeadlineOf(plan, schedules[0]), deadline, addedLinks, addedLimits);
  return { leximin, deadline, metrics, modes };
}
