// Tasks and hand-offs as the crews and the planner are told them.
import { snap } from '../../engine/network/time.ts';
import { isolated } from '../../plan/text.ts';
import { spanOfTask } from '../../plan/time/elapsed.ts';
import { whenOf, type MomentKey } from '../../plan/time/when.ts';
import type { Edge } from '../../plan/time/working-time.ts';
import type { CrewHandoff, CrewTask, Moment, Risk } from '../api.ts';
import type { Arc } from './board.ts';
import { choicesFor } from './choices.ts';
import type { Forecast } from './forecast.ts';
import { windowOf, type Mark } from './news.ts';
import { expectationOf, lastStanding, type Standing } from './reports.ts';

/** `other` is the task at the far end, for the crew that is told. */
function handoffOf({ board, states }: Forecast, arc: Arc, other: number): CrewHandoff {
  const { from, gives, holds } = arc;
  const { isDone, cause, expected } = states[arc.key];
  return {
    name: board.labels[other],
    crew: board.crewNameOf(other),
    gives,
    holds,
    by: board.writtenEnd(from, gives, board.nodes[from].promised[gives]),
    state: isDone ? 'done' : cause ? 'at-risk' : 'due',
    cause,
    expected: expected === undefined ? expected : board.writtenEnd(from, gives, expected),
  };
}

export function describeTask(
  forecast: Forecast,
  at: number,
  standing: Standing[] | undefined,
  mark: Mark | undefined,
): CrewTask {
  const { board, states } = forecast;
  const [task, node, { opens }] = [forecast.tasks[at], board.nodes[at], forecast.outlooks[at]];
  const { id, duration, actualStart, actualFinish } = task;
  const field = (key: MomentKey, edge: Edge): Moment | undefined => {
    const when = whenOf(board.plan, task, key);
    return when && board.written(when, edge);
  };
  const isOpen = actualStart === undefined;
  const isFinished = !isOpen && (actualFinish !== undefined || duration === 0);
  const [first, last] = windowOf(board, at);
  // A start that was undone after a publish leaves the task with the window that it had before.
  const isReopened = isOpen && board.plan.tasks[at].actualStart !== undefined;
  const doneBy = isReopened ? node.timeline.finishAt(snap(node.last + duration)) : node.promised.finish;
  const [expectation, undo] = [expectationOf(task, standing), lastStanding(board, task, standing)];
  const isLost = opens > node.last + node.tolerance;
  // A maximum lag holds nobody up until it is at risk.
  const isShown = ({ key, isHandoff, isMaximum }: Arc): boolean =>
    isHandoff && (!isMaximum || states[key].cause !== undefined);
  const ownBefore = node.into.filter(
    ({ key, isHandoff, isMaximum, holds }) =>
      isOpen && !isHandoff && !isMaximum && holds === 'start' && !states[key].isDone,
  );
  return {
    id,
    name: board.labels[at],
    window: task.published ?? [first.time, last.time],
    crew: board.crewOf(at),
    duration,
    durationText: spanOfTask(board.plan, task),
    state: isOpen ? 'open' : isFinished ? 'finished' : 'started',
    first,
    last,
    doneBy: board.writtenEnd(at, 'finish', doneBy),
    chosen: isOpen ? field('chosenStart', 'start') : undefined,
    started: field('actualStart', 'start'),
    finished: isFinished ? (field('actualFinish', 'finish') ?? field('actualStart', 'start')) : undefined,
    expected: expectation && !isFinished ? board.written(expectation.finish, 'finish') : undefined,
    ...(opens > node.first + node.tolerance && {
      heldUntil: isLost ? null : board.writtenStarts(at, Math.min(opens, node.last), node.last)[0],
    }),
    choices: isOpen && node.role === 'open' ? choicesFor(board, at, opens) : [],
    after: [...new Set(ownBefore.map(({ from }) => forecast.tasks[from].id))],
    waits: node.into.filter(isShown).map((arc) => handoffOf(forecast, arc, arc.from)),
    owes: node.outOf.filter(isShown).map((arc) => handoffOf(forecast, arc, arc.to)),
    changed: mark && { was: mark.was },
    undo: undo && { of: undo.id, kind: undo.kind },
  };
}

/** Undefined for a hand-off that is not at risk. */
export function describeRisk(forecast: Forecast, arc: Arc): Risk | undefined {
  const { board, tasks, states } = forecast;
  if (!states[arc.key].cause) return undefined;
  const { gives, by, state, cause = 'overdue', expected } = handoffOf(forecast, arc, arc.from);
  const [giver, taker] = [arc.from, arc.to].map((at) => {
    const [label, crew] = [isolated(board.labels[at]), board.crewNameOf(at)];
    return crew === null ? label : `${label} of ${isolated(crew)}`;
  });
  const reasons = {
    reported: `${state === 'done' ? `${gives}ed` : `will ${gives}`} ${board.clock.dates ? 'on' : 'at'} ${expected?.text}`,
    'held-up': 'is held up by late work before it',
    overdue: 'is behind, with nothing reported',
  };
  const waits = arc.isMaximum ? 'has a maximum lag to it' : 'waits for it';
  const text = `${giver} was to ${gives} by ${by.text}, but ${reasons[cause]}. ${taker} ${waits}.`;
  return { key: arc.key, from: tasks[arc.from].id, to: tasks[arc.to].id, cause, text };
}
