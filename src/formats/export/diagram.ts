// The diagram as a picture.
import { CARD_HEIGHT, CARD_WIDTH, inPort, outPort } from '../../drawing/diagram/card.ts';
import { linkRouter, linkShape, PLAIN_ROUTE } from '../../drawing/diagram/links.ts';
import { boxAround, ORIGIN } from '../../drawing/layout/placing.ts';
import type { Box, Figure, Sample } from '../../drawing/shapes.ts';
import type { AddedLink, Link, Plan, Position } from '../../plan/plan.ts';
import { itemNames, planName, quote } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { linkText } from '../../plan/time/elapsed.ts';
import { card, windowPill } from './diagram-card.ts';
import { footOf, framed, type Framed, type Piece } from './picture-frame.ts';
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
import { element, figure, INK, label, moved, tooltip } from './svg.ts';
import { textWidth } from './text-width.ts';

export interface DiagramOptions extends ExportOptions {
  /** From `taskLinks(plan)`: the links between tasks, and the plan's link that each stands for. */
  taskLinks: { links: readonly Link[]; origin: readonly number[] };
  /** From `layOut(plan)`, for the tasks that have no position of their own. */
  positions?: ReadonlyMap<string, Position>;
  /** The ids of the groups to draw as one card each. The other groups are frames. */
  collapsed?: ReadonlySet<string>;
}

const MARGIN = 24;
const LEAST_WIDTH = 860;
const LINK_FONT = { size: 10, isBold: true };
/** Beyond this many tasks, steering links around cards would take too long. */
const MOST_TASKS_TO_AVOID = 500;

const KINDS = {
  plain: { text: 'Link; finish to start unless marked', ink: 'link', dashes: undefined },
  group: { text: 'Link from or to a group', ink: 'muted', dashes: '1.5 3' },
  added: { text: 'Link added for capacity', ink: 'accent', dashes: '6 4' },
} as const;

type Kind = keyof typeof KINDS;
type Arrow = Pick<Link, 'from' | 'to'> & { kind: Kind; text: string; title: string };

function linkFigure({ path, arrow }: ReturnType<typeof linkShape>, kind: Kind): Figure {
  const { ink, dashes } = KINDS[kind];
  const paint = { stroke: ink, strokeWidth: 1.25, strokeDasharray: dashes };
  const head = { name: 'link-arrow', outline: { d: arrow }, paint: { fill: ink } };
  return { shapes: [{ name: 'link', outline: { d: path }, paint }, head] };
}

function arrowsOf(plan: Plan, { taskLinks }: DiagramOptions, added: readonly AddedLink[]): Arrow[] {
  const [name, capacityName] = [itemNames(plan), capacityNames(plan)];
  const drawn = taskLinks.links.map((link, at): Arrow => {
    const { from, to } = plan.links[taskLinks.origin[at]];
    const [kind, text] = [
      from === link.from && to === link.to ? 'plain' : 'group',
      linkText(plan, link),
    ] as const;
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
    lines.push({ ...shape.box, markup: element('g', {}, tooltip(title) + figure(linkFigure(shape, kind))) });
    if (text === '') continue;
    const [spot, width] = [shape.label, textWidth(text, LINK_FONT) + 2];
    const box = { x: spot.x - width / 2, y: spot.y - 6, width, height: 12 };
    const words = label(text, spot.x, spot.y, LINK_FONT, { fill: INK.muted, 'text-anchor': 'middle' });
    labels.push({ ...box, markup: element('rect', { ...box, rx: 3, fill: INK.surface }) + words });
  }
  return [lines, labels];
}

function legendOf(arrows: readonly Arrow[], hasWindows: boolean): Sample[] {
  const kinds = (Object.keys(KINDS) as Kind[]).filter((kind) => arrows.some((each) => each.kind === kind));
  const width = 24;
  const link = linkShape(ORIGIN, { x: width, y: 0 }, PLAIN_ROUTE);
  const links = kinds.map((kind) => ({ text: KINDS[kind].text, width, ...linkFigure(link, kind) }));
  const window = { text: 'Window of start times', width, shapes: windowPill(0, 0, width), color: INK.muted };
  return hasWindows ? [window, ...links] : links;
}

/** Without a schedule the cards have no windows, and the caption says so. */
export function drawDiagram(
  plan: Plan,
  schedule: ExportedSchedule | undefined,
  options: DiagramOptions,
): Framed & { cards: Box[] } {
  const report = schedule && reportOf(plan, schedule, options);
  const [clock, lookOf] = [clockOf(plan), crewLooks(plan)];
  const tasks = plan.tasks.filter(({ id }) => options.only?.has(id) ?? true);
  const corners = new Map<string, Position>();
  const cards = tasks.map((task, at): Piece => {
    const corner = task.position ?? options.positions?.get(task.id);
    if (!corner) throw new Error(`The task ${quote(task.id)} has no position. Lay the plan out first.`);
    const [x, y] = [Math.round(corner.x), Math.round(corner.y)];
    corners.set(task.id, { x, y });
    const markup = moved(x, y, card(plan, task, lookOf(task.crew), report?.rows[at]));
    return { x, y, width: CARD_WIDTH, height: CARD_HEIGHT, markup };
  });
  const arrows = arrowsOf(plan, options, report?.addedLinks ?? []).filter(
    ({ from, to }) => corners.has(from) && corners.has(to),
  );
  const [lines, labels] = linkPieces(arrows, corners);
  const content = [...lines, ...cards, ...labels];

  const tight = boxAround(content);
  const width = Math.max(Math.ceil(tight.width), LEAST_WIDTH);
  const box = { x: tight.x, y: tight.y - 16, width, height: Math.ceil(tight.height) + 24 };
  const caption = report
    ? captionOf(report)
    : `${taskCountText(plan, tasks.length)}  ·  No schedule, so no windows`;
  const foot = footOf(legendOf(arrows, Boolean(report)), report ? [PROMISE, readingNote(clock)] : [], width);
  const frame = { title: planName(plan), subject: 'diagram', caption, foot, margin: MARGIN } as const;
  return { ...framed(frame, box, content), cards };
}

export function writeDiagramSvg(
  plan: Plan,
  schedule: ExportedSchedule | undefined,
  options: DiagramOptions,
): string {
  return drawDiagram(plan, schedule, options).draw().svg;
}
