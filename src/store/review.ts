import type { UpdateReport } from '../engine/update/update.ts';
import type { Side } from '../plan/update/values.ts';

/** What an update would change, or what has changed since an earlier version, while the planner looks at it. */
export interface Review {
  title: string;
  /** Absent until it is first worked out. */
  report?: UpdateReport;
  isBusy: boolean;
  isApplying?: boolean;
  /** The planner's choices, by the key of a decision or of a removed task. */
  sides?: Record<string, Side>;
  /** Absent for a comparison of versions. */
  update?: { choose: (keys: readonly string[], side: Side) => void; apply: () => Promise<void> };
  close: () => void;
}
