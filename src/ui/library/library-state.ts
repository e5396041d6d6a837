import { create } from 'zustand';
import type { Listed } from '../../store/storage/summary.ts';

interface Shown {
  /** The plan whose versions are listed, in place of all the plans. */
  versionsOf?: Listed;
  /** The id of the plan whose name is being typed. */
  renaming?: string;
}

/** What came of the last action. */
export interface Report {
  text: string;
  isFailure?: boolean;
  undo?: () => Promise<unknown>;
  /** A way on that cannot be undone. */
  insist?: { label: string; run: () => Promise<Report> };
}

/** Runs an action, and shows its report or why it failed. */
export type Act = (action: () => Promise<Report | undefined>) => void;

export const useLibrary = create<{ shown: Shown | undefined }>(() => ({ shown: undefined }));

export function showLibrary(shown: Shown = {}): void {
  useLibrary.setState({ shown });
}

export function closeLibrary(): void {
  useLibrary.setState({ shown: undefined });
}
