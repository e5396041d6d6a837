// A crew's calendar, from the same writer as the editor's export.
import { snap } from '../../engine/network/time.ts';
import { writeCalendar } from '../../formats/icalendar/write.ts';
import type { ScheduledTask } from '../../plan/scheduled-task.ts';
import { settingsOf } from '../../plan/settings.ts';
import { Refused } from '../refused.ts';
import type { Forecast } from './forecast.ts';

/** The export refuses to write this, but a subscriber needs it to drop the events that it has. */
const NO_EVENTS =
  'BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Leeway//Leeway planner//EN\r\nEND:VCALENDAR\r\n';

/** A start that is chosen or made takes the place of the window. */
function scheduled({ board, tasks, outlooks }: Forecast, at: number): ScheduledTask {
  const [{ id, duration, actualStart, chosenStart }, node, { own, has }] = [
    tasks[at],
    board.nodes[at],
    outlooks[at],
  ];
  const isSettled = (actualStart ?? chosenStart) !== undefined;
  const settled = board.writtenEnd(at, 'start', own.start);
  const [first, last] = isSettled ? [settled, settled] : board.writtenStarts(at, node.first, node.last);
  const doneBy = board.writtenEnd(
    at,
    'finish',
    node.role === 'level-of-effort' ? node.promised.finish : own.finish,
  );
  return {
    id,
    crew: board.crewOf(at),
    duration,
    earliest: first.time,
    latest: last.time,
    window: [first.time, last.time],
    width: isSettled ? 0 : snap(node.last - node.first),
    doneBy: doneBy.time,
    state: actualStart === undefined ? undefined : has.finish ? 'finished' : 'started',
    dates: { window: [first.date as string, last.date as string], doneBy: doneBy.date as string },
  };
}

export function writeFeed(forecast: Forecast, planId: string, crew: string): string {
  const { plan, parts, labels, clock } = forecast.board;
  if (!clock.dates) throw new Refused(404, 'This plan has no dates to put in a calendar.');
  const own = parts.get(crew) ?? [];
  if (own.length === 0) return NO_EVENTS;
  const tasks = own.map((at) => ({ ...forecast.tasks[at], name: labels[at] }));
  const part = { ...plan, uid: plan.uid ?? planId, progress: plan.progress ?? 'retained', tasks, links: [] };
  const schedule = {
    ...settingsOf(plan),
    deadline: 0,
    shortestFinish: 0,
    tasks: own.map((at) => scheduled(forecast, at)),
  };
  return writeCalendar(part, schedule, { only: new Set(tasks.map(({ id }) => id)) });
}
