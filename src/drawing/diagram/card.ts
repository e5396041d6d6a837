// A task's card: its size, where its links meet it, and what it says.
import type { Plan, Position, Task } from '../../plan/plan.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import { MOMENT_EDGES } from '../../plan/time/moments.ts';
import { hasWidth } from '../../plan/time/task-text.ts';
import { whenOf, whenText, type When } from '../../plan/time/when.ts';
import { shortWindow, type Actuals, type Windowed } from '../../plan/time/window-text.ts';

export const CARD_WIDTH = 176;
export const CARD_HEIGHT = 68;
export const COLUMN_GAP = 44;
export const ROW_GAP = 16;
export const COLUMN_STEP = CARD_WIDTH + COLUMN_GAP;
export const ROW_STEP = CARD_HEIGHT + ROW_GAP;

/** Measured from a card's top left corner. */
export const CARD = {
  radius: 7,
  /** The width of the band in the crew's colour. */
  stripe: 4,
  text: { left: 12, right: CARD_WIDTH - 8, lineHeight: 18 },
  /** The middles of the three lines of text. */
  lines: { name: 14, crew: 34, window: 54 },
};

/** Where links arrive at the card with this top left corner. */
export function inPort({ x, y }: Position): Position {
  return { x, y: y + CARD_HEIGHT / 2 };
}

export function outPort({ x, y }: Position): Position {
  return { x: x + CARD_WIDTH, y: y + CARD_HEIGHT / 2 };
}

/** Such as "from 5, due 20". */
export function limitsText(plan: Plan, task: Task): string {
  const text = (key: 'release' | 'due'): string => {
    const [when, edge] = [whenOf(plan, task, key) as When, MOMENT_EDGES[key]];
    return when.wall === undefined
      ? clockOf(plan).rounded(when.time, edge, 'short')
      : whenText(plan, when, edge, task);
  };
  const from = task.release ? [`from ${text('release')}`] : [];
  return [...from, ...(task.due === undefined ? [] : [`due ${text('due')}`])].join(', ');
}

/** Such as "Start 20–35". Years are for paper: on screen they would not fit, and a tooltip has them. */
export function windowText(
  clock: Clock,
  task: Windowed & { width?: number },
  actuals?: Actuals,
  hasYears = false,
): string {
  if (actuals?.actualFinish !== undefined) return 'Done';
  if (actuals?.actualStart !== undefined) return 'Under way';
  const whole = shortWindow(clock, task);
  const times = clock.dates && !hasYears ? whole.replace(/ \d{4}\b/g, '') : whole;
  // Dates have a line to themselves, while plain times share theirs with the duration.
  const hasRoomForWord = times.length <= (clock.dates ? 16 : 8);
  if (!hasRoomForWord) return times;
  if (task.duration === 0) return `By ${times}`;
  return `${hasWidth(task) || clock.dates ? 'Start' : 'Start at'} ${times}`;
}
