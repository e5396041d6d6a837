import { MAX_TIME } from '../plan/limits.ts';
import { ALL_MODES } from '../plan/modes.ts';
import { emptyPlan, NEWEST_PLAN_VERSION, PLAN_VERSION, type Plan, type PlanSettings } from '../plan/plan.ts';
import { settingsOf } from '../plan/settings.ts';
import { parseIso } from '../plan/time/wall-time.ts';
import { withClashesSetAside } from '../plan/versions.ts';
import type { Deadline } from './network/network.ts';

export const SOLVERS = ['auto', 'glpk', 'thesis'] as const;
export type SolverName = (typeof SOLVERS)[number];

/** The choices that decide the windows. */
export interface Settings extends PlanSettings {
  solver: SolverName;
}

export const DEFAULT_SETTINGS: Settings = { ...settingsOf(emptyPlan()), solver: 'auto' };

/** Without a `mode`, the plan's settings apply. With one they play no part, and `leximin` is false unless given. */
export interface SolveOptions extends Partial<Settings> {
  /** Replaces the plan's deadline: a time, a date, or a margin over the shortest finish such as `'+10%'`. */
  deadline?: Deadline;
  /** Solves as if no crew or resource had a capacity. The plan's own setting when absent. */
  ignoreCapacity?: boolean;
  /** A missed deadline or due date gives negative float, and is no error. The plan's own setting when absent. */
  allowLate?: boolean;
  /** These three replace the plan's fields of the same names. */
  step?: number;
  enough?: number;
  confidence?: number;
  /** In the mode `safe`: a quick first answer, which puts the deadline at no risk but keeps fewer promises. */
  isDraft?: boolean;
  /** Multiplies the work of the search for an order. 0 gives the first answer. */
  effort?: number;
  /** Called during a long solve with an estimate, from 0 to 1, of the work done. */
  onProgress?: (fraction: number) => void;
  /** An `AbortSignal`. The solve rejects with its reason. */
  signal?: { readonly aborted: boolean; throwIfAborted(): void };
}

export const MAX_EFFORT = 10_000;

/** Applies the options that stand in for fields of the plan. */
export function withPlanOptions(
  given: Plan,
  { ignoreCapacity, allowLate, step, enough, confidence }: SolveOptions,
): Plan {
  const plan = ignoreCapacity === undefined ? given : { ...given, ignoreCapacity };
  // A version 1 plan is never allowed to be late, so saying so must not raise its version.
  const fields = {
    allowLate: allowLate || plan.version !== PLAN_VERSION ? allowLate : undefined,
    step,
    enough,
    confidence,
  };
  const named = Object.entries(fields).filter(([, value]) => value !== undefined);
  if (named.length === 0) return plan;
  return { ...withClashesSetAside(plan), version: NEWEST_PLAN_VERSION, ...Object.fromEntries(named) };
}

export const DEADLINE_FORMS =
  'a time from 0, such as 120; a date, such as 2027-06-30; or a margin over the shortest finish, such as +10%';

export function parseDeadline(text: string): Deadline | undefined {
  if (parseIso(text) !== undefined) return text.trim() as Deadline;
  const [, plus, digits, percent] =
    /^(\+?)(\d+\.?\d*|\.\d+)(%?)$/.exec(text.replace(/^\s+|\s+(?=%|$)/g, '')) ?? [];
  if (!(Number(digits) <= MAX_TIME) || Boolean(plus) !== Boolean(percent)) return undefined;
  return percent ? `+${Number(digits)}%` : Number(digits);
}

/** Fills in what the options leave open, and refuses values that plain JavaScript lets through. */
export function resolveSettings(options: SolveOptions, plan: Plan = emptyPlan()): Settings {
  const fallback = options.mode === undefined ? settingsOf(plan) : DEFAULT_SETTINGS;
  const { mode = fallback.mode, leximin = fallback.leximin, solver = DEFAULT_SETTINGS.solver } = options;
  const { deadline, effort = 1, ignoreCapacity = false, allowLate = false } = options;
  const refuse = (name: string, allowed: string, value: unknown): never => {
    throw new RangeError(`The option ${name} must be ${allowed}, but is ${String(value)}.`);
  };
  if (!ALL_MODES.includes(mode)) refuse('mode', `one of ${ALL_MODES.join(', ')}`, mode);
  if (!SOLVERS.includes(solver)) refuse('solver', `one of ${SOLVERS.join(', ')}`, solver);
  if (typeof leximin !== 'boolean') refuse('leximin', 'true or false', leximin);
  if (typeof ignoreCapacity !== 'boolean') refuse('ignoreCapacity', 'true or false', ignoreCapacity);
  if (typeof allowLate !== 'boolean') refuse('allowLate', 'true or false', allowLate);
  if (!(typeof effort === 'number' && effort >= 0 && effort <= MAX_EFFORT))
    refuse('effort', `a number from 0 to ${MAX_EFFORT}`, effort);
  for (const name of ['step', 'enough'] as const) {
    const length = options[name] ?? 1;
    if (!(typeof length === 'number' && length > 0 && length <= MAX_TIME))
      refuse(name, 'a number above 0', length);
  }
  const { confidence = 1 } = options;
  if (!(typeof confidence === 'number' && confidence >= 0 && confidence <= 1))
    refuse('confidence', 'a number from 0 to 1', confidence);
  const isTime = typeof deadline === 'number' && deadline >= 0 && deadline < Infinity;
  if (deadline !== undefined && !isTime && typeof parseDeadline(String(deadline)) !== 'string') {
    refuse('deadline', DEADLINE_FORMS, deadline);
  }
  return { mode, leximin, solver };
}
