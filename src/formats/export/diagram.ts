// The diagram as a picture.
import { arrange, gatherLinks, type Arrangement } from '../../drawing/diagram/arrangement.ts';
import { CARD_SIZE, FRAME, inPort, outPort } from '../../drawing/diagram/card.ts';
import { cornerAt, linksWhere, packCorners, type PlacedLinks } from '../../drawing/diagram/find.ts';
import { groupText, summariseGroups, type GroupSummary } from '../../drawing/diagram/group-card.ts';
import { LABEL, placeLabel } from '../../drawing/diagram/link-label.ts';
import { linkRouter, linkShape, PLAIN_ROUTE, type LinkShape } from '../../drawing/diagram/links.ts';
import { levelsOf, nestingOf } from '../../drawing/layout/nesting.ts';
import { boxAround, ORIGIN } from '../../drawing/layout/placing.ts';
import type { Box, Figure, Sample } from '../../drawing/shapes.ts';
import { labelById } from '../../plan/labels.ts';
import { itemAt, outlineOf } from '../../plan/outline.ts';
import type { AddedLink, Link, Plan, Position } from '../../plan/plan.ts';
import { countOf, nameOf, planName, quote } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { dateLength } from '../../plan/time/date-length.ts';
import { linkText } from '../../plan/time/elapsed.ts';
import { card, windowPill } from './diagram-card.ts';
import { frameHead, groupCard, groupFrame } from './diagram-group.ts';
import { footOf, framed, type Framed, type Piece } from './picture-frame.ts';
import {
  capacityNames,
  captionOf,
  crewLooks,
  PROMISE,
  readingNote,
  reportOf,
  taskCountText,
  type Report,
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
const LINK_FONT = { size: LABEL.size, isBold: true };
/** Beyond this many tasks, steering links around cards would take too long. */
const MOST_TASKS_TO_AVOID = 500;
/** Beyond this many, a label keeps clear of its link's own two cards only. */
const MOST_TASKS_TO_CLEAR = 5000;

const KINDS = {
  plain: { text: 'Link; finish to start unless marked', ink: 'link', dashes: undefined },
  group: { text: 'Link from or to a group', ink: 'muted', dashes: '1.5 3' },
  gathered: { text: 'Several links', ink: 'link', dashes: undefined },
  added: { text: 'Link added for capacity', ink: 'accent', dashes: '6 4' },
} as const;

type Kind = keyof typeof KINDS;
/** From one card's place to another's. */
type Arrow = { from: number; to: number; kind: Kind; text: string; title: string };

function linkFigure({ path, arrow }: LinkShape, kind: Kind): Figure {
  const { ink, dashes } = KINDS[kind];
  const paint = { stroke: ink, strokeWidth: kind === 'gathered' ? 2.5 : 1.25, strokeDasharray: dashes };
  const head = { name: 'link-arrow', outline: { d: arrow }, paint: { fill: ink } };
  return { shapes: [{ name: 'link', outline: { d: path }, paint }, head] };
}

type Cards = Pick<Arrangement, 'entries' | 'places' | 'corners' | 'frames'>;

function cardsOf(plan: Plan, { taskLinks, only, positions, collapsed = new Set() }: DiagramOptions): Cards {
  const outline = outlineOf(plan);
  const cornerOf = (place: number): Position => {
    const { id, position = positions?.get(id) } = plan.tasks[place];
    if (!position) throw new Error(`The task ${quote(id)} has no position. Lay the plan out first.`);
    return { x: Math.round(position.x), y: Math.round(position.y) };
  };
  if (plan.groups?.length) {
    const nesting = nestingOf(outline, taskLinks.links, only);
    const stored = only ? undefined : packCorners([...plan.tasks.keys()].map(cornerOf));
    return arrange(nesting, levelsOf(nesting.graph), collapsed, stored);
  }
  const entries = outline.entries.filter(({ id }) => only?.has(id) ?? true);
  const places = new Map(entries.map(({ id }, place) => [id, place]));
  return {
    entries,
    places,
    corners: packCorners(entries.map(({ place }) => cornerOf(place))),
    frames: new Map(),
  };
}

/** The frames lie below the links, and their heads and the cards above them. */
function cardPieces(
  plan: Plan,
  placed: Cards,
  report: Report | undefined,
  only?: ReadonlySet<string>,
): Record<'frames' | 'heads' | 'cards', Piece[]> {
  const [clock, lookOf] = [clockOf(plan), crewLooks(plan)];
  const length = dateLength(plan, report?.schedule);
  const rows = new Map(report?.rows.map((row) => [row.id, row]));
  const solved = report && {
    schedule: report.schedule,
    followsActuals: report.now !== undefined,
    timesOf: (id: string) => rows.get(id),
  };
  const summaries = summariseGroups(plan, solved, only);
  const [frames, heads, cards]: Piece[][] = [[], [], []];
  for (const [place, entry] of placed.entries.entries()) {
    const [box, frame] = [{ ...cornerAt(placed.corners, place), ...CARD_SIZE }, placed.frames.get(place)];
    if (!entry.isGroup) {
      const task = plan.tasks[entry.place];
      const markup = card(plan, task, lookOf(task.crew), rows.get(task.id), length);
      cards.push({ ...box, markup: moved(box.x, box.y, markup) });
      continue;
    }
    const name = nameOf(itemAt(plan, entry));
    const text = groupText(clock, summaries.get(entry.id) as GroupSummary);
    if (frame) {
      frames.push({ ...frame, markup: groupFrame(frame, entry.depth) });
      heads.push({
        ...frame,
        height: FRAME.top,
        markup: element('g', {}, frameHead(name, text, frame, entry.depth)),
      });
    } else cards.push({ ...box, markup: moved(box.x, box.y, groupCard(name, text)) });
  }
  return { frames, heads, cards };
}

function arrowsOf(
  plan: Plan,
  cards: Cards,
  { taskLinks }: DiagramOptions,
  added: readonly AddedLink[],
): Arrow[] {
  const [name, capacityName] = [(id: string): string => labelById(plan, id), capacityNames(plan)];
  const shown = ({ ends }: PlacedLinks<Link>): { at: number; from: number; to: number }[] =>
    linksWhere(ends, () => true).map((at) => ({ at, from: ends[2 * at], to: ends[2 * at + 1] }));
  const own = gatherLinks(cards, taskLinks.links);
  const drawn = shown(own).map(({ at, ...ends }): Arrow => {
    const count = new Set(own.gathered?.get(at)?.map((each) => taskLinks.origin[each])).size;
    if (count > 1) {
      const [from, to] = [ends.from, ends.to].map((place) => name(cards.entries[place].id));
      return {
        ...ends,
        kind: 'gathered',
        text: '',
        title: `${countOf(count, 'link')} from ${from} to ${to}`,
      };
    }
    const [link, { from, to }] = [own.links[at], plan.links[taskLinks.origin[at]]];
    const kind = from === link.from && to === link.to ? 'plain' : 'group';
    const text = linkText(plan, link);
    return { ...ends, kind, text, title: `${name(from)} to ${name(to)} ${text}`.trim() };
  });
  return drawn.concat(
    shown(gatherLinks(cards, added)).map(({ at, ...ends }) => {
      const link = added[at];
      const title = `${name(link.from)} to ${name(link.to)}, added for the capacity of ${capacityName(link)}`;
      return { ...ends, kind: 'added', text: '', title };
    }),
  );
}

function labelPiece(text: string, shape: LinkShape, corners: Float64Array): Piece {
  const { lines, box } = placeLabel(text, shape, corners);
  const words = lines.map(({ x, y, width = Infinity, ...line }) => {
    const own = line.text.trim();
    const font = { ...LINK_FONT, size: LABEL.size * Math.min(1, width / textWidth(own, LINK_FONT)) };
    return label(own, x, y, font, { fill: INK.muted, 'text-anchor': 'middle' });
  });
  return { ...box, markup: element('rect', { ...box, rx: 3, fill: INK.surface }) + words.join('') };
}

/** The lines and the labels come separately, so that the labels can be drawn on top of all lines. */
function linkPieces(
  arrows: readonly Arrow[],
  { entries, corners }: Cards,
  cards: readonly Box[],
): [Piece[], Piece[]] {
  const isSmall = cards.length <= MOST_TASKS_TO_AVOID;
  const [route, obstacles] = [linkRouter(isSmall ? cards : []), packCorners(cards)];
  const [lines, labels]: Piece[][] = [[], []];
  for (const { kind, text, title, ...ends } of arrows) {
    const [from, to] = [cornerAt(corners, ends.from), cornerAt(corners, ends.to)];
    const ids = { from: entries[ends.from].id, to: entries[ends.to].id };
    const shape = linkShape(outPort(from), inPort(to), route(ids, from, to));
    lines.push({ ...shape.box, markup: element('g', {}, tooltip(title) + figure(linkFigure(shape, kind))) });
    if (text)
      labels.push(
        labelPiece(text, shape, cards.length <= MOST_TASKS_TO_CLEAR ? obstacles : packCorners([from, to])),
      );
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
  const placed = cardsOf(plan, options);
  const { frames, heads, cards } = cardPieces(plan, placed, report, options.only);
  const arrows = arrowsOf(plan, placed, options, report?.addedLinks ?? []);
  const [lines, labels] = linkPieces(arrows, placed, cards);
  const content = [...frames, ...lines, ...heads, ...cards, ...labels];
  const count = plan.tasks.filter(({ id }) => placed.places.has(id)).length;

  const tight = boxAround(content);
  const width = Math.max(Math.ceil(tight.width), LEAST_WIDTH);
  const box = { x: tight.x, y: tight.y - 16, width, height: Math.ceil(tight.height) + 24 };
  const caption = report ? captionOf(report) : `${taskCountText(plan, count)}  ·  No schedule, so no windows`;
  const foot = footOf(
    legendOf(arrows, Boolean(report)),
    report ? [PROMISE, readingNote(report.clock)] : [],
    width,
  );
  const frame = { title: planName(plan), subject: 'diagram', caption, foot, margin: MARGIN } as const;
  return {
    ...framed(frame, box, content),
    cards: [...cards, ...heads.map(({ x, y }) => ({ x, y, ...CARD_SIZE }))],
  };
}

export function writeDiagramSvg(
  plan: Plan,
  schedule: ExportedSchedule | undefined,
  options: DiagramOptions,
): string {
  return drawDiagram(plan, schedule, options).draw().svg;
}
