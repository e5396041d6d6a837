// The diagram as one picture, or cut into tiles.
import { CARD_HEIGHT, CARD_WIDTH } from '../../drawing/diagram/card.ts';
import { clearestBend, linkPath } from '../../drawing/diagram/link-shape.ts';
import type { AddedLink, Link, Plan, Position } from '../../plan/plan.ts';
import { itemNames, linkLabel, planName, quote } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { card, windowPill } from './diagram-card.ts';
import {
  capacityNames,
  captionOf,
  crewLooks,
  PROMISE,
  readingNote,
  reportOf,
  taskCountText,
} from './report.ts';
import type { ExportedSchedule, ExportOptions } from './schedule.ts';
import {
  element,
  foot,
  heading,
  HEADING_HEIGHT,
  INK,
  label,
  line,
  moved,
  picture,
  px,
  tooltip,
  type LegendEntry,
  type Picture,
  type Region,
} from './svg.ts';
import { textWidth } from './text-width.ts';

export interface DiagramOptions extends ExportOptions {
  /** From `taskLinks(plan)`: the links between tasks, and the plan's link that each stands for. */
  taskLinks: { links: readonly Link[]; origin: readonly number[] };
  /** From `layOut(plan)`, for the tasks that have no position of their own. */
  positions?: ReadonlyMap<string, Position>;
}

export interface Drawing {
  whole: Region;
  /** The part of the diagram in a region; undefined when no card lies in it. */
  crop: (region: Region) => Picture | undefined;
  draw: () => Picture;
}

/** Markup, and a box that holds it. */
interface Piece extends Region {
  markup: string;
}

const MARGIN = 24;
const LEAST_WIDTH = 860;
const ARROW = 7;
const LINK_FONT = { size: 10, isBold: true };
/** Looking for the clearest bend compares every link with every card. */
const MOST_TASKS_TO_AVOID = 500;

const KINDS = {
  plain: { text: 'Link; finish to start unless marked', stroke: INK.link, dashes: undefined },
  group: { text: 'Link from or to a group', stroke: INK.muted, dashes: '1.5 3' },
  added: { text: 'Link added for capacity', stroke: INK.accent, dashes: '6 4' },
};

interface Arrow {
  from: string;
  to: string;
  kind: keyof typeof KINDS;
  text: string;
  title: string;
}

function stroke(path: string, tip: Position, kind: Arrow['kind']): string {
  const { stroke: color, dashes } = KINDS[kind];
  return (
    line(path, color, { 'stroke-width': 1.25, 'stroke-dasharray': dashes }) +
    element('path', { d: `M${px(tip.x)},${px(tip.y)}l${-ARROW},-4v8z`, fill: color })
  );
}

function arrowsOf(plan: Plan, { taskLinks }: DiagramOptions, added: readonly AddedLink[]): Arrow[] {
  const [name, capacityName] = [itemNames(plan), capacityNames(plan)];
  const drawn = taskLinks.links.map((link, at): Arrow => {
    const { from, to } = plan.links[taskLinks.origin[at]];
    const [kind, text] = [from === link.from && to === link.to ? 'plain' : 'group', linkLabel(link)] as const;
    return { from: link.from, to: link.to, kind, text, title: `${name(from)} to ${name(to)} ${text}`.trim() };
  });
  return drawn.concat(
    added.map((link) => {
      const title = `${name(link.from)} to ${name(link.to)}, added for the capacity of ${capacityName(link)}`;
      return { from: link.from, to: link.to, kind: 'added', text: '', title };
    }),
  );
}

/** Lines and their labels apart, so that no line runs over a label. */
function linkPieces(arrows: readonly Arrow[], corners: ReadonlyMap<string, Position>): [Piece[], Piece[]] {
  const obstacles = corners.size <= MOST_TASKS_TO_AVOID ? [...corners.values()] : [];
  const lanes = new Map<string, number>();
  const [lines, labels]: Piece[][] = [[], []];
  for (const { kind, text, title, ...ends } of arrows) {
    const [from, to] = [corners.get(ends.from), corners.get(ends.to)] as Position[];
    const pair = `${ends.from}\0${ends.to}`;
    const lane = lanes.get(pair) ?? 0;
    lanes.set(pair, lane + 1);
    const start = { x: from.x + CARD_WIDTH, y: from.y + CARD_HEIGHT / 2 };
    const tip = { x: to.x, y: to.y + CARD_HEIGHT / 2 };
    const bend = clearestBend(from, to, obstacles);
    const { path, label: spot } = linkPath(start, { ...tip, x: tip.x - ARROW }, bend, lane);
    // A link that runs backward swings out past both its ends.
    const swing = tip.x - ARROW < start.x ? 32 : 0;
    const [x, y] = [Math.min(start.x, tip.x) - swing, Math.min(start.y, tip.y, spot.y) - 8];
    const [right, bottom] = [Math.max(start.x, tip.x) + swing, Math.max(start.y, tip.y, spot.y) + 8];
    const markup = element('g', {}, tooltip(title) + stroke(path, tip, kind));
    lines.push({ x, y, width: right - x, height: bottom - y, markup });
    if (text === '') continue;
    const width = textWidth(text, LINK_FONT) + 2;
    const box = { x: spot.x - width / 2, y: spot.y - 6, width, height: 12 };
    const words = label(text, spot.x, spot.y, LINK_FONT, { fill: INK.muted, 'text-anchor': 'middle' });
    labels.push({ ...box, markup: element('rect', { ...box, rx: 3, fill: INK.paper }) + words });
  }
  return [lines, labels];
}

function boxAround(regions: readonly Region[]): Region {
  if (regions.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of regions) {
    [left, right] = [Math.min(left, x), Math.max(right, x + width)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y + height)];
  }
  return { x: left, y: top, width: Math.ceil(right - left), height: Math.ceil(bottom - top) };
}

function overlaps(a: Region, b: Region): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function legendOf(arrows: readonly Arrow[], hasWindows: boolean): LegendEntry[] {
  const kinds = (Object.keys(KINDS) as Arrow['kind'][]).filter((kind) =>
    arrows.some((each) => each.kind === kind),
  );
  return [
    ...(hasWindows ? [{ text: 'Window of start times', sample: windowPill(0, 0, 24, INK.muted) }] : []),
    ...kinds.map((kind) => ({ text: KINDS[kind].text, sample: stroke('M0,0H17', { x: 24, y: 0 }, kind) })),
  ];
}

/** Without a schedule the cards have no windows, and the caption says so. */
export function drawDiagram(
  plan: Plan,
  schedule: ExportedSchedule | undefined,
  options: DiagramOptions,
): Drawing {
  const report = schedule && reportOf(plan, schedule, options);
  const [clock, lookOf, title] = [clockOf(plan), crewLooks(plan), planName(plan)];
  const tasks = plan.tasks.filter(({ id }) => options.only?.has(id) ?? true);
  const corners = new Map<string, Position>();
  const cards = tasks.map((task, at): Piece => {
    const corner = task.position ?? options.positions?.get(task.id);
    if (!corner) throw new Error(`The task ${quote(task.id)} has no position. Lay the plan out first.`);
    const [x, y] = [Math.round(corner.x), Math.round(corner.y)];
    corners.set(task.id, { x, y });
    const markup = moved(x, y, card(clock, task, lookOf(task.crew), report?.rows[at]));
    return { x, y, width: CARD_WIDTH, height: CARD_HEIGHT, markup };
  });
  const arrows = arrowsOf(plan, options, report?.addedLinks ?? []).filter(
    ({ from, to }) => corners.has(from) && corners.has(to),
  );
  const [lines, labels] = linkPieces(arrows, corners);
  const content = [...lines, ...cards, ...labels];

  const { x, y, ...size } = boxAround(content);
  const width = Math.max(size.width, LEAST_WIDTH);
  const caption = report
    ? captionOf(report)
    : `${taskCountText(plan, tasks.length)}  ·  No schedule, so no windows`;
  const legend = foot(legendOf(arrows, Boolean(report)), report ? [PROMISE, readingNote(clock)] : [], width);
  const [top, bottom] = [y - HEADING_HEIGHT - 8, y + size.height + 8];
  const pieces = [
    { x, y: top, width, height: HEADING_HEIGHT, markup: moved(x, top, heading(title, caption, width)) },
    ...content,
    { x, y: bottom, width, height: legend.height, markup: moved(x, bottom, legend.markup) },
  ];
  const whole = {
    x: x - MARGIN,
    y: top - MARGIN,
    width: width + 2 * MARGIN,
    height: bottom + legend.height - top + 2 * MARGIN,
  };
  const draw = (region: Region): Picture => {
    const inside = pieces.filter((piece) => overlaps(piece, region));
    return picture(`${title}: diagram`, region, inside.map(({ markup }) => markup).join('\n'));
  };
  return {
    whole,
    draw: () => draw(whole),
    crop: (region) => (cards.some((each) => overlaps(each, region)) ? draw(region) : undefined),
  };
}

export function writeDiagramSvg(
  plan: Plan,
  schedule: ExportedSchedule | undefined,
  options: DiagramOptions,
): string {
  return drawDiagram(plan, schedule, options).draw().svg;
}
