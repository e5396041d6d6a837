import { Panel, useReactFlow } from '@xyflow/react';
import { useEffect, useRef, type PointerEvent, type ReactNode } from 'react';
import { editor } from '../editor.ts';
import { visibleBox } from './camera.ts';
import { paint } from './paint.ts';
import type { Scene } from './scene.ts';
import { useLiveCamera } from './use-camera.ts';

const SIZE = { width: 180, height: 64 };
const REPAINT_DELAY_MS = 400;

/** The whole plan, stretched to fill a small map on which the view can be dragged. */
export function Navigator({ scene }: { scene: Scene }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const frame = useRef<HTMLSpanElement>(null);
  const live = useLiveCamera();
  const { setCenter } = useReactFlow();
  const box = scene.bounds;

  useEffect(() => {
    const timer = setTimeout(() => {
      const context = canvas.current?.getContext('2d');
      if (context) paint(context, { scene, state: editor.getState(), box }, 0);
    }, REPAINT_DELAY_MS);
    return () => clearTimeout(timer);
  }, [scene, box]);

  useEffect(() => {
    const follow = (): void => {
      const view = visibleBox(live.read());
      const part = (length: number, whole: number): string =>
        `${100 * Math.max(0, Math.min(1, length / whole))}%`;
      const sides = [
        part(view.y - box.y, box.height),
        part(box.x + box.width - view.x - view.width, box.width),
        part(box.y + box.height - view.y - view.height, box.height),
        part(view.x - box.x, box.width),
      ];
      frame.current?.style.setProperty('inset', sides.join(' '));
    };
    follow();
    return live.watch(follow);
  }, [live, box]);

  function goTo({ currentTarget, clientX, clientY, buttons, pointerId }: PointerEvent): void {
    if (buttons !== 1) return;
    currentTarget.setPointerCapture(pointerId);
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const [across, down] = [(clientX - left) / width, (clientY - top) / height].map((part) =>
      Math.max(0, Math.min(1, part)),
    );
    void setCenter(box.x + across * box.width, box.y + down * box.height, { zoom: live.read().zoom });
  }

  return (
    <Panel position="bottom-right" className="navigator" aria-hidden>
      <div style={SIZE} onPointerDown={goTo} onPointerMove={goTo}>
        <canvas ref={canvas} {...SIZE} />
        <span ref={frame} />
      </div>
    </Panel>
  );
}
