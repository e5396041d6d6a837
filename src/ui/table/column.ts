import type { Entry } from '../../plan/outline.ts';
import type { Clock } from '../../plan/time/clock.ts';
import type { Typed } from '../../plan/typed.ts';
import type { Draft } from './draft.ts';
import type { Sheet } from './sheet.ts';

export type Cell<T> = (sheet: Sheet, entry: Entry) => T;

export interface Column {
  key: string;
  label: string;
  hint?: string;
  width: number;
  /** Times are wider as dates, and amounts are set to the right. */
  kind: 'text' | 'calendar' | 'links' | 'amount' | 'time';
  /** Whether a group's row has this cell too. */
  hasGroups?: boolean;
  /** Whether it comes from the schedule. */
  isResult?: boolean;
  /** Whether the cell belongs to the task's crew, so that its text depends on the cells before it. */
  isOfCrew?: boolean;
  /** Whether the plan calls for it, so that it shows unless the planner hides it. Always when absent. */
  isUsed?: (sheet: Sheet) => boolean;
  /** What is edited and copied. */
  text: Cell<string>;
  shown?: Cell<string>;
  title?: Cell<string>;
  /** Whether the cell is shown in the colour of a fault. */
  isAlarming?: Cell<boolean>;
  /** What sorting and a filter such as `>5` go by, and how to read that 5. */
  number?: Cell<number | undefined>;
  read?: (text: string, clock: Clock) => Typed<number>;
  /** Returns what is wrong with the text, if anything. */
  write?: (draft: Draft, entry: Entry, text: string) => string | undefined;
  /** For cells of one row that depend on each other: applies them once all are read, and returns what is wrong. */
  finish?: (draft: Draft, entry: Entry) => string | undefined;
}
