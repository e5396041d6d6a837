// The way back in for a planner who has changed computer, or whose browser has lost its storage.
import type { ServedPlan } from '../../server/api.ts';
import { RequestError } from '../../server/client.ts';
import type { Editor } from '../editor.ts';
import { open, storedPlans } from '../opening/open.ts';
import { PLANNER_PREFIX } from '../opening/plan-link.ts';
import { readPlan } from '../storage/reading.ts';
import { follow } from './follow.ts';
import { readKeys } from './keys.ts';
import { fetchPlan } from './publish.ts';
import type { Keys } from './sharing.ts';

function explain(error: unknown): never {
  if (!(error instanceof RequestError) || error.isPassing) throw error;
  throw new Error('It has been replaced or cut short, or the plan is no longer shared.', { cause: error });
}

/** A browser that has the plan already opens its own, which may hold edits that are not yet published. */
export async function openPlannerLink(editor: Editor, fragment: string): Promise<boolean> {
  const [, id = 'none', plannerToken = ''] =
    /^([\w-]+)\.([\w-]+)/.exec(fragment.slice(PLANNER_PREFIX.length)) ?? [];
  let served: ServedPlan | undefined;
  let known: Keys | undefined;
  const isOpen = await open(editor, 'The planner’s link', async () => {
    served = await fetchPlan(editor, { id, plannerToken }).catch(explain);
    await editor.autosave.finish();
    const own = (await storedPlans(editor)).find((plan) => readKeys(editor.host, plan.id)?.id === id);
    if (!own) return { plan: served.plan };
    known = readKeys(editor.host, own.id);
    const stored = await readPlan(editor.database, own.id);
    return { plan: stored.plan, stored };
  });
  if (isOpen && served)
    follow(editor, { id, revision: served.revision, crewTokens: [], ...known, plannerToken }, served);
  return isOpen;
}
