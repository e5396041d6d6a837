import { changed } from './edits.ts';
import { PLAN_VERSION, type Delays, type Plan, type PlanSettings, type Task } from './plan.ts';
import { isRecord } from './problems.ts';
import { withClashesSetAside, withOldestVersion } from './versions.ts';

const DEFAULTS: PlanSettings = { mode: 'max', leximin: false };

export const DEFAULT_DELAYS: Delays = { chance: 0.2, size: 0.5 };
export const DEFAULT_CONFIDENCE = 0.9;

const areSame = (a: PlanSettings, b: PlanSettings): boolean => a.mode === b.mode && a.leximin === b.leximin;

export function settingsOf({ version, settings }: Plan): PlanSettings {
  const { mode = DEFAULTS.mode, leximin = DEFAULTS.leximin } = (version !== PLAN_VERSION && settings) || {};
  return { mode, leximin };
}

/** In a version 1 plan these names are somebody's own fields, and mean nothing. */
function newerFields({ version, step, enough, delays, confidence }: Plan): Partial<Plan> {
  return version === PLAN_VERSION ? {} : { step, enough, delays, confidence };
}

export const stepOf = (plan: Plan): number | undefined => newerFields(plan).step;

export const confidenceOf = (plan: Plan): number => newerFields(plan).confidence ?? DEFAULT_CONFIDENCE;

export function delaysOf(plan: Plan): Delays {
  const { chance = DEFAULT_DELAYS.chance, size = DEFAULT_DELAYS.size } = newerFields(plan).delays ?? {};
  return { chance, size };
}

export function enoughFor({ version, enough }: Plan, task: Task): number {
  return (version === PLAN_VERSION ? undefined : (task.enough ?? enough)) ?? Infinity;
}

/** The most width that each task may get. Undefined when no task has a limit. */
export function widthLimits(plan: Plan): Float64Array | undefined {
  const isLimited =
    plan.version !== PLAN_VERSION && plan.tasks.some((task) => enoughFor(plan, task) < Infinity);
  return isLimited ? Float64Array.from(plan.tasks, (task) => enoughFor(plan, task)) : undefined;
}

/** Returns the same plan when nothing changes. The default settings are not stored. */
export function withSettings(given: Plan, change: Partial<PlanSettings>): Plan {
  const current = settingsOf(given);
  const next = { mode: change.mode ?? current.mode, leximin: change.leximin ?? current.leximin };
  if (areSame(next, current)) return given;
  const plan = withClashesSetAside(given);
  // Fields that Leeway does not know are kept here, as in every other record.
  const settings = changed<Partial<PlanSettings>>(
    isRecord(plan.settings) ? plan.settings : {},
    areSame(next, DEFAULTS) ? { mode: undefined, leximin: undefined } : next,
  );
  return withOldestVersion(
    changed(plan, { settings: Object.keys(settings).length > 0 ? settings : undefined }),
  );
}
