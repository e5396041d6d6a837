import { DEFAULT_SETTINGS, resolveSettings, type Settings } from '../../engine/options.ts';

/** A plan as it stood at one time. */
export interface Version {
  /** Drawn at random for each state of a plan, which lets a tab see that another has written. */
  stamp: string;
  at: number;
  name: string;
  taskCount: number;
  /** In characters. */
  size: number;
  /** It was the present state when an earlier one was restored. */
  isBeforeRestoring?: boolean;
  isBeforeUpdate?: boolean;
}

/** The file or link that a plan was opened from or last saved to, by which it is recognised when that opens again. */
export interface Source {
  digest: string;
  /** The plan's name at the time. */
  name: string;
  isEditedSince: boolean;
}

/** What the tab that writes a plan says about it. */
export interface About {
  name: string;
  taskCount: number;
  settings: Settings;
  edited: boolean;
  /** An example or an empty plan. Unless it is edited, it is not kept once another plan opens. */
  isBuiltIn?: boolean;
  /** Why there is a copy that nobody asked for. */
  origin?: string;
  source?: Source;
}

/** Kept apart from the plan, so that listing the plans loads none of them. */
export interface PlanSummary extends About {
  id: string;
  stamp: string;
  usedAt: number;
  changedAt: number;
  deletedAt?: number;
  /** The state that was last written whole, and how many changes have been added to it. */
  base: Version;
  changeCount?: number;
}

export type Listed = Pick<PlanSummary, 'id' | 'name'>;

/** Version 1 did not record sizes. */
const CHARACTERS_PER_TASK = 200;

const numberOr = (value: unknown, otherwise: number): number =>
  Number.isFinite(value) ? (value as number) : otherwise;

function usableSettings(stored: Settings | undefined): Settings {
  try {
    return resolveSettings(stored ?? {});
  } catch {
    return DEFAULT_SETTINGS;
  }
}

/** Fills in what version 1 did not store and what has been damaged, so that no summary keeps its plan shut. */
export function usableSummary(id: string, stored: Partial<PlanSummary> & { revision?: number }): PlanSummary {
  const name = typeof stored.name === 'string' ? stored.name : 'Unknown plan';
  const stamp = typeof stored.stamp === 'string' ? stored.stamp : `revision ${stored.revision}`;
  const [taskCount, usedAt] = [numberOr(stored.taskCount, 0), numberOr(stored.usedAt, 0)];
  const changedAt = numberOr(stored.changedAt, usedAt);
  return {
    ...stored,
    id,
    name,
    stamp,
    taskCount,
    usedAt,
    changedAt,
    edited: stored.edited !== false,
    settings: usableSettings(stored.settings),
    base:
      typeof stored.base?.stamp === 'string'
        ? stored.base
        : { stamp, at: changedAt, name, taskCount, size: taskCount * CHARACTERS_PER_TASK },
  };
}
