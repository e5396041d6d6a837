import { listProblems, PlanError } from '../plan/problems.ts';
import { messageOf } from '../plan/text.ts';
import type { EditorState, Notice, Store } from './state.ts';

/** There is one notice about the last edit and one about the plan. Those about the browser replace their own topic. */
export function notify({ setState }: Store, notice: Notice): void {
  const { topic, about = 'plan' } = notice;
  const isReplaced = (old: Notice): boolean =>
    old.about === about && (about !== 'browser' || old.topic === topic);
  setState(({ notices }) => ({
    notices: [...notices.filter((old) => !isReplaced(old)), { ...notice, about }],
  }));
}

/** Says something about an edit that was just made or refused. */
export function tellOfEdit(store: Store, notice: Omit<Notice, 'topic' | 'about'>): void {
  notify(store, { ...notice, topic: 'edit', about: 'edit' });
}

export function dismiss({ setState }: Store, topic: string): void {
  setState((state) =>
    topic === 'edit'
      ? withoutEditNotice(state)
      : { notices: state.notices.filter((old) => old.topic !== topic) },
  );
}

export function withoutEditNotice({ notices }: EditorState): Pick<EditorState, 'notices' | 'refusedLoop'> {
  const rest = notices.filter(({ about }) => about !== 'edit');
  return { notices: rest.length < notices.length ? rest : notices, refusedLoop: undefined };
}

export function linesOf(error: unknown): string[] {
  return error instanceof PlanError ? listProblems(error.problems) : [messageOf(error)];
}

/** Runs work whose failure is for the planner to read. */
export async function reportingFailure(store: Store, title: string, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    notify(store, { topic: 'failure', tone: 'error', title, lines: linesOf(error) });
  }
}
