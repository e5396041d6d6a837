import { BaseEdge, type EdgeProps } from '@xyflow/react';
import { memo, Suspense, type ReactNode } from 'react';
import { COLUMN_STEP } from '../../drawing/diagram/card.ts';
import { linkShape } from '../../drawing/diagram/links.ts';
import { causeOf, poolName } from '../../engine/capacity/pools.ts';
import { handoffTimes } from '../../engine/decoupling/handoffs.ts';
import { countOf } from '../../plan/text.ts';
import { linkText } from '../../plan/time/elapsed.ts';
import { addedLinkTone, linkTone } from '../../store/solving/highlight.ts';
import { handoffsOf } from '../../store/solving/results.ts';
import { onDemand } from '../controls/on-demand.ts';
import { useClock } from '../controls/use-clock.ts';
import { useEditor } from '../editor.ts';
import { selectedCards } from './card-actions.ts';
import { HANDLE_RADIUS, nodeId, taskId, type LinkEdge } from './elements.ts';

const LinkLabel = onDemand(async () => (await import('./LinkLabel.tsx')).LinkLabel);

const FEW_LINKS = 100;
const LONG_LINK = 2 * COLUMN_STEP;

export const LinkLine = memo(function LinkLine(props: EdgeProps<LinkEdge>): ReactNode {
  const { sourceX, sourceY, targetX, targetY, source, target, selected } = props;
  const { link, index, indices, added, ...route } = props.data as NonNullable<LinkEdge['data']>;
  const tone = useEditor((state) =>
    index !== undefined
      ? indices.map((each) => linkTone(state, each)).find(Boolean)
      : added
        ? addedLinkTone(state, added)
        : 'fault',
  );
  const cause = useEditor(({ plan }) => added && poolName(plan, causeOf(added)));
  const isNear = useEditor(
    ({ hovered }) => hovered !== undefined && [source, target].includes(nodeId(hovered)),
  );
  // Among groups, long links cross the frames between their ends by the dozen, and stand back until an end is selected.
  const isFaint = useEditor((state) => {
    const { groups, links } = state.plan;
    if (!groups?.length || links.length <= FEW_LINKS || Math.abs(targetX - sourceX) < LONG_LINK) return false;
    return ![source, target].some((node) => selectedCards(state).has(taskId(node)));
  });
  const isGathered = indices.length > 1;
  const handoff = useEditor((state) => (isGathered ? undefined : handoffsOf(state, index).at(0)));
  const terms = useEditor(({ plan }) => (isGathered ? '' : linkText(plan, link)));
  const clock = useClock();
  // React Flow gives the outer sides of the handles, and the ports lie at their middles.
  const start = { x: sourceX - HANDLE_RADIUS, y: sourceY };
  const shape = linkShape(start, { x: targetX + HANDLE_RADIUS, y: targetY }, route);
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
      data-faint={isFaint}
      data-gathered={isGathered}
      data-added={added !== undefined}
    >
      {cause && <title>{`Added to stay within the capacity of ${cause}. Click to pin it.`}</title>}
      {isGathered && <title>{countOf(indices.length, 'link')}</title>}
      <BaseEdge path={shape.path} interactionWidth={14} />
      <path className="link-arrow" d={shape.arrow} />
      {text && (
        <Suspense>
          <LinkLabel text={text} shape={shape} />
        </Suspense>
      )}
    </g>
  );
});
