import { changed } from './edits.ts';
import { PLAN_VERSION, type Plan, type PlanSettings } from './plan.ts';
import { isRecord } from './problems.ts';
import { withClashesSetAside, withOldestVersion } from './versions.ts';

const DEFAULTS: PlanSettings = { mode: 'max', leximin: false };

const areSame = (a: PlanSettings, b: PlanSettings): boolean => a.mode === b.mode && a.leximin === b.leximin;

export function settingsOf({ version, settings }: Plan): PlanSettings {
  const { mode = DEFAULTS.mode, leximin = DEFAULTS.leximin } = (version !== PLAN_VERSION && settings) || {};
  return { mode, leximin };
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
