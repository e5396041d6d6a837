import { DEFAULT_SETTINGS, type Settings } from '../engine/options.ts';
import { belowPlaced } from '../drawing/layout/placing.ts';
import { moveTasks } from '../plan/edits.ts';
import { emptyPlan, type Plan } from '../plan/plan.ts';
import { listProblems, PlanError, type Problem } from '../plan/problems.ts';
import { messageOf } from '../plan/text.ts';
import { requestLayout } from '../worker/layout-client.ts';
import { finishSaving, keepInSlot } from './autosave.ts';
import type { Example } from './examples.ts';
import { dismiss, notify } from './notices.ts';
import { getState, NOTHING, setState, type Notice } from './state.ts';
import type { StoredPlan } from './storage/reading.ts';
import { hasUnsavedEdits, newId, type Slot } from './storage/slot.ts';
import type { Listed } from './storage/summary.ts';

interface Loaded {
  plan: Plan;
  notes?: Problem[];
  stored?: StoredPlan;
  isBuiltIn?: boolean;
}

let latestAttempt = 0;

export async function placed(plan: Plan): Promise<Plan> {
  if (plan.tasks.every(({ position }) => position)) return plan;
  return moveTasks(plan, belowPlaced(plan, await requestLayout(plan)));
}

/** The one route into the editor. The open plan stays as it is unless every step succeeds. */
export async function open(
  name: string,
  load: () => Promise<Loaded>,
  rescue?: () => Notice['action'],
): Promise<boolean> {
  const attempt = ++latestAttempt;
  setState({ opening: name });
  try {
    const { plan: read, notes = [], stored, isBuiltIn } = await load();
    const plan = await placed(read);
    await finishSaving();
    if (attempt !== latestAttempt) return false;
    if (hasUnsavedEdits() && !window.confirm('The open plan could not be saved. Discard its changes?'))
      return false;
    show(plan, stored, isBuiltIn);
    if (notes.length > 0)
      notify({
        topic: 'open',
        tone: 'warning',
        title: `${name} opened, with notes.`,
        lines: listProblems(notes),
      });
    else dismiss('open');
    return true;
  } catch (error) {
    const lines = error instanceof PlanError ? listProblems(error.problems) : [messageOf(error)];
    const action = rescue?.();
    // A failure at start-up is followed by opening another plan, which must not clear the message.
    const topic = getState().opened > 0 ? 'open' : `start ${name}`;
    notify({ topic, tone: 'error', title: `${name} could not be opened.`, lines, action });
    return false;
  } finally {
    if (attempt === latestAttempt) setState({ opening: undefined });
  }
}

/** A new plan keeps the mode in use, unless it is a crew's, which an equal mode would often leave with nothing. */
function settingsFor(plan: Plan, inUse: Settings): Settings {
  // The slower solvers are for comparison, and must not be sprung on a plan that may be large.
  return plan.partOf ? DEFAULT_SETTINGS : { ...inUse, solver: DEFAULT_SETTINGS.solver };
}

function storedSlot({ summary, plan, takesPatches }: StoredPlan): Omit<Slot, 'opened'> {
  const { id, edited, isBuiltIn, origin } = summary;
  return { id, edited, isBuiltIn, origin, written: plan, takesPatches };
}

/** Whatever does not come from the library gets a slot of its own, and so overwrites nothing. */
function show(plan: Plan, stored: StoredPlan | undefined, isBuiltIn: boolean | undefined): void {
  const slot = stored ? storedSlot(stored) : { id: newId(), edited: false, isBuiltIn, takesPatches: true };
  keepInSlot({ ...slot, opened: plan });
  setState(({ opened, settings, notices }) => ({
    notices: notices.filter(({ topic }) => topic !== 'two-tabs' && topic !== 'deleted'),
    opened: opened + 1,
    plan,
    settings: stored?.summary.settings ?? settingsFor(plan, settings),
    // An imported plan can have progress before it has any windows to keep to.
    view: plan.tasks.some(({ published }) => published) ? 'run' : 'plan',
    received: [],
    past: [],
    future: [],
    result: undefined,
    selection: NOTHING,
    hovered: undefined,
    editing: undefined,
    reveal: undefined,
    refusedLoop: undefined,
  }));
}

export function openEmptyPlan(): Promise<boolean> {
  return open('A new plan', () => Promise.resolve({ plan: emptyPlan(), isBuiltIn: true }));
}

export function openExample({ name, load }: Example): Promise<boolean> {
  return open(name, async () => ({ plan: (await load()).default as Plan, isBuiltIn: true }));
}

export function openLink(fragment: string): Promise<boolean> {
  return open('The link', async () => (await import('./share-link.ts')).readFragment(fragment));
}

/** A stored plan that cannot be read stays stored, and is offered as a file. */
export function openStored({ id, name }: Listed): Promise<boolean> {
  let download: (() => void) | undefined;
  return open(
    `The saved plan “${name}”`,
    async () => {
      const { readPlan, downloadAsStored } = await import('./storage/reading.ts');
      download = () => void downloadAsStored(id);
      const stored = await readPlan(id);
      return { plan: stored.plan, stored };
    },
    () => download && { label: 'Download what is stored', run: download },
  );
}
