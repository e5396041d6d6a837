import { Panel, ViewportPortal } from '@xyflow/react';
import { useEffect, useEffectEvent, useLayoutEffect, useRef, type ReactNode } from 'react';
import { contains, type Box } from '../../drawing/shapes.ts';
import { groupText } from '../../drawing/diagram/group-card.ts';
import { labelById } from '../../plan/labels.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import { highlight } from '../../store/solving/highlight.ts';
import { sentenceOf } from '../../store/solving/results.ts';
import { useTheme } from '../app/theme.ts';
import { editor, useEditor } from '../editor.ts';
import { visibleBox } from './camera.ts';
import { paint } from './paint.ts';
import { selectedCards } from './card-actions.ts';
import { summaryOf } from './groups/grouped-scene.ts';
import { taskAt, type Scene } from './scene.ts';
import { useLiveCamera } from './use-camera.ts';

interface Props {
  scene: Scene;
  mounted: ReadonlySet<number>;
}

/** The canvas reaches this share of the view beyond each side, so that most frames of a pan only move it. */
const SPARE = 0.4;
/** Enlarged more than this, the painting looks blurred and is made again. */
const MOST_STRETCH = 1.8;
const REPAINT_DELAY_MS = 250;

function HoveredTask({ scene, mounted }: Props): ReactNode {
  const place = useEditor(({ hovered }) => (hovered === undefined ? undefined : scene.places.get(hovered)));
  const isPainted = place !== undefined && !mounted.has(place);
  const [card, task] = isPainted ? [scene.cards[place], taskAt(scene, place)] : [];
  const label = useEditor(({ plan }) => card && labelById(plan, card.id));
  const crew = useEditor(({ plan }) => crewLook(plan, task?.crew));
  const sentence = useEditor((state) => {
    if (task) return `${crew.name}. ${sentenceOf(state, task.id) ?? ''}`;
    const summary = card && summaryOf(state, card.id);
    return summary && groupText(clockOf(state.plan), summary).sentence;
  });
  if (!card) return null;
  return (
    <Panel position="top-left" className="hovered-task">
      {task && <span className="swatch" style={{ background: crew.color }} />}
      <strong className="clipped">{label}</strong>
      <span className="muted clipped">{sentence}</span>
    </Panel>
  );
}

function Painted({ scene, mounted }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painted = useRef<{ box: Box; zoom: number }>(undefined);
  const live = useLiveCamera();
  const theme = useTheme();
  const selected = useEditor(selectedCards);
  const result = useEditor((state) => state.result);
  const chain = useEditor((state) => highlight(state)?.chain);

  const repaint = useEffectEvent(() => {
    const [element, camera, state] = [canvas.current, live.read(), editor.getState()];
    const context = element?.getContext('2d');
    if (!element || !context || camera.width === 0) return;
    const { zoom } = camera;
    const view = visibleBox(camera);
    const [width, height] = [camera.width, camera.height].map((size) => Math.ceil(size * (1 + 2 * SPARE)));
    const box = {
      x: view.x - SPARE * view.width,
      y: view.y - SPARE * view.height,
      width: width / zoom,
      height: height / zoom,
    };
    const density = Math.min(2, devicePixelRatio);
    if (element.width !== Math.round(width * density)) element.width = Math.round(width * density);
    if (element.height !== Math.round(height * density)) element.height = Math.round(height * density);
    Object.assign(element.style, {
      width: `${width}px`,
      height: `${height}px`,
      transform: `translate(${box.x}px, ${box.y}px) scale(${1 / zoom})`,
    });
    const shown = highlight(state);
    const rings: [string, Iterable<string>][] = [
      [`--${shown?.tone}`, shown?.chain.tasks ?? []],
      ['--accent', selected],
    ];
    paint(context, { scene, state, box, mounted, rings }, zoom);
    painted.current = { box, zoom };
  });

  // The set of mounted cards is renewed when the camera comes to rest, so this also repaints then.
  useLayoutEffect(() => repaint(), [mounted, scene.corners, scene.own.ends, theme]);

  // Names, colours and chains can wait, so that an edit's windows come first.
  useEffect(() => {
    const timer = setTimeout(repaint, REPAINT_DELAY_MS);
    return () => clearTimeout(timer);
  }, [scene, chain, result]);

  useEffect(
    () =>
      live.watch(() => {
        const [camera, last] = [live.read(), painted.current];
        if (!last || camera.zoom > last.zoom * MOST_STRETCH || !contains(last.box, visibleBox(camera)))
          repaint();
      }),
    [live],
  );

  return <canvas ref={canvas} className="overview" aria-hidden />;
}

/** The cards and links of a large plan that are not mounted. */
export function Overview(props: Props): ReactNode {
  return (
    <>
      <ViewportPortal>
        <Painted {...props} />
      </ViewportPortal>
      <HoveredTask {...props} />
    </>
  );
}
