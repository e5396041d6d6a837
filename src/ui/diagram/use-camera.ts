import { useReactFlow, useReactFlowStoreApi, useViewportStore, type Viewport } from '@xyflow/react';
import { useEffect, useMemo } from 'react';
import { taskOf } from '../../store/document/selection.ts';
import type { EditorState } from '../../store/state.ts';
import { editor } from '../editor.ts';
import { diagramCamera, fitting, openingView, revealing, type Camera } from './camera.ts';
import { nodeId } from './elements.ts';
import { groupTools } from './group-tools.ts';
import { currentScene } from './scene.ts';

/** The camera, for code that follows it frame by frame without rendering. */
export function useLiveCamera(): { read: () => Camera; watch: (onChange: () => void) => () => void } {
  const { viewportStore } = useReactFlowStoreApi();
  return useMemo(
    () => ({
      read() {
        const { transform, width, height } = viewportStore.getState();
        return { x: transform[0], y: transform[1], zoom: transform[2], width, height };
      },
      watch: (onChange) => viewportStore.subscribe(onChange),
    }),
    [viewportStore],
  );
}

/** When a command selects another card, the keyboard's focus moves to it too. */
export function passFocusTo(id: string): void {
  if (!document.activeElement?.matches('.react-flow__node')) return;
  requestAnimationFrame(() => {
    if (editor.getState().editing || !document.activeElement?.matches('.react-flow__node, body')) return;
    document
      .querySelector<HTMLElement>(`.react-flow__node[data-id="${nodeId(id)}"]`)
      ?.focus({ preventScroll: true });
  });
}

/** Where the view was, so that it is there again after a look at the table or at Compare. */
let savedView: { opened: number; camera: Camera } | undefined;

/** Frames the plan when it opens or its focus changes, and follows the store's requests to reveal tasks. */
export function useCamera(): void {
  const { setViewport, zoomTo, viewportInitialized } = useReactFlow();
  const { read } = useLiveCamera();
  const isReady = useViewportStore(({ width }) => width > 0) && viewportInitialized;

  useEffect(() => {
    if (!isReady) return undefined;
    function moveTo(view: Viewport, isInstant?: boolean): void {
      const isStill = isInstant || matchMedia('(prefers-reduced-motion: reduce)').matches;
      void setViewport(view, { duration: isStill ? 0 : 200, interpolate: 'linear' });
    }
    diagramCamera.live = { read, moveTo, zoomBy: (factor) => void zoomTo(read().zoom * factor) };

    function frame(earlier?: Camera): void {
      groupTools.live?.settle();
      const [scene, { plan, selection }] = [currentScene(), editor.getState()];
      if (scene.cards.length === 0) return;
      const { x, y, zoom } = earlier ?? openingView(scene, plan, read());
      const selected = selection.tasks.size === 1 ? [...selection.tasks] : [];
      moveTo(revealing(scene, selected, { ...read(), x, y, zoom }) ?? { x, y, zoom }, true);
    }

    function show(state: EditorState, wanted: readonly string[] | 'all'): void {
      if (wanted === 'all') return moveTo(fitting(currentScene().bounds, read()));
      const isHidden = (id: string): boolean =>
        !currentScene().places.has(id) && taskOf(state, id) !== undefined;
      if (wanted.some(isHidden)) editor.setState({ filter: undefined });
      if (groupTools.live?.showPickedGroup(wanted)) return;
      groupTools.live?.uncover(wanted);
      const view = revealing(currentScene(), wanted, read());
      if (wanted.length === 1) passFocusTo(wanted[0]);
      // A card that is about to be typed in must be there at once.
      if (view) moveTo(view, state.editing !== undefined);
    }

    const { opened } = editor.getState();
    frame(savedView?.opened === opened && !currentScene().isFocused ? savedView.camera : undefined);
    let last = read();
    const stops = [
      editor.subscribe(
        (state, before) => state.reveal && state.reveal !== before.reveal && show(state, state.reveal.tasks),
      ),
      editor.subscribe(({ filter }, before) => {
        if (filter === before.filter) return;
        if (!before.filter) last = read();
        frame(filter ? undefined : last);
      }),
    ];
    return () => {
      savedView = { opened, camera: currentScene().isFocused ? last : read() };
      diagramCamera.live = undefined;
      for (const stop of stops) stop();
    };
  }, [isReady, read, setViewport, zoomTo]);
}
