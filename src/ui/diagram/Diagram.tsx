import { Background, ReactFlow, ReactFlowProvider, SelectionMode, useViewportStore } from '@xyflow/react';
import { Suspense, useMemo, useState, type ReactNode } from 'react';
import type { AddedLink } from '../../plan/plan.ts';
import { onDemand } from '../controls/on-demand.ts';
import { useIsPhone } from '../controls/use-is-phone.ts';
import { useEditor } from '../editor.ts';
import { AddedLinkNote, EmptyPlan } from './DiagramOverlays.tsx';
import { linkEdges, linksAmong, taskNode, type LinkEdge, type TaskNode } from './elements.ts';
import { LinkLine } from './LinkLine.tsx';
import { useScene } from './scene.ts';
import { TaskCard } from './TaskCard.tsx';
import { useCamera } from './use-camera.ts';
import { useGestures } from './use-gestures.ts';
import { useMounted } from './use-mounted.ts';
import '@xyflow/react/dist/base.css';
import './diagram.css';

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

function Canvas(): ReactNode {
  const scene = useScene();
  const mounted = useMounted(scene);
  const selectedTasks = useEditor(({ selection }) => selection.tasks);
  const selectedLinks = useEditor(({ selection }) => selection.links);
  const refused = useEditor((state) => state.refusedLoop?.closing);
  const [clicked, setClicked] = useState<AddedLink>();
  const { handlers, dragged } = useGestures(mounted);
  const isPhone = useIsPhone();
  useCamera();

  const { tasks, own, added } = scene;
  const nodes = useMemo(
    () =>
      (mounted ? [...mounted].map((place) => tasks[place]) : tasks).map((task) =>
        taskNode(task, selectedTasks.has(task.id), dragged.get(task.id)),
      ),
    [tasks, mounted, selectedTasks, dragged],
  );
  const ownShown = useMemo(() => linksAmong(own, mounted), [own, mounted]);
  const addedShown = useMemo(() => linksAmong(added, mounted), [added, mounted]);
  const edges = useMemo(
    () => linkEdges(scene, { own: ownShown, added: addedShown, refused }, selectedLinks),
    [scene, ownShown, addedShown, selectedLinks, refused],
  );
  const { width, height } = scene.bounds;

  return (
    <ReactFlow<TaskNode, LinkEdge>
      nodes={nodes}
      edges={edges}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      {...handlers}
      onEdgeClick={(_, { data }) => setClicked(data?.added)}
      minZoom={Math.min(0.05, 200 / width, 50 / height)}
      maxZoom={2}
      nodesDraggable={!scene.isFocused && !isPhone}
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
      {tasks.length === 0 && <EmptyPlan />}
      <Suspense>{tasks.length > SMALL_PLAN && !isPhone && <Navigator scene={scene} />}</Suspense>
    </ReactFlow>
  );
}

export function Diagram(): ReactNode {
  return (
    <section className="diagram" aria-label="Diagram">
      <ReactFlowProvider>
        <Canvas />
      </ReactFlowProvider>
    </section>
  );
}
