// The way in to the diagram's code for groups.
import { ViewportPortal } from '@xyflow/react';
import { useEffect, type ReactNode } from 'react';
import { positionsAfterMove } from '../../../drawing/diagram/arrangement.ts';
import { FRAME } from '../../../drawing/diagram/card.ts';
import { ORIGIN } from '../../../drawing/layout/placing.ts';
import { editor, useEditor } from '../../editor.ts';
import { selectedCards, type Drag } from '../card-actions.ts';
import { groupTools } from '../group-tools.ts';
import { grouped, type Scene } from '../scene.ts';
import { TaskCard } from '../TaskCard.tsx';
import {
  collapse,
  expand,
  settle,
  showPickedGroup,
  toggle,
  uncover,
  uncoverSelection,
} from './collapsing.ts';
import { GroupCard } from './GroupCard.tsx';
import { groupedScene } from './grouped-scene.ts';
import { spotAt } from './new-card.ts';
import { keepViewSteady } from './steady-view.ts';
import { Trail } from './Trail.tsx';
import './groups.css';

export const NODE_TYPES = { task: TaskCard, summary: GroupCard };

export function start(): void {
  groupTools.live = {
    settle,
    uncover,
    showPickedGroup,
    toggle,
    collapse,
    expand,
    spotAt,
    positionsAfterMove,
  };
  settle();
  grouped.sceneOf = groupedScene;
}

interface Props {
  scene: Scene;
  /** In a large diagram the frames are on the canvas, as an element could be millions of pixels wide. */
  isPainted: boolean;
  dragged: Drag | undefined;
}

export function Frames({ scene: { cards, arrangement }, isPainted, dragged }: Props): ReactNode {
  const selected = useEditor(selectedCards);
  useEffect(keepViewSteady, []);
  useEffect(
    () =>
      editor.subscribe(({ plan, selection }, before) => {
        if (plan.groups?.length && selection !== before.selection) uncoverSelection();
      }),
    [],
  );

  if (!arrangement) return null;
  return (
    <>
      <Trail cards={cards} frames={arrangement.frames} />
      <ViewportPortal>
        {(isPainted ? [] : [...arrangement.frames]).map(([place, { x, y, width, height }]) => {
          const [{ id }, by] = [cards[place], dragged?.places.has(place) ? dragged.by : ORIGIN];
          const box = { left: x + by.x, top: y + by.y, width, height, borderRadius: FRAME.radius };
          return (
            <div
              key={id}
              className="frame"
              data-frame-of={id}
              data-even={arrangement.entries[place].depth % 2 === 0}
              data-selected={selected.has(id)}
              style={box}
            />
          );
        })}
      </ViewportPortal>
    </>
  );
}
