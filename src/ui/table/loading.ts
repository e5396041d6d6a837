// A first visit does not show the table, so the rest of the editor reaches its logic through this file.
import type * as Actions from './actions.ts';

export type TableActions = typeof Actions;

/** Present from before the table is first shown, so that an edit in it never waits. */
export let table: TableActions | undefined;

export async function loadTable(): Promise<void> {
  const actions = await import('./actions.ts');
  if (!table) actions.followEditor();
  table = actions;
}

export const isInTable = (element: Element | null): boolean => element?.matches('.grid') ?? false;
