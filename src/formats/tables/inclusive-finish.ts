// A task "from week 1 to week 3" lasts two weeks or three, depending on whether its finish is inclusive.
// If other tasks tend to start in week 4 rather than in week 3, it is.
import type { Item, TaskTable } from './items.ts';
import type { Timing } from './timing.ts';

/**
 * What to add to a finish that is a plain number, for a table without durations. A finish date always counts as
 * a day of work, so for dates this only warns.
 */
export function inclusiveFinishOffset(table: TaskTable, tasks: readonly Item[], { dateIn }: Timing): 0 | 1 {
  if (table.has('duration')) return 0;
  const pairs = tasks
    .map(({ row }) => [table.text(row, 'start') ?? '', table.text(row, 'finish') ?? ''])
    .filter((pair) => !pair.includes(''));
  const starts = new Set(pairs.map(([start]) => start));
  const touching = pairs.filter(([start, finish]) => start !== finish && starts.has(finish)).length;
  const cells = pairs.flat();

  if (cells.every((cell) => dateIn(cell) && dateIn(cell)?.minutes === undefined)) {
    if (2 * touching >= Math.max(1, pairs.length))
      table.note(
        'finish-inclusive',
        'each date was taken as the last day of work, though tasks start on the dates that others finish. If it is the day after, add a column of durations.',
        undefined,
        'finish',
      );
    return 0;
  }
  if (!cells.every((cell) => /^[1-9]\d{0,3}$/.test(cell))) return 0;
  const following = pairs.filter(([, finish]) => starts.has(String(+finish + 1))).length;
  if (following <= touching) return 0;
  table.note(
    'finish-inclusive',
    'each number was taken as the last period of work, so 1 to 3 lasts 3.',
    undefined,
    'finish',
  );
  return 1;
}
