// Links as arrows between the Gantt's rows.
import { groupBy } from '../../plan/lookups.ts';
import { placesOf } from '../../plan/places.ts';
import type { Link } from '../../plan/plan.ts';
import { px, type Figure, type Paint } from '../shapes.ts';
import type { Chart, Row } from './chart.ts';
import type { Across } from './figures.ts';
import type { Lines } from './lines.ts';

/** More than this would only blacken the chart, as around a task that thousands lead to. */
const MOST_ARROWS = 600;
const STUB = 5;
const HEAD = 4;
const HALF_BAR = 7;

/** Later ones lie on top. */
const INKS = { plain: 'link', critical: 'fault', selected: 'accent' } as const;

interface Point {
  x: number;
  y: number;
}

/** The line and the head of one arrow. `gap` is half the height of a line, where it can pass between two rows. */
export function arrowPaths(from: Point, to: Point, type: string, gap: number): [line: string, head: string] {
  const down = Math.sign(to.y - from.y);
  const [leaves, enters] = [type[0] === 'F' ? 1 : -1, type[1] === 'S' ? 1 : -1];
  const [out, back] = [from.x + leaves * STUB, to.x - enters * (STUB + HEAD)].map(px);
  const start = `M${px(from.x)},${from.y}`;
  // A task that follows at once has no room before it, so the arrow comes down on it.
  if (type === 'FS' && to.x >= from.x - 1 && back < out) {
    const tip = to.y - down * HALF_BAR;
    return [`${start}H${px(to.x + 3)}V${tip - down * HEAD}`, `M${px(to.x + 3)},${tip}l-3,${-down * HEAD}h6z`];
  }
  const isDirect = leaves !== enters || (back - out) * enters >= 0;
  const turn = leaves === enters ? out : leaves * Math.max(leaves * out, leaves * back);
  const way = isDirect ? `H${turn}` : `H${out}V${to.y - down * gap}H${back}`;
  return [
    `${start}${way}V${to.y}H${px(to.x - enters * HEAD)}`,
    `M${px(to.x)},${to.y}l${-enters * HEAD},-3v6z`,
  ];
}

const indexes = new WeakMap<readonly Link[], Record<'from' | 'to', Map<string, Link[]>>>();

function linksOn(links: readonly Link[], id: string): Link[] {
  let index = indexes.get(links);
  index ??= { from: groupBy(links, ({ from }) => from), to: groupBy(links, ({ to }) => to) };
  indexes.set(links, index);
  return [...(index.from.get(id) ?? []), ...(index.to.get(id) ?? [])];
}

const lineNumbers = new WeakMap<Lines, Int32Array>();

/** For each place in the plan, its line or -1. */
function linesByPlace({ plan }: Chart, lines: Lines): Int32Array {
  let numbers = lineNumbers.get(lines);
  if (numbers) return numbers;
  lineNumbers.set(lines, (numbers = new Int32Array(plan.tasks.length).fill(-1)));
  for (const [line, place] of lines.entries.entries()) if (place >= 0) numbers[place] = line;
  return numbers;
}

/** A link holds for every start in the windows, so it leaves the latest finish and reaches the first start. */
function endsOf({ bar: from }: Row, { bar: to }: Row, type: string, x: Across): number[] {
  const tip = (kind: string, side: number): number => (kind === 'milestone' ? side * HALF_BAR : 0);
  return [
    type[0] === 'F' ? x(from.doneBy) : x(from.start) + tip(from.kind, -1),
    type[1] === 'S' ? x(to.start) : x(to.finish) + tip(to.kind, 1),
  ];
}

export interface Arrows {
  /** Each joins two tasks. */
  links: readonly Link[];
  /** The tasks whose own links stand out. */
  selected?: ReadonlySet<string>;
}

/** The arrows that start or end on the lines from `first` up to `last`, drawn from the top of the first. */
export function arrowsFigure(
  chart: Chart,
  lines: Lines,
  { links, selected }: Arrows,
  x: Across,
  first = 0,
  last = lines.entries.length,
): Figure {
  const { plan, rowAt } = chart;
  const [places, numbers] = [placesOf(plan.tasks), linesByPlace(chart, lines)];
  const drawn = new Set<Link>();
  const paths = { plain: ['', ''], critical: ['', ''], selected: ['', ''] };
  const yOf = (line: number): number =>
    (Math.max(first - 2, Math.min(last + 1, line)) - first + 0.5) * lines.height;
  for (const place of lines.entries.subarray(first, last)) {
    if (place < 0) continue;
    for (const link of linksOn(links, plan.tasks[place].id).slice(0, MOST_ARROWS)) {
      const ends = [link.from, link.to].map((id) => numbers[places.get(id) ?? -1] ?? -1);
      if (drawn.has(link) || ends.includes(-1) || ends[0] === ends[1]) continue;
      drawn.add(link);
      const [from, to] = ends.map((line) => rowAt(lines.entries[line]));
      const { type = 'FS' } = link;
      const [a, b] = endsOf(from, to, type, x).map((across, at) => ({ x: across, y: yOf(ends[at]) }));
      const isSelected = selected?.has(from.id) || selected?.has(to.id);
      const own = paths[isSelected ? 'selected' : from.isCritical && to.isCritical ? 'critical' : 'plain'];
      arrowPaths(a, b, type, lines.height / 2).forEach((path, part) => (own[part] += path));
    }
  }
  const shapes = Object.entries(INKS).flatMap(([kind, ink]) => {
    const [line, head] = paths[kind as keyof typeof INKS];
    const shape = (name: string, d: string, paint: Paint): Figure['shapes'][0] => ({
      name,
      outline: { d },
      paint,
    });
    return line
      ? [shape(`arrow-${kind}`, line, { stroke: ink }), shape('arrow-head', head, { fill: ink })]
      : [];
  });
  return { shapes };
}
