import { Background, ReactFlow, ReactFlowProvider, SelectionMode, useViewportStore } from '@xyflow/react';
import { Suspense, useMemo, useState, type ReactNode } from 'react';
import type { AddedLink } from '../../plan/plan.ts';
import { onDemand } from '../controls/on-demand.ts';
import { useIsPhone } from '../controls/use-is-phone.ts';
import { editor, useEditor } from '../editor.ts';
import { selectedCards } from './card-actions.ts';
import { AddedLinkNote, EmptyPlan } from './DiagramOverlays.tsx';
import { cardNode, linkEdges, linksAmong, type CardNode, type LinkEdge } from './elements.ts';
import { LinkLine } from './LinkLine.tsx';
import { useScene } from './scene.ts';
import { TaskCard } from './TaskCard.tsx';
import { useCamera } from './use-camera.ts';
import { useGestures } from './use-gestures.ts';
import { useGroupViews, type GroupViews } from './use-group-views.ts';
import { useMounted } from './use-mounted.ts';
import '@xyflow/react/dist/base.css';
import './diagram.css';
import './cards.css';
import './links.css';

const Overview = onDemand(async () => (await import('./Overview.tsx')).Overview);
const Navigator = onDemand(async () => (await import('./Navigator.tsx')).Navigator);

const NODE_TYPES = { task: TaskCard };
const EDGE_TYPES = { link: LinkLine };
const MULTI_SELECT_KEYS = ['Shift', 'Meta', 'Control'];
/** A plan with more tasks than this gets a small map to find one's way by. */
const SMALL_PLAN = 40;

function Dots(): ReactNode {
  return useViewportStore(({ transform }) => transform[2] > 0.4) && <Background gap={20} />;
}

function Canvas({ groups }: { groups: GroupViews | undefined }): ReactNode {
  const scene = useScene();
  const selected = useEditor(selectedCards);
  const mounted = useMounted(scene, selected);
  const selectedLinks = useEditor(({ selection }) => selection.links);
  const refused = useEditor((state) => state.refusedLoop?.closing);
  const [clicked, setClicked] = useState<AddedLink>();
  const { handlers, dragged } = useGestures(mounted);
  const isEmpty = useEditor(({ plan }) => plan.tasks.length === 0);
  const isPhone = useIsPhone();
  useCamera();

  const { cards, own, added } = scene;
  const nodes = useMemo(
    () =>
      [...(mounted ?? scene.cards.keys())].map((place) => {
        const by = dragged?.places.has(place) ? dragged.by : undefined;
        return cardNode(editor.getState().plan, scene, place, selected.has(scene.cards[place].id), by);
      }),
    [scene, mounted, selected, dragged],
  );
  const ownShown = useMemo(() => linksAmong(own, mounted), [own, mounted]);
  const addedShown = useMemo(() => linksAmong(added, mounted), [added, mounted]);
  const edges = useMemo(
    () =>
      linkEdges(editor.getState().plan, scene, { own: ownShown, added: addedShown, refused }, selectedLinks),
    [scene, ownShown, addedShown, selectedLinks, refused],
  );
  const { width, height } = scene.bounds;

  return (
    <ReactFlow<CardNode, LinkEdge>
      nodes={nodes}
      edges={edges}
      nodeTypes={groups?.NODE_TYPES ?? NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      {...handlers}
      onEdgeClick={(_, { data }) => setClicked(data?.added)}
      minZoom={Math.min(0.05, 200 / width, 50 / height)}
      maxZoom={2}
      nodesDraggable={!isPhone}
      deleteKeyCode={null}
      multiSelectionKeyCode={MULTI_SELECT_KEYS}
      selectionMode={SelectionMode.Partial}
      zoomOnDoubleClick={false}
      connectOnClick={false}
      // A raised link would cover the dot that the next link is drawn from.
      elevateEdgesOnSelect={false}
      attributionPosition="bottom-left"
    >
      <Suspense>{mounted ? <Overview scene={scene} mounted={mounted} /> : <Dots />}</Suspense>
      {clicked && added.links.some(({ from, to }) => from === clicked.from && to === clicked.to) && (
        <AddedLinkNote link={clicked} onDismiss={() => setClicked(undefined)} />
      )}
      {groups && <groups.Frames scene={scene} isPainted={!!mounted} dragged={dragged} />}
      {isEmpty && <EmptyPlan />}
      <Suspense>{cards.length > SMALL_PLAN && !isPhone && <Navigator scene={scene} />}</Suspense>
    </ReactFlow>
  );
}

export function Diagram(): ReactNode {
  const { groups, isReady } = useGroupViews();
  return (
    <section className="diagram" aria-label="Diagram">
      <ReactFlowProvider>{isReady && <Canvas groups={groups} />}</ReactFlowProvider>
    </section>
  );
}
