// A few round starts from a window, for a phone to offer. It knows nothing of working time.
import { snap } from '../../engine/network/time.ts';
import { isWholeDays } from '../../plan/time/clock.ts';
import { DAY, isoDateTime } from '../../plan/time/wall-time.ts';
import type { Board } from './board.ts';

const MOST_CHOICES = 12;

/** `opens` is the task's first start that is still possible. */
export function choicesFor(board: Board, task: number, opens: number): (string | number)[] {
  const { clock, plan } = board;
  const { timeline, last, tolerance } = board.nodes[task];
  if (last - opens <= tolerance) return [];
  const spread = (round: (time: number) => number, [from, to]: readonly number[]): number[] => {
    const between = Array.from({ length: MOST_CHOICES - 2 }, (_, at) =>
      round(from + ((to - from) * (at + 1)) / (MOST_CHOICES - 1)),
    );
    return [...new Set([from, ...between.filter((time) => time > from + tolerance), to])];
  };

  const dates = timeline.dates ?? clock.dates;
  if (!dates) {
    const grain = plan.step ?? 10 ** Math.floor(Math.log10((last - opens) / 2));
    return spread((time) => snap(Math.floor(time / grain) * grain), clock.inward([opens, last]));
  }
  const [from, to] = [
    Math.ceil(opens * dates.unitMinutes - 1e-6),
    Math.floor(last * dates.unitMinutes + 1e-6),
  ];
  const isDaily = isWholeDays(plan.step, clock) || to - from >= 2 * clock.minutes.day;
  const grain = isDaily ? DAY : to - from >= 120 ? 60 : 15;
  const round = (minutes: number): number =>
    dates.minutesAt(Math.floor(dates.wallAfter(minutes, 'start') / grain) * grain);
  return spread(round, [from, to]).map((minutes) => isoDateTime(dates.wallAfter(minutes, 'start')));
}
