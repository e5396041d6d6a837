// The only part of sharing that every visit loads.
import type { Editor } from '../editor.ts';
import { reportingFailure } from '../notices.ts';
import { KEYS_PREFIX } from './sharing.ts';

/** Follows the server again when a shared plan is opened, or when another tab shares the open one. */
export function resumeSharing(editor: Editor): void {
  editor.subscribe(({ opened, plan, storedId, sharing }, before) => {
    if (sharing || (opened === before.opened && plan.sharing?.id === before.plan.sharing?.id)) return;
    try {
      if (!editor.host.localStorage.getItem(KEYS_PREFIX + storedId)) return;
    } catch {
      return;
    }
    void reportingFailure(editor, 'The crews’ reports cannot be fetched.', async () =>
      (await import('./follow.ts')).followStored(editor),
    );
  });
}
