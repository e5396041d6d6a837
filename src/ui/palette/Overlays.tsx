import { Suspense, useEffect, type ReactNode } from 'react';
import { ViewGuard } from '../app/ViewGuard.tsx';
import { showsPlan } from '../commands/command.ts';
import { fetchWantedSoon, onDemand, onFirstUse } from '../controls/on-demand.ts';
import { editor } from '../editor.ts';
import { loadTable } from '../table/loading.ts';
import { copyTo, paste } from './clipboard.ts';
import { showMenuAt } from './menu-target.ts';
import { closeOverlay, useOverlay } from './overlay.ts';
import { TypeAhead } from './TypeAhead.tsx';
import './palette.css';

const ContextMenu = onFirstUse(async () => (await import('./ContextMenu.tsx')).ContextMenu);
const Palette = onFirstUse(async () => (await import('./Palette.tsx')).Palette);
const ShortcutSheet = onDemand(async () => (await import('./ShortcutSheet.tsx')).ShortcutSheet);

/** The clipboard cannot wait for the table's logic, so that too loads at the first sign of a user. */
function getReady(): void {
  void Promise.allSettled([fetchWantedSoon(), loadTable()]);
}

/** Fields and dialogs keep the browser's own clipboard and menu. */
function isForPlan(target: EventTarget | null): boolean {
  const isTaken = target instanceof Element && target.closest('input, textarea, .popup');
  return !isTaken && editor.getState().opened > 0 && showsPlan(editor.getState());
}

function onCopy(event: ClipboardEvent): void {
  if (isForPlan(document.activeElement)) copyTo(event);
}

function onPaste(event: ClipboardEvent): void {
  if (!isForPlan(document.activeElement) || !event.clipboardData) return;
  event.preventDefault();
  paste(event.clipboardData.getData('text/plain'), event.clipboardData.getData('text/html'));
}

function onContextMenu(event: MouseEvent): void {
  const { target, clientX: x, clientY: y } = event;
  if (event.defaultPrevented || !(target instanceof Element)) return;
  // The Menu key sends this event as it is let go, by when our menu is open.
  if (target.closest('.context-menu')) return event.preventDefault();
  const { hovered } = editor.getState();
  const isOurs = target.closest('[data-task-id], [data-link-index], .grid-body, .diagram') ?? hovered;
  if (!isOurs || !isForPlan(target)) return;
  event.preventDefault();
  showMenuAt(target, { x, y }, hovered);
}

/** The palette, the shortcut sheet, the context menu and the clipboard. */
export function Overlays(): ReactNode {
  const { overlay } = useOverlay();

  useEffect(() => {
    const stop = new AbortController();
    const options = { signal: stop.signal };
    document.addEventListener('copy', onCopy, options);
    document.addEventListener('cut', onCopy, options);
    document.addEventListener('paste', onPaste, options);
    document.addEventListener('contextmenu', onContextMenu, options);
    for (const type of ['pointermove', 'pointerdown', 'keydown'])
      window.addEventListener(type, getReady, { ...options, once: true, capture: true });
    return () => stop.abort();
  }, []);

  if (!overlay) return null;
  return (
    <ViewGuard name="menu" onFailure={closeOverlay}>
      {overlay.kind === 'palette' && (
        <Suspense fallback={<TypeAhead />}>
          <Palette key={overlay.page} page={overlay.page} />
        </Suspense>
      )}
      {overlay.kind === 'shortcuts' && <ShortcutSheet />}
      {overlay.kind === 'menu' && (
        <ContextMenu key={`${overlay.point.x} ${overlay.point.y}`} target={overlay} />
      )}
    </ViewGuard>
  );
}
