import { BaseEdge, type EdgeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import { linkShape } from '../../drawing/diagram/links.ts';
import { causeOf, poolName } from '../../engine/capacity/pools.ts';
import { handoffTimes } from '../../engine/decoupling/handoffs.ts';
import { linkText } from '../../plan/time/elapsed.ts';
import { addedLinkTone, linkTone } from '../../store/solving/highlight.ts';
import { handoffsOf } from '../../store/solving/results.ts';
import { useClock } from '../controls/use-clock.ts';
import { useEditor } from '../editor.ts';
import { HANDLE_RADIUS, type LinkEdge } from './elements.ts';

export const LinkLine = memo(function LinkLine(props: EdgeProps<LinkEdge>): ReactNode {
  const { sourceX, sourceY, targetX, targetY, selected } = props;
  const { link, index, added, ...route } = props.data as NonNullable<LinkEdge['data']>;
  const tone = useEditor((state) =>
    index !== undefined ? linkTone(state, index) : added ? addedLinkTone(state, added) : 'fault',
  );
  const cause = useEditor(({ plan }) => added && poolName(plan, causeOf(added)));
  const isNear = useEditor(({ hovered }) => hovered === link.from || hovered === link.to);
  const handoff = useEditor((state) => handoffsOf(state, index).at(0));
  const terms = useEditor(({ plan }) => linkText(plan, link));
  const clock = useClock();
  // React Flow gives the outer sides of the handles, and the ports lie at their middles.
  const start = { x: sourceX - HANDLE_RADIUS, y: sourceY };
  const { path, arrow, label } = linkShape(start, { x: targetX + HANDLE_RADIUS, y: targetY }, route);
  const text = handoff
    ? `${handoff.isPinned ? 'pin' : 'by'} ${handoffTimes(clock, handoff, 'short')[0]}`
    : (cause ?? terms);
  return (
    <g
      className="link"
      data-link-index={index}
      data-tone={tone}
      data-near={isNear}
      data-handoff={handoff !== undefined}
      data-selected={selected}
      data-refused={index === undefined && !added}
      data-added={added !== undefined}
    >
      {cause && <title>{`Added to stay within the capacity of ${cause}. Click to pin it.`}</title>}
      <BaseEdge path={path} interactionWidth={14} />
      <path className="link-arrow" d={arrow} />
      {text && <text {...label}>{text}</text>}
    </g>
  );
});
