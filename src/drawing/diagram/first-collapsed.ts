// Which groups are collapsed when a plan or a filter is first shown.
import type { Task } from '../../plan/plan.ts';
import { byLinks, nest } from '../layout/frames.ts';
import { TOP, type Level, type Levels, type Nesting } from '../layout/nesting.ts';
import { boxAround, ORIGIN } from '../layout/placing.ts';
import { MOST_TASKS_OPEN } from './arrangement.ts';

/** What the diagram of a laptop's screen holds at a zoom at which names can be read. */
const ROOM = { width: 1750, height: 620 };
const MOST_TRIES = 40;

/** The group, and each group that is all that the last one holds. Opening only the first would show nothing new. */
export function withSoleGroups(levels: Levels, group: number): number[] {
  const { nodes } = levels.get(group) as Level;
  return [group, ...(nodes.length === 1 && levels.has(nodes[0]) ? withSoleGroups(levels, nodes[0]) : [])];
}

/** Opens groups for as long as the whole fits on a screen: those with most work under way first, and no finished one. */
export function firstCollapsed(
  { entries, graph: { size, parents } }: Nesting,
  levels: Levels,
  tasks: readonly Task[],
): Set<string> {
  if (size - levels.size < MOST_TASKS_OPEN) return new Set();
  const [underWay, left] = [new Int32Array(size), new Int32Array(size)];
  for (let node = size - 1; node >= 0; node--) {
    const task = entries[node].isGroup ? undefined : tasks[entries[node].place];
    if (task && task.actualFinish === undefined) {
      left[node] = 1;
      underWay[node] = Number(task.actualStart !== undefined);
    }
    if (parents[node] === TOP) continue;
    left[parents[node]] += left[node];
    underWay[parents[node]] += underWay[node];
  }

  function fits(open: ReadonlySet<number>): boolean {
    const boxes = nest(levels, {
      cardOf: (node) => (open.has(node) ? undefined : ORIGIN),
      place: (level, sizes) => byLinks(level, sizes),
    });
    const { width, height } = boxAround([...boxes.values()]);
    return width <= ROOM.width && height <= ROOM.height;
  }
  const groupsIn = (opened: readonly number[]): number[] =>
    (levels.get(opened[opened.length - 1]) as Level).nodes.filter(
      (node) => levels.has(node) && left[node] > 0,
    );

  const always = withSoleGroups(levels, TOP);
  let open = new Set(always);
  let waiting = fits(open) ? groupsIn(always) : [];
  for (let tries = 0; waiting.length > 0 && tries < MOST_TRIES; tries++) {
    const [next, ...rest] = waiting.sort(
      (a, b) => underWay[b] - underWay[a] || entries[a].depth - entries[b].depth || a - b,
    );
    const opened = withSoleGroups(levels, next);
    const wider = new Set([...open, ...opened]);
    waiting = rest;
    if (fits(wider)) [open, waiting] = [wider, [...rest, ...groupsIn(opened)]];
  }
  return new Set(entries.filter(({ isGroup }, node) => isGroup && !open.has(node)).map(({ id }) => id));
}
