import { ALL_MODES, MODES } from '../../plan/modes.ts';
import type { Plan } from '../../plan/plan.ts';
import { allMetrics, type AllMetrics } from '../metrics/metrics.ts';
import { resolveSettings, withPlanOptions, type SolveOptions } from '../options.ts';
import { withDeadlineOf } from '../read-schedule.ts';
import { USUAL_SEED } from '../risk/simulation.ts';
import type { Safety, Schedule } from '../schedule.ts';
import { searchedPlan, solveWithWindows } from '../solve.ts';
import {
  assessEarliest,
  assessRisk,
  riskOf,
  withDelays,
  type Delays,
  type Odds,
  type Risk,
} from './simulate.ts';
import { widthClasses, type WidthClasses } from './spread.ts';
import { summarise, type ModeSummary } from './summary.ts';

export interface ComparedMode extends ModeSummary {
  odds: Odds;
  risk: Omit<Risk, keyof Odds>;
}

export interface Comparison {
  leximin: boolean;
  deadline: number;
  metrics: AllMetrics;
  /** The widths that part the classes of each mode's `spread`. */
  widthClasses: WidthClasses;
  /** The baseline: every task is promised its earliest start, as in other tools. */
  earliest: Risk;
  /** The four modes that share out all the spare time. */
  modes: ComparedMode[];
  safest: ComparedMode & { safety: Safety };
}

export interface CompareOptions extends Omit<SolveOptions, 'mode'> {
  delays?: Partial<Delays>;
}

export async function compare(
  given: Plan,
  { delays = {}, onProgress, ...options }: CompareOptions = {},
): Promise<Comparison> {
  const { leximin } = resolveSettings(options, given);
  const compared: ComparedMode[] = [];
  const asked = withDelays(withPlanOptions(given, options), delays);
  const plan = await searchedPlan(asked, { ...options, onProgress: (done) => onProgress?.(done / 2) });
  const searching = plan.capacityOrder === given.capacityOrder ? 0 : ALL_MODES.length;
  let most: Schedule | undefined;
  let safety: Safety | undefined;
  let earliest: Risk | undefined;
  for (const [at, mode] of ALL_MODES.entries()) {
    const { schedule, windows } = await solveWithWindows(plan, {
      ...options,
      mode,
      leximin,
      effort: 0,
      onProgress: (done) => onProgress?.((searching + at + done) / (searching + ALL_MODES.length)),
    });
    most ??= schedule;
    ({ safety } = schedule);
    // The Safest mode has played its windows and the earliest starts already, with the usual seed.
    const played = (delays.seed ?? USUAL_SEED) === USUAL_SEED ? windows.tallies : undefined;
    if (played) earliest = riskOf(plan, schedule, played.earliest);
    const { runs, deadline, crews, ...risk } = played
      ? riskOf(plan, schedule, played.own)
      : assessRisk(plan, schedule, delays);
    const summary = summarise(plan, schedule, most.flexibility);
    compared.push({ ...summary, odds: { runs, deadline, crews }, risk });
  }
  const first = most as Schedule;
  const { deadline, addedLinks, addedLimits } = first;
  const metrics = allMetrics(withDeadlineOf(plan, first), deadline, addedLinks, addedLimits);
  earliest ??= assessEarliest(plan, first, delays);
  const safest = { ...compared[MODES.length], safety: safety as Safety };
  const modes = compared.slice(0, MODES.length);
  return { leximin, deadline, metrics, modes, safest, earliest, widthClasses: widthClasses(plan) };
}
