import { useReactFlow, type ReactFlowProps } from '@xyflow/react';
import { useMemo, useRef, useState } from 'react';
import { CARD_HEIGHT, CARD_WIDTH } from '../../drawing/diagram/card.ts';
import { cardsIn, cornerAt } from '../../drawing/diagram/find.ts';
import type { Position } from '../../plan/plan.ts';
import { editCard, hover, reveal, select, taskOf, withMember } from '../../store/document/selection.ts';
import { linkTasks } from '../../store/edits/links.ts';
import { NOTHING } from '../../store/state.ts';
import { editor } from '../editor.ts';
import {
  addTaskAt,
  moveCards,
  placesMovedWith,
  selectCards,
  selectedCards,
  type Drag,
} from './card-actions.ts';
import { linksOfEdge, taskId, type CardNode, type LinkEdge } from './elements.ts';
import { groupTools } from './group-tools.ts';
import { currentScene, isFrameAt, placeAt } from './scene.ts';

type Handlers = Partial<ReactFlowProps<CardNode, LinkEdge>>;

/** A shorter drag from a handle is taken for a slip of the hand, and adds no task. */
const LEAST_DRAG = 24;

/** Further out than this, a double click zooms in and adds no task. */
const LEAST_ZOOM_TO_ADD = 0.25;

function reselected<T>(
  selected: Iterable<T>,
  changes: { id: string; selected: boolean }[],
  keysOf: (id: string) => T[],
): Set<T> {
  const next = new Set(selected);
  for (const { id, selected } of changes)
    for (const key of keysOf(id)) next[selected ? 'add' : 'delete'](key);
  return next;
}

/** Turns React Flow's events into edits. Cards on the move live here until dropped, so a drag is one undo step. */
export function useGestures(mounted: ReadonlySet<number> | undefined): {
  handlers: Handlers;
  dragged: Drag | undefined;
} {
  const { screenToFlowPosition, getZoom, setCenter } = useReactFlow();
  const [dragged, setDragged] = useState<Drag>();
  const press = useRef({ onScreen: { x: 0, y: 0 }, inPlan: { x: 0, y: 0 }, isAdding: false });
  const isLarge = mounted !== undefined;

  const handlers = useMemo((): Handlers => {
    const pointOf = (event: MouseEvent | TouchEvent): Position => {
      const { clientX: x, clientY: y } = 'changedTouches' in event ? event.changedTouches[0] : event;
      return { x, y };
    };
    const cardAt = (point: Position, anchor: number): Position => {
      const { x, y } = screenToFlowPosition(point);
      return { x: x - anchor * CARD_WIDTH, y: y - CARD_HEIGHT / 2 };
    };
    const paintedAt = (event: MouseEvent | TouchEvent): string | undefined => {
      const place = isLarge ? placeAt(currentScene(), screenToFlowPosition(pointOf(event))) : undefined;
      return place === undefined ? place : currentScene().cards[place].id;
    };
    function pick(id: string, isAdding: boolean): void {
      const [state, cards] = [editor.getState(), selectedCards(editor.getState())];
      if (isAdding) selectCards(withMember(cards, id, !cards.has(id)), state.selection.links);
      else selectCards(new Set([id]));
    }
    const isGroup = (id: string): boolean => !taskOf(editor.getState(), id);
    const isOnPane = (target: EventTarget): boolean => (target as Element).matches('.react-flow__pane');

    return {
      onPointerDownCapture({ clientX: x, clientY: y, shiftKey, ctrlKey, metaKey }) {
        const isAdding = shiftKey || ctrlKey || metaKey;
        press.current = { onScreen: { x, y }, inPlan: screenToFlowPosition({ x, y }), isAdding };
      },
      onNodesChange(changes) {
        const { selection } = editor.getState();
        const selects = changes.getByType('select');
        // React Flow deselects only the cards that are mounted, so a plain click clears the rest here.
        const isFresh = !press.current.isAdding && selects.some(({ selected }) => selected);
        const [cards, links] = isFresh
          ? [[], undefined]
          : [selectedCards(editor.getState()), selection.links];
        if (selects.length > 0)
          selectCards(
            reselected(cards, selects, (id) => [taskId(id)]),
            links,
          );
        // React Flow moves only the cards that are mounted, so the first stands for all that go with it.
        const move = changes.getByType('position').at(0);
        const scene = currentScene();
        const leader = move && scene.places.get(taskId(move.id));
        if (!move?.position || leader === undefined) return;
        const from = cornerAt(scene.corners, leader);
        const by = { x: move.position.x - from.x, y: move.position.y - from.y };
        const drag = { places: placesMovedWith(scene, leader), by };
        setDragged(move.dragging ? drag : undefined);
        if (!move.dragging) moveCards(scene, drag);
      },
      onNodeClick(_, node) {
        if (node.selectable === false) pick(taskId(node.id), press.current.isAdding);
      },
      onEdgesChange(changes) {
        const { selection } = editor.getState();
        const selects = changes.getByType('select');
        const kept =
          !press.current.isAdding && selects.some(({ selected }) => selected) ? NOTHING : selection;
        if (selects.length > 0)
          select(editor, { ...kept, links: reselected(kept.links, selects, linksOfEdge) });
      },
      onPaneClick({ nativeEvent }) {
        const id = paintedAt(nativeEvent);
        if (id !== undefined) pick(id, press.current.isAdding);
        else if (!press.current.isAdding) select(editor, NOTHING);
      },
      onPaneMouseMove({ target, nativeEvent, buttons }) {
        const id =
          isLarge && buttons === 0 && isOnPane(target) ? paintedAt(nativeEvent) : editor.getState().hovered;
        if (id !== editor.getState().hovered) hover(editor, id);
      },
      onPaneMouseLeave: () => hover(editor, undefined),
      onSelectionEnd({ nativeEvent }) {
        if (!isLarge) return;
        const [a, b] = [press.current.inPlan, screenToFlowPosition(pointOf(nativeEvent))];
        const box = {
          x: Math.min(a.x, b.x),
          y: Math.min(a.y, b.y),
          width: Math.abs(a.x - b.x),
          height: Math.abs(a.y - b.y),
        };
        const scene = currentScene();
        const places = cardsIn(scene.corners, box).filter((place) => !isFrameAt(scene, place));
        selectCards(new Set(places.map((place) => scene.cards[place].id)));
      },
      // A link may be dropped anywhere on a card, which is easier than hitting its handle.
      onConnectEnd(event, { fromNode, fromHandle, toNode, isValid }) {
        if (!fromNode || !fromHandle) return;
        const point = pointOf(event);
        const target = document.elementFromPoint(point.x, point.y);
        const node =
          target?.closest<HTMLElement>('.react-flow__node')?.dataset.id ?? (isValid ? toNode?.id : undefined);
        const other = node === undefined ? paintedAt(event) : taskId(node);
        const pressed = press.current.onScreen;
        const own = taskId(fromNode.id);
        const isForward = fromHandle.type === 'source';
        if (other !== undefined) {
          if (other === own) return;
          if (isForward) linkTasks(editor, own, other);
          else linkTasks(editor, other, own);
        } else if (
          target?.closest('.react-flow__pane') &&
          Math.hypot(point.x - pressed.x, point.y - pressed.y) > LEAST_DRAG
        ) {
          addTaskAt(cardAt(point, isForward ? 0 : 1), {
            id: own,
            side: isForward ? 'before' : 'after',
          });
        }
      },
      onDoubleClick({ target, nativeEvent }) {
        const node = (target as Element).closest<HTMLElement>('.react-flow__node');
        const [painted, isFarOut] = [paintedAt(nativeEvent), getZoom() < LEAST_ZOOM_TO_ADD];
        const id = node?.dataset.id === undefined ? isOnPane(target) && painted : taskId(node.dataset.id);
        const { x, y } = screenToFlowPosition(pointOf(nativeEvent));
        if (typeof id === 'string') {
          if (isFarOut) reveal(editor, [id]);
          else if (isGroup(id)) groupTools.live?.toggle(id);
        } else if (!isOnPane(target)) return;
        else if (isFarOut) void setCenter(x, y, { zoom: 0.8 });
        else addTaskAt(cardAt(pointOf(nativeEvent), 0.5));
      },
      onKeyDown({ key, target, shiftKey }) {
        const { id } = (target as HTMLElement).dataset;
        if (!(target as HTMLElement).matches('.react-flow__node') || id === undefined) return;
        const own = taskId(id);
        if (key === ' ' && !(target as HTMLElement).matches('.selectable')) pick(own, shiftKey);
        if (key !== 'Enter') return;
        if (isGroup(own)) groupTools.live?.toggle(own);
        else editCard(editor, own, 'name');
      },
      onNodeMouseEnter: (_, { id }) => hover(editor, taskId(id)),
      onNodeMouseLeave: () => hover(editor, undefined),
    };
  }, [screenToFlowPosition, getZoom, setCenter, isLarge]);

  return { handlers, dragged };
}
