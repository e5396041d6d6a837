import { useReactFlow, type ReactFlowProps } from '@xyflow/react';
import { useMemo, useRef, useState } from 'react';
import { CARD_HEIGHT, CARD_WIDTH } from '../../drawing/diagram/card.ts';
import { cardsIn } from '../../drawing/diagram/find.ts';
import type { Position, Task } from '../../plan/plan.ts';
import { editCard, hover, onlyTask, reveal, select, withMember } from '../../store/document/selection.ts';
import { linkTasks } from '../../store/edits/links.ts';
import { addTask, moveTasks } from '../../store/edits/tasks.ts';
import { NOTHING } from '../../store/state.ts';
import { editor } from '../editor.ts';
import { taskId, type LinkEdge, type TaskNode } from './elements.ts';
import { currentScene, taskAt } from './scene.ts';

type Handlers = Partial<ReactFlowProps<TaskNode, LinkEdge>>;

const NONE_DRAGGED: ReadonlyMap<string, Position> = new Map();

/** A shorter drag from a handle is taken for a slip of the hand, and adds no task. */
const LEAST_DRAG = 24;

/** Further out than this, a double click zooms in and adds no task. */
const LEAST_ZOOM_TO_ADD = 0.25;

function reselected<T>(
  selected: Iterable<T>,
  changes: { id: string; selected: boolean }[],
  keyOf: (id: string) => T,
): Set<T> {
  const next = new Set(selected);
  for (const change of changes) {
    if (change.selected) next.add(keyOf(change.id));
    else next.delete(keyOf(change.id));
  }
  return next;
}

/** React Flow moves only the cards that are mounted. The rest of the selection follows by the same distance. */
function withFollowers(positions: Map<string, Position>): Map<string, Position> {
  const { tasks, places } = currentScene();
  const cornerOf = (id: string): Position | undefined => tasks[places.get(id) ?? -1]?.position;
  const [[leader, to]] = positions;
  const from = cornerOf(leader);
  const selected = editor.getState().selection.tasks;
  for (const id of from && selected.has(leader) ? selected : []) {
    const own = cornerOf(id);
    if (from && own && !positions.has(id))
      positions.set(id, { x: own.x + to.x - from.x, y: own.y + to.y - from.y });
  }
  return positions;
}

/** Turns React Flow's events into edits. Cards on the move live here until dropped, so a drag is one undo step. */
export function useGestures(mounted: ReadonlySet<number> | undefined): {
  handlers: Handlers;
  dragged: ReadonlyMap<string, Position>;
} {
  const { screenToFlowPosition, getZoom, setCenter } = useReactFlow();
  const [dragged, setDragged] = useState(NONE_DRAGGED);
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
    const paintedAt = (event: MouseEvent | TouchEvent): Task | undefined =>
      isLarge ? taskAt(currentScene(), screenToFlowPosition(pointOf(event))) : undefined;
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
        const kept = isFresh ? NOTHING : selection;
        if (selects.length > 0) select(editor, { ...kept, tasks: reselected(kept.tasks, selects, taskId) });
        const moves = changes.getByType('position');
        if (moves.length === 0) return;
        const positions = new Map(
          moves.flatMap(({ id, position }) => (position ? [[taskId(id), position]] : [])),
        );
        const isDragging = moves.some(({ dragging }) => dragging);
        setDragged(isDragging ? positions : NONE_DRAGGED);
        if (!isDragging && positions.size > 0) moveTasks(editor, withFollowers(positions));
      },
      onEdgesChange(changes) {
        const { selection } = editor.getState();
        const selects = changes.getByType('select');
        const kept =
          !press.current.isAdding && selects.some(({ selected }) => selected) ? NOTHING : selection;
        if (selects.length > 0) select(editor, { ...kept, links: reselected(kept.links, selects, parseInt) });
      },
      onPaneClick({ nativeEvent }) {
        const id = paintedAt(nativeEvent)?.id;
        const { selection } = editor.getState();
        if (!press.current.isAdding) select(editor, id === undefined ? NOTHING : onlyTask(id));
        else if (id !== undefined)
          select(editor, { ...selection, tasks: withMember(selection.tasks, id, !selection.tasks.has(id)) });
      },
      onPaneMouseMove({ target, nativeEvent, buttons }) {
        const id =
          isLarge && buttons === 0 && isOnPane(target)
            ? paintedAt(nativeEvent)?.id
            : editor.getState().hovered;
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
        const { tasks, corners } = currentScene();
        select(editor, { ...NOTHING, tasks: new Set(cardsIn(corners, box).map((place) => tasks[place].id)) });
      },
      // A link may be dropped anywhere on a card, which is easier than hitting its handle.
      onConnectEnd(event, { fromNode, fromHandle, toNode, isValid }) {
        if (!fromNode || !fromHandle) return;
        const point = pointOf(event);
        const target = document.elementFromPoint(point.x, point.y);
        const node =
          target?.closest<HTMLElement>('.react-flow__node')?.dataset.id ?? (isValid ? toNode?.id : undefined);
        const other = node === undefined ? paintedAt(event)?.id : taskId(node);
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
          addTask(editor, cardAt(point, isForward ? 0 : 1), {
            id: own,
            side: isForward ? 'before' : 'after',
          });
        }
      },
      onDoubleClick({ target, nativeEvent }) {
        const node = (target as Element).closest<HTMLElement>('.react-flow__node');
        const painted =
          (node || isOnPane(target)) && getZoom() < LEAST_ZOOM_TO_ADD ? paintedAt(nativeEvent) : undefined;
        const { x, y } = screenToFlowPosition(pointOf(nativeEvent));
        if (painted) reveal(editor, [painted.id]);
        else if (!isOnPane(target)) return;
        else if (getZoom() < LEAST_ZOOM_TO_ADD) void setCenter(x, y, { zoom: 0.8 });
        else if (!paintedAt(nativeEvent)) addTask(editor, cardAt(pointOf(nativeEvent), 0.5));
      },
      onKeyDown({ key, target }) {
        const id = (target as HTMLElement).matches('.react-flow__node')
          ? (target as HTMLElement).dataset.id
          : undefined;
        if (key === 'Enter' && id !== undefined) editCard(editor, taskId(id), 'name');
      },
      onNodeMouseEnter: (_, { data }) => hover(editor, data.task.id),
      onNodeMouseLeave: () => hover(editor, undefined),
    };
  }, [screenToFlowPosition, getZoom, setCenter, isLarge]);

  return { handlers, dragged };
}
