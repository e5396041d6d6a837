// Solves the plan again after every change that can move a window.
import { isRunning } from '../../engine/run/publishing.ts';
import { settingsOf } from '../../plan/settings.ts';
import { Connection } from '../../worker/connection.ts';
import { LatestRequest, type Listener } from '../../worker/latest-request.ts';
import type { Outcome } from '../../worker/outcome.ts';
import { unpackOutcome } from '../../worker/transport.ts';
import type { Host } from '../host.ts';
import { dismiss, notify } from '../notices.ts';
import type { EditorState, Store } from '../state.ts';
import { allowLate } from './late.ts';
import { isOutdated, lastSolved } from './results.ts';
import { isSameProblem } from './same-problem.ts';

export interface Solver {
  solveAgain: () => void;
  cancel: () => void;
}

/** An answer that has stood for this long is taken to be the one that the planner reads. */
const SETTLING_MS = 250;
const DRAWING_MS = 100;

/** An outdated solve stops at its next checkpoint, and is worth that wait: its worker is warm, and has the last solution. */
const STOPPING_MS = 500;

/** Up to this size even the Safest mode's full answer comes as soon as a first one would. */
const MOST_TASKS_WITHOUT_DRAFT = 30;

function isDraft(outcome: Outcome | undefined): boolean {
  return outcome?.kind === 'solved' && outcome.isDraft === true;
}

function needsSolving(state: EditorState, before: EditorState): boolean {
  const { plan, view } = state;
  if ((['opened', 'solver', 'view', 'splitting'] as const).some((key) => state[key] !== before[key]))
    return true;
  if (plan === before.plan) return false;
  // The crews' plans carry names, so in that view every edit counts.
  return view === 'crews' || plan.settings !== before.plan.settings || !isSameProblem(plan, before.plan);
}

/** The search has stored another order of work. The windows on screen keep the capacities too, so they can stay meanwhile. */
function hasOnlyNewOrder(state: EditorState, before: EditorState): boolean {
  if (state.plan.capacityOrder === before.plan.capacityOrder) return false;
  const plan = { ...state.plan, capacityOrder: before.plan.capacityOrder };
  return !isOutdated(before) && lastSolved(before) !== undefined && !needsSolving({ ...state, plan }, before);
}

export function startSolving(store: Store, { spawn }: Host): Solver {
  const { getState, setState } = store;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const listener: Listener<'solver', Outcome> = {
    onAnswer(outcome) {
      if (allowLate(store, outcome)) return;
      // The answer fits the present plan, as any edit that matters would have replaced the request.
      const result = { plan: getState().plan, outcome };
      // A drag lives on drafts, and its last one is refined when it ends.
      if (isDraft(outcome) && !getState().gesture) return refine({ result });
      setState({ result, solving: { status: 'current' } });
      timer = setTimeout(() => setState({ settled: outcome }), SETTLING_MS);
    },
    onReport: (progress) =>
      progress < 1 && setState(({ solving }) => ({ solving: { ...solving, status: 'running', progress } })),
    onRestart(reason) {
      const title = 'The solver crashed and was restarted. Your plan is safe.';
      notify(store, { topic: 'solver', tone: 'warning', title, lines: [reason] });
    },
    onFailure(reason) {
      dismiss(store, 'solver');
      setState({ solving: { status: 'failed', reason } });
    },
  };
  const requests = new LatestRequest(
    (events) => new Connection(spawn, 'solver', events),
    listener,
    STOPPING_MS,
  );

  const stopWorker = (): void => requests.interrupt((worker) => worker.call('stop'));

  function solveAgain(): void {
    setState({ solving: { status: 'running' } });
    request(getState().plan.tasks.length > MOST_TASKS_WITHOUT_DRAFT);
  }

  function refine(change?: Partial<EditorState>): void {
    setState({ ...change, solving: { status: 'running', hasDraft: true } });
    // A new draft gets drawn first, as the page and the worker may have to share a core.
    if (change) timer = setTimeout(() => request(false), DRAWING_MS);
    else request(false);
  }

  function request(wantsDraft: boolean): void {
    const { plan, solver, view, splitting } = getState();
    const options = { ...settingsOf(plan), solver, isDraft: wantsDraft };
    clearTimeout(timer);
    stopWorker();
    requests.request(async (worker) => {
      const sent = worker.pack(plan);
      const answer = await (view === 'crews'
        ? worker.call('split', sent, { ...options, ...splitting })
        : worker.call(view === 'run' && isRunning(plan) ? 'replan' : 'solve', sent, options));
      return unpackOutcome(plan, answer);
    });
  }

  requests.warmUp();
  store.subscribe((state, before) => {
    const { plan, result, solving } = state;
    if (needsSolving(state, before)) {
      if (hasOnlyNewOrder(state, before)) refine();
      else solveAgain();
    } else if (before.gesture && !state.gesture && solving.status === 'current' && isDraft(result?.outcome))
      refine();
    else if (plan !== before.plan && result && solving.status === 'current')
      setState({ result: { ...result, plan } });
    else if (before.searching && !state.searching && result && solving.status === 'current')
      allowLate(store, result.outcome);
  });

  return {
    solveAgain,
    cancel() {
      clearTimeout(timer);
      stopWorker();
      requests.cancel();
      setState({ solving: { status: 'cancelled' } });
    },
  };
}
