import { Handle, Position as Side, type NodeProps } from '@xyflow/react';
import { Check, ChevronDown, ChevronRight } from 'lucide-react';
import { memo, type CSSProperties, type MouseEvent, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { groupText } from '../../../drawing/diagram/group-card.ts';
import { outlineOf } from '../../../plan/outline.ts';
import type { Places } from '../../../plan/places.ts';
import { nameOf } from '../../../plan/text.ts';
import { clockOf } from '../../../plan/time/clock.ts';
import { cached } from '../../../store/memo.ts';
import { highlight } from '../../../store/solving/highlight.ts';
import { isOutdated } from '../../../store/solving/results.ts';
import type { EditorState } from '../../../store/state.ts';
import { editor, useEditor } from '../../editor.ts';
import { showOverlay } from '../../palette/overlay.ts';
import { selectCards, selectedCards } from '../card-actions.ts';
import type { GroupNode } from '../elements.ts';
import { sceneIn } from '../scene.ts';
import { SHAPE } from '../TaskCard.tsx';
import { toggle } from './collapsing.ts';
import { summaryOf } from './grouped-scene.ts';

const placesAmong = cached((places: Places) =>
  cached((ids: Iterable<string> & object) => new Set([...ids].map((id) => places.get(id)))),
);

/** Whether any of the tasks lies behind this group's card. */
function holdsAny(state: EditorState, id: string, tasks: (Iterable<string> & object) | undefined): boolean {
  const { places } = sceneIn(state);
  return tasks !== undefined && placesAmong(places)(tasks).has(places.get(id));
}

/** A collapsed group, or the head of an open one's frame. */
export const GroupCard = memo(function GroupCard({
  data: { group, isOpen },
}: NodeProps<GroupNode>): ReactNode {
  const { id } = group;
  const name = nameOf(group);
  const summary = useEditor(useShallow((state) => summaryOf(state, id)));
  const clock = useEditor(({ plan }) => clockOf(plan));
  const isEven = useEditor(({ plan }) => (outlineOf(plan).byId.get(id)?.depth ?? 0) % 2 === 0);
  const isStale = useEditor((state) => isOutdated(state));
  const holdsSelected = useEditor((state) => !isOpen && holdsAny(state, id, selectedCards(state)));
  const tone = useEditor((state) => {
    const shown = isOpen ? undefined : highlight(state);
    return holdsAny(state, id, shown?.chain.tasks) ? shown?.tone : undefined;
  });
  const isHovered = useEditor((state) => {
    const { places } = sceneIn(state);
    return state.hovered !== undefined && places.get(state.hovered) === places.get(id);
  });
  if (!summary) return null;
  const text = groupText(clock, summary);

  function onToggle(event: MouseEvent): void {
    event.stopPropagation();
    // The second click of a double click would undo the first.
    if (event.detail < 2) toggle(id);
  }

  function onContextMenu(event: MouseEvent): void {
    event.preventDefault();
    event.stopPropagation();
    if (!selectedCards(editor.getState()).has(id)) selectCards(new Set([id]));
    showOverlay({ kind: 'menu', about: 'tasks', point: { x: event.clientX, y: event.clientY } });
  }

  const Chevron = isOpen ? ChevronDown : ChevronRight;
  const state = text.stateText && (
    <span className="group-state">
      {text.state === 'finished' && <Check size={11} />}
      {text.stateText}
    </span>
  );
  return (
    <div
      className={isOpen ? 'frame-head' : 'card group-card'}
      data-group-id={id}
      data-even={isEven}
      data-state={text.state}
      data-finished={text.state === 'finished'}
      data-tone={tone}
      data-hovered={isHovered}
      data-holds-selected={holdsSelected}
      style={isOpen ? undefined : ({ ...SHAPE, '--progress': `${100 * text.progress}%` } as CSSProperties)}
      title={`${name}\n${text.sentence}`}
      onContextMenu={onContextMenu}
    >
      <div className="group-title">
        <button
          type="button"
          className="nodrag"
          // The card itself is the keyboard's stop, and Enter on it does the same.
          tabIndex={-1}
          aria-label={`${isOpen ? 'Collapse' : 'Open'} ${name}`}
          aria-expanded={isOpen}
          onClick={onToggle}
          onDoubleClick={(event) => event.stopPropagation()}
        >
          <Chevron size={15} />
        </button>
        <span className={isOpen ? 'card-name clipped' : 'card-name'}>{name}</span>
      </div>
      {isOpen ? (
        <>
          <span className="group-facts muted clipped">
            {[text.count, text.dates].filter(Boolean).join(' · ')}
          </span>
          {state}
        </>
      ) : (
        <>
          <div className="card-row">
            <span className="muted clipped">{text.count}</span>
            {state}
          </div>
          <div className="card-row">
            <span className="card-window group-dates clipped" data-stale={isStale}>
              {text.dates}
            </span>
          </div>
          <Handle type="target" position={Side.Left} />
          <Handle type="source" position={Side.Right} title="Drag to link" />
        </>
      )}
    </div>
  );
});
