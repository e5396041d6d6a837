import { Panel, useViewportStore } from '@xyflow/react';
import { ChevronRight } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { contains, type Box } from '../../../drawing/shapes.ts';
import { nameOf } from '../../../plan/text.ts';
import { visibleBox } from '../camera.ts';
import type { Scene } from '../scene.ts';
import { backOutTo } from './collapsing.ts';

/** The places of the frames around the middle of the view, as far in as their names are out of sight. */
function framesAround(frames: ReadonlyMap<number, Box>, view: Box): number[] {
  const middle = { x: view.x + view.width / 2, y: view.y + view.height / 2, width: 0, height: 0 };
  const found: number[] = [];
  for (const [place, frame] of frames)
    if (contains(frame, middle) && (frame.x < view.x || frame.y < view.y)) found.push(place);
  return found;
}

/** Says which groups the view is inside, and leads back out of them. */
export function Trail({
  cards,
  frames,
}: Pick<Scene, 'cards'> & { frames: ReadonlyMap<number, Box> }): ReactNode {
  // As text, it stays the same through most frames of a pan.
  const places = useViewportStore(({ transform: [x, y, zoom], width, height }) =>
    framesAround(frames, visibleBox({ x, y, zoom, width, height })).join(),
  );
  if (places === '') return null;
  return (
    <Panel position="top-left" className="trail" role="navigation" aria-label="Groups around the view">
      {places.split(',').map((place, at) => {
        const group = cards[Number(place)];
        return (
          <Fragment key={group.id}>
            {at > 0 && <ChevronRight size={12} />}
            <button
              type="button"
              className="clipped"
              title={`Back out to ${nameOf(group)}`}
              onClick={() => backOutTo(group.id)}
            >
              {nameOf(group)}
            </button>
          </Fragment>
        );
      })}
    </Panel>
  );
}
