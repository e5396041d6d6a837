// The diagram as one picture, or cut into tiles.
import { CARD_HEIGHT, CARD_WIDTH, inPort, outPort } from '../../drawing/diagram/card.ts';
import { linkRouter, linkShape, PLAIN_ROUTE } from '../../drawing/diagram/links.ts';
import { boxAround, ORIGIN } from '../../drawing/layout/placing.ts';
import { overlaps, type Box } from '../../drawing/shapes.ts';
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
  tooltip,
  type LegendEntry,
  type Picture,
} from './svg.ts';
import { textWidth } from './text-width.ts';

export interface DiagramOptions extends ExportOptions {
  /** From `taskLinks(plan)`: the links between tasks, and the plan's link that each stands for. */
  taskLinks: { links: readonly Link[]; origin: readonly number[] };
  /** From `layOut(plan)`, for the tasks that have no position of their own. */
  positions?: ReadonlyMap<string, Position>;
}

export interface Drawing {
  whole: Box;
  /** The part of the diagram in a region; undefined when no card lies in it. */
  crop: (region: Box) => Picture | undefined;
  draw: () => Picture;
}

/** Markup, and a box that holds it. */
interface Piece extends Box {
  markup: string;
}

const MARGIN = 24;
const LEAST_WIDTH = 860;
const LINK_FONT = { size: 10, isBold: true };
/** Beyond this many tasks, steering links around cards would take too long. */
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

function stroke({ path, arrow }: ReturnType<typeof linkShape>, kind: Arrow['kind']): string {
  const { stroke: color, dashes } = KINDS[kind];
  return (
    line(path, color, { 'stroke-width': 1.25, 'stroke-dasharray': dashes }) +
    element('path', { d: arrow, fill: color })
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

/** The lines and the labels come separately, so that the labels can be drawn on top of all lines. */
function linkPieces(arrows: readonly Arrow[], corners: ReadonlyMap<string, Position>): [Piece[], Piece[]] {
  const route = linkRouter(corners.size <= MOST_TASKS_TO_AVOID ? [...corners.values()] : []);
  const [lines, labels]: Piece[][] = [[], []];
  for (const { kind, text, title, ...ends } of arrows) {
    const [from, to] = [corners.get(ends.from), corners.get(ends.to)] as Position[];
    const shape = linkShape(outPort(from), inPort(to), route(ends, from, to));
    lines.push({ ...shape.box, markup: element('g', {}, tooltip(title) + stroke(shape, kind)) });
    if (text === '') continue;
    const [spot, width] = [shape.label, textWidth(text, LINK_FONT) + 2];
    const box = { x: spot.x - width / 2, y: spot.y - 6, width, height: 12 };
    const words = label(text, spot.x, spot.y, LINK_FONT, { fill: INK.muted, 'text-anchor': 'middle' });
    labels.push({ ...box, markup: element('rect', { ...box, rx: 3, fill: INK.surface }) + words });
  }
  return [lines, labels];
}

function legendOf(arrows: readonly Arrow[], hasWindows: boolean): LegendEntry[] {
  const kinds = (Object.keys(KINDS) as Arrow['kind'][]).filter((kind) =>
    arrows.some((each) => each.kind === kind),
  );
  const width = 24;
  const link = linkShape(ORIGIN, { x: width, y: 0 }, PLAIN_ROUTE);
  const window = { text: 'Window of start times', width, sample: windowPill(0, 0, width, INK.muted) };
  const links = kinds.map((kind) => ({ text: KINDS[kind].text, width, sample: stroke(link, kind) }));
  return hasWindows ? [window, ...links] : links;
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
  const width = Math.max(Math.ceil(size.width), LEAST_WIDTH);
  const caption = report
    ? captionOf(report)
    : `${taskCountText(plan, tasks.length)}  ·  No schedule, so no windows`;
  const legend = foot(legendOf(arrows, Boolean(report)), report ? [PROMISE, readingNote(clock)] : [], width);
  const [top, bottom] = [y - HEADING_HEIGHT - 8, y + Math.ceil(size.height) + 8];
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
  const draw = (region: Box): Picture => {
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
