import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { CrewTask, CrewView, ReportKind } from '../server/api.ts';
import type { Times } from './times.ts';

export type TimedKind = Exclude<ReportKind, 'undo'>;

export interface Actions {
  /** Without a time, a start or a finish is at the moment of the tap. */
  report(task: CrewTask, kind: TimedKind, time?: number, note?: string): void;
  undo(task: CrewTask): void;
  open(task: CrewTask): void;
  /** True just after a tap, while cards move, so that a second touch does not land on another task's button. */
  isSettling: boolean;
}

interface Shared {
  view: CrewView;
  times: Times;
  /** The read-only link has none. */
  actions: Actions | undefined;
}

export const SharedContext = createContext(undefined as unknown as Shared);

export const useShared = (): Shared => useContext(SharedContext);
