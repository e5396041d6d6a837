// Which of the palette, the shortcut sheet and the context menu is open.
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import type { Position } from '../../plan/plan.ts';

export type PageName =
  | 'commands'
  | 'search'
  | 'select'
  | 'after'
  | 'before'
  | 'links'
  | 'predecessors'
  | 'successors'
  | 'crew'
  | 'group'
  | 'only crew'
  | 'only group';

export interface MenuTarget {
  kind: 'menu';
  about: 'tasks' | 'rows' | 'links' | 'background';
  /** On the screen. */
  point: Position;
}

export type Overlay = { kind: 'palette'; page: PageName } | { kind: 'shortcuts' } | MenuTarget;

interface Overlaying {
  overlay: Overlay | undefined;
  /** What had the focus before. */
  opener: Element | null;
  /** What was typed for the palette before it had loaded. */
  typed: string;
}

export const useOverlay = create<Overlaying>(() => ({ overlay: undefined, opener: null, typed: '' }));

export function showOverlay(overlay: Overlay): void {
  const before = useOverlay.getState();
  if (!before.overlay && document.querySelector('.dialog')) return;
  useOverlay.setState({
    overlay,
    typed: '',
    opener: before.overlay ? before.opener : document.activeElement,
  });
}

export function showPalette(page: PageName): void {
  const { overlay } = useOverlay.getState();
  if (overlay?.kind === 'palette' && overlay.page === page) closeOverlay();
  else showOverlay({ kind: 'palette', page });
}

/** The focus is back where it was by the time that this returns, as commands act on what has it. */
export function closeOverlay(): void {
  const { opener } = useOverlay.getState();
  flushSync(() => useOverlay.setState({ overlay: undefined, opener: null }));
  if (opener instanceof HTMLElement || opener instanceof SVGElement) opener.focus({ preventScroll: true });
}
