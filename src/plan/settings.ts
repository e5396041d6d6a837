// A plan's settings, and the file version that they call for.
import { changed } from './edits.ts';
import { PLAN_VERSION, NEWEST_PLAN_VERSION, type Plan, type PlanSettings } from './plan.ts';
import { isRecord } from './problems.ts';

const DEFAULTS: PlanSettings = { mode: 'max', leximin: false };

const areSame = (a: PlanSettings, b: PlanSettings): boolean => a.mode === b.mode && a.leximin === b.leximin;

/**
 * The fields that version 2 added, each with a test of whether a plan uses it. They change the windows, so an
 * older Leeway must refuse a plan that uses one. In a version 1 plan they are unknown fields with no effect.
 */
export const VERSION_2_FIELDS = {
  settings: (plan: Plan): boolean => !areSame(settingsOf(plan), DEFAULTS),
};

/** Gives the plan the oldest version that can hold it, so that an older Leeway opens all that it can. */
export function withOldestVersion(plan: Plan): Plan {
  const newest: Plan = { ...plan, version: NEWEST_PLAN_VERSION };
  const needsNewest = Object.values(VERSION_2_FIELDS).some((isUsed) => isUsed(newest));
  return changed(plan, { version: needsNewest ? NEWEST_PLAN_VERSION : PLAN_VERSION });
}

export function settingsOf({ version, settings }: Plan): PlanSettings {
  const { mode = DEFAULTS.mode, leximin = DEFAULTS.leximin } = (version !== PLAN_VERSION && settings) || {};
  return { mode, leximin };
}

/** Returns the same plan when nothing changes. The default settings are not stored. */
export function withSettings(plan: Plan, change: Partial<PlanSettings>): Plan {
  const current = settingsOf(plan);
  const next = { mode: change.mode ?? current.mode, leximin: change.leximin ?? current.leximin };
  if (areSame(next, current)) return plan;
  // Fields that Leeway does not know are kept here, as in every other record.
  const settings = changed<Partial<PlanSettings>>(
    isRecord(plan.settings) ? plan.settings : {},
    areSame(next, DEFAULTS) ? { mode: undefined, leximin: undefined } : next,
  );
  return withOldestVersion(
    changed(plan, { settings: Object.keys(settings).length > 0 ? settings : undefined }),
  );
}
