// A task's card: its size, where its links meet it, and what it says.
import { taskQualifier } from '../../plan/labels.ts';
import type { Plan, Position, Task } from '../../plan/plan.ts';
import { isolated } from '../../plan/text.ts';
import { clockOf, type Clock, type Length } from '../../plan/time/clock.ts';
import { MOMENT_EDGES } from '../../plan/time/moments.ts';
import { hasWidth } from '../../plan/time/task-text.ts';
import { whenOf, whenText, type When } from '../../plan/time/when.ts';
import { shortWindow, type Actuals, type Windowed } from '../../plan/time/window-text.ts';
import type { Size } from '../shapes.ts';

export const CARD_WIDTH = 176;
export const CARD_HEIGHT = 68;
export const CARD_SIZE: Size = { width: CARD_WIDTH, height: CARD_HEIGHT };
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

/** The room between a frame and what it holds. The group's name stands in the room at the top. */
export const FRAME = { top: 30, side: 12, radius: 10 };

export const isFrame = ({ height }: Size): boolean => height > CARD_HEIGHT;

/** Where links arrive at the card with this top left corner. */
export function inPort({ x, y }: Position): Position {
  return { x, y: y + CARD_HEIGHT / 2 };
}

export function outPort({ x, y }: Position): Position {
  return { x: x + CARD_WIDTH, y: y + CARD_HEIGHT / 2 };
}

/** The second line of a card. Where the name repeats, what tells it apart comes first and replaces "No crew". */
export function crewText(plan: Plan, task: Task, crewName: string): string {
  const qualifier = taskQualifier(plan, task);
  if (qualifier === undefined) return crewName;
  return task.crew === undefined ? qualifier : `${isolated(qualifier)} · ${isolated(crewName)}`;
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

/** The letters that a line of dates holds on screen. */
const MOST_LETTERS = 28;

/**
 * Such as "Start 20–35". `length` is that of the plan's dates. On paper the text is set smaller to fit, while on screen
 * the years go, as a tooltip has them.
 */
export function windowText(
  clock: Clock,
  task: Windowed & { width?: number },
  actuals?: Actuals,
  length: Length = 'short',
  isOnPaper = false,
): string {
  if (actuals?.actualFinish !== undefined) return 'Done';
  if (actuals?.actualStart !== undefined) return 'Under way';
  const whole = shortWindow(clock, task, length);
  const fits = !clock.dates || isOnPaper || whole.length <= MOST_LETTERS;
  const times = fits ? whole : whole.replace(/ \d{4}\b/g, '');
  // Dates have a line to themselves, while plain times share theirs with the duration.
  const hasRoomForWord = times.length <= (clock.dates ? 16 : 8);
  if (!hasRoomForWord) return times;
  if (task.duration === 0) return `By ${times}`;
  return `${hasWidth(task) || clock.dates ? 'Start' : 'Start at'} ${times}`;
}
