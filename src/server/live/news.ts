// What each crew has yet to see of the changes to its windows.
import { isSameData } from '../../plan/patch.ts';
import type { Moment, Seen } from '../api.ts';
import type { Board } from './board.ts';
import type { Forecast } from './forecast.ts';

export interface Mark {
  task: string;
  /** The last revision that changed it. */
  revision: number;
  /** The window that the crew last saw. */
  was?: [Moment, Moment];
  /** For a task that has left the crew: its label. */
  removed?: string;
}

export interface CrewNews {
  seenRevision: number;
  seenAt?: string;
  marks: Mark[];
}

export const NO_NEWS: CrewNews = { seenRevision: 0, marks: [] };

export function windowOf(board: Board, task: number): [Moment, Moment] {
  return board.writtenStarts(task, board.nodes[task].first, board.nodes[task].last);
}

/** Far quicker than writing the window, and most windows do not change. */
function wallsOf({ nodes, clock }: Board, task: number): number[] {
  const { timeline, first, last } = nodes[task];
  return [first, last].map((time) => (timeline.dates ?? clock.dates)?.wallAt(time, 'start') ?? time);
}

/** Dates sort as their texts do. */
const keyOf = ({ date, time }: Moment): string | number => date ?? time;

/** It is no news that a window has lost the starts that are past, or has shrunk to the start that its crew chose. */
function isNews({ board, outlooks, tasks }: Forecast, at: number, was: [Moment, Moment]): boolean {
  const [[wasFirst, wasLast], [first, last]] = [was.map(keyOf), windowOf(board, at).map(keyOf)];
  const node = board.nodes[at];
  const isChosen =
    tasks[at].chosenStart !== undefined && Math.abs(outlooks[at].relies - node.first) <= node.tolerance;
  if (isChosen && first === last && first >= wasFirst && last <= wasLast) return false;
  const opensNow = node.first <= node.timeline.timeAt(board.dataDate) + node.tolerance;
  return last !== wasLast || first < wasFirst || (first > wasFirst && !opensNow);
}

/** A crew's marks once `next` has taken the place of `old`. */
export function marksAfter(
  old: Forecast,
  next: Forecast,
  crew: string,
  known: Mark[],
  revision: number,
): Mark[] {
  const unseen = new Map(known.map((mark) => [mark.task, mark]));
  const had = new Map((old.board.parts.get(crew) ?? []).map((at) => [old.tasks[at].id, at]));
  const marks: Mark[] = [];
  for (const at of next.board.parts.get(crew) ?? []) {
    const { id: task, actualStart } = next.tasks[at];
    const [before, mark] = [had.get(task), unseen.get(task)];
    had.delete(task);
    unseen.delete(task);
    if (before === undefined) marks.push({ task, revision });
    else if (actualStart === undefined) {
      const isSame = isSameData(wallsOf(old.board, before), wallsOf(next.board, at));
      const last = isSame ? undefined : windowOf(old.board, before);
      if (!last || !isNews(next, at, last)) marks.push(...(mark ? [mark] : []));
      else if (!mark) marks.push({ task, revision, was: last });
      else if (!mark.was || isNews(next, at, mark.was)) marks.push({ ...mark, revision });
    }
  }
  const removed = [...had].map(([task, at]) => ({ task, revision, removed: old.board.labels[at] }));
  return [
    ...marks,
    ...known.filter((mark) => mark.removed !== undefined && unseen.has(mark.task)),
    ...removed,
  ];
}

/** A phone that was out of date has not seen what a later revision changed. */
export function afterSeeing(news: CrewNews, { revision, tasks }: Seen): CrewNews {
  const named = tasks && new Set(tasks);
  const marks = news.marks.filter((mark) => mark.revision > revision || named?.has(mark.task) === false);
  const hasSeenAll = marks.every((mark) => mark.revision > revision);
  const seenRevision = hasSeenAll ? Math.max(revision, news.seenRevision) : news.seenRevision;
  if (seenRevision === news.seenRevision && marks.length === news.marks.length) return news;
  return { seenRevision, seenAt: new Date().toISOString(), marks };
}
