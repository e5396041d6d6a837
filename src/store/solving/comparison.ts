// The Compare view's results. A worker of its own works out one missing piece after another.
import type { Deadline } from '../../engine/network/network.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { ALL_MODES } from '../../plan/modes.ts';
import { placesOf } from '../../plan/places.ts';
import { settingsOf } from '../../plan/settings.ts';
import { hasSeveralCalendars } from '../../plan/time/calendars.ts';
import { Connection } from '../../worker/connection.ts';
import { LatestRequest } from '../../worker/latest-request.ts';
import { unpackOutcome } from '../../worker/transport.ts';
import type { Host } from '../host.ts';
import type { Comparison, EditorState, Store } from '../state.ts';
import { currentSchedule, windowOf } from './results.ts';
import { isSameProblem } from './same-problem.ts';

type Piece = (worker: Connection<'solver'>) => Promise<Partial<Comparison>>;

/** Copying a larger schedule to the worker would hold up the page. */
const MOST_TASKS_UNASKED = 5000;

function riskPiece({ plan, delays, comparison }: EditorState, schedule: Schedule): Piece {
  return async (worker) => ({
    risks: {
      ...comparison.risks,
      [schedule.mode]: await worker.call('assessRisk', worker.pack(plan), schedule, delays),
    },
  });
}

function nextPiece(state: EditorState): Piece | undefined {
  const { plan, delays } = state;
  const { schedules, risks, metrics, failure } = state.comparison;
  if (failure !== undefined) return undefined;
  const untried = ALL_MODES.map((mode) => (risks[mode] ? undefined : schedules[mode])).find(Boolean);
  if (untried) return riskPiece(state, untried);
  const { max } = schedules;
  if (max && !risks.earliest)
    return async (worker) => ({
      risks: { ...risks, earliest: await worker.call('assessEarliest', worker.pack(plan), max, delays) },
    });
  // The Safest mode comes second, as its card does, because the others' summaries need the first.
  const mode = (['max', 'safe', ...ALL_MODES] as const).find((each) => !schedules[each]);
  if (mode) {
    return async (worker) => {
      const options = { ...settingsOf(plan), mode, solver: 'auto' } as const;
      const outcome = unpackOutcome(plan, await worker.call('solve', worker.pack(plan), options));
      if (outcome.kind !== 'solved')
        return { failure: 'There is nothing to compare until the plan can be met.' };
      return { schedules: { ...schedules, [mode]: outcome.schedule } };
    };
  }
  const { deadline, dates, addedLinks, addedLimits } = max as Schedule;
  const limit = hasSeveralCalendars(plan) ? (dates?.deadline as Deadline) : deadline;
  return metrics
    ? undefined
    : async (worker) => ({
        metrics: await worker.call('metrics', worker.pack(plan), limit, addedLinks, addedLimits),
      });
}

/** The inspector gives the selected task's chance, which only schedules of the Safest mode bring along. */
function pieceForInspector(state: EditorState): Piece | undefined {
  const { view, solver, selection, settled, result, comparison } = state;
  const schedule = currentSchedule(state);
  if (view !== 'plan' || solver !== 'auto' || selection.tasks.size !== 1 || settled !== result?.outcome)
    return undefined;
  if (!schedule || schedule.safety || schedule.tasks.length > MOST_TASKS_UNASKED) return undefined;
  return (comparison.risks[schedule.mode] ?? comparison.failure) ? undefined : riskPiece(state, schedule);
}

/** The chance that the task ends by the time that its window gives, if that is known yet. */
export function chanceOf(state: EditorState, id: string): number | undefined {
  const { view, solver, plan, comparison } = state;
  const risk = view === 'plan' && solver === 'auto' ? comparison.risks[settingsOf(plan).mode] : undefined;
  return windowOf(state, id)?.chance ?? risk?.taskChances[placesOf(plan.tasks).get(id) ?? -1] ?? undefined;
}

/** Results are dropped as soon as they are out of date, and worked out only while something shows them. */
export function startComparing(store: Store, { spawn }: Host): void {
  const requests = new LatestRequest<'solver', Partial<Comparison>>(
    (events) => new Connection(spawn, 'solver', events),
    { onAnswer: update, onFailure: (reason) => update({ failure: `The solver crashed twice. ${reason}` }) },
  );

  function goOn(): void {
    const state = store.getState();
    const piece = state.view === 'compare' ? nextPiece(state) : pieceForInspector(state);
    if (piece) requests.request(piece);
    else requests.cancel();
  }

  function update(change: Partial<Comparison>): void {
    store.setState(({ comparison }) => ({ comparison: { ...comparison, ...change } }));
    goOn();
  }

  store.subscribe(({ plan, view, delays, selection, settled }, before) => {
    if (settingsOf(plan).leximin !== settingsOf(before.plan).leximin || !isSameProblem(plan, before.plan))
      update({ schedules: {}, risks: {}, metrics: undefined, failure: undefined });
    else if (delays !== before.delays) update({ risks: {} });
    else if (view !== before.view) update({ failure: undefined });
    else if (
      view === 'plan' &&
      (settled !== before.settled || selection.tasks.size !== before.selection.tasks.size)
    )
      goOn();
  });
}
