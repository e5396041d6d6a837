import { useReactFlow, useReactFlowStoreApi, useViewportStore } from '@xyflow/react';
import { useEffect, useMemo } from 'react';
import { taskOf } from '../../store/document/selection.ts';
import type { EditorState } from '../../store/state.ts';
import { editor } from '../editor.ts';
import { diagramCamera, fitting, openingView, revealing, type Camera } from './camera.ts';
import { nodeId } from './elements.ts';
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
function passFocusTo(id: string): void {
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
    diagramCamera.live = { read, zoomBy: (factor) => void zoomTo(read().zoom * factor) };

    function frame(earlier?: Camera): void {
      const { tasks, places } = currentScene();
      if (tasks.length === 0) return;
      const camera = {
        ...read(),
        ...(earlier ? { x: earlier.x, y: earlier.y, zoom: earlier.zoom } : openingView(tasks, read())),
      };
      const { tasks: selected } = editor.getState().selection;
      const task = selected.size === 1 ? tasks[places.get([...selected][0]) ?? -1] : undefined;
      void setViewport((task && revealing([task], camera)) ?? camera);
    }

    function show(state: EditorState, wanted: readonly string[] | 'all'): void {
      const isHidden = (id: string): boolean =>
        !currentScene().places.has(id) && taskOf(state, id) !== undefined;
      if (wanted !== 'all' && wanted.some(isHidden)) editor.setState({ filter: undefined });
      const { tasks, places } = currentScene();
      const view =
        wanted === 'all'
          ? fitting(tasks, read())
          : revealing(
              wanted.flatMap((id) => tasks[places.get(id) ?? -1] ?? []),
              read(),
            );
      if (wanted !== 'all' && wanted.length === 1) passFocusTo(wanted[0]);
      // A card that is about to be typed in must be there at once.
      const isInstant = state.editing !== undefined || matchMedia('(prefers-reduced-motion: reduce)').matches;
      if (view) void setViewport(view, { duration: isInstant ? 0 : 200, interpolate: 'linear' });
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
