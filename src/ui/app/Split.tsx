import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';
import { prefer, USUAL_SIZES } from '../../store/document/preferences.ts';
import { editor, useEditor } from '../editor.ts';

type Name = keyof typeof USUAL_SIZES;

/** `isLast` says that the size is that of the second panel. A size above 1 is in pixels. */
const SPLITS: Record<
  Name,
  { label: string; isStacked: boolean; isLast: boolean; least: number; most: number }
> = {
  gantt: { label: 'Resize the Gantt', isStacked: true, isLast: true, least: 0.1, most: 0.88 },
  table: { label: 'Resize the table', isStacked: false, isLast: false, least: 0.15, most: 0.85 },
  inspector: { label: 'Resize the inspector', isStacked: false, isLast: true, least: 260, most: 560 },
  columns: { label: 'Resize the columns', isStacked: false, isLast: false, least: 200, most: 1200 },
};

const bounded = (name: Name, size: number): number =>
  Math.max(SPLITS[name].least, Math.min(SPLITS[name].most, size));

export function useSize(name: Name): number {
  return bounded(
    name,
    useEditor(({ sizes }) => sizes[name]),
  );
}

/** Two panels, with a divider that is moved by pointer or arrow keys and reset by a double click. */
export function Split({ name, children }: { name: Name; children: [ReactNode, ReactNode] }): ReactNode {
  const { label, isStacked, isLast, least, most } = SPLITS[name];
  const size = useSize(name);
  const inPixels = most > 1;
  const resize = (next: number): void =>
    prefer(editor, { sizes: { ...editor.getState().sizes, [name]: bounded(name, next) } });

  function onPointerMove({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    const box = currentTarget.parentElement?.getBoundingClientRect();
    if (!box || !currentTarget.hasPointerCapture(pointerId)) return;
    const [before, room] = isStacked ? [clientY - box.top, box.height] : [clientX - box.left, box.width];
    resize((isLast ? room - before : before) / (inPixels ? 1 : room));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const direction = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    event.stopPropagation();
    resize(size + ((isLast ? -direction : direction) * (most - least)) / 20);
  }

  const hasBoth = Boolean(children[0] && children[1]);
  const sized = hasBoth ? { flex: `0 0 ${inPixels ? `${size}px` : `${100 * size}%`}` } : undefined;
  return (
    <div className="split" data-stacked={isStacked}>
      {children[0] && (
        <div className="panel" style={isLast ? undefined : sized}>
          {children[0]}
        </div>
      )}
      {hasBoth && (
        <div
          className="divider"
          role="separator"
          tabIndex={0}
          aria-label={label}
          aria-orientation={isStacked ? 'horizontal' : 'vertical'}
          aria-valuenow={Math.round((100 * (size - least)) / (most - least))}
          onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
          onPointerMove={onPointerMove}
          onDoubleClick={() => resize(USUAL_SIZES[name])}
          onKeyDown={onKeyDown}
        />
      )}
      {children[1] && (
        <div className="panel" style={isLast ? sized : undefined}>
          {children[1]}
        </div>
      )}
    </div>
  );
}
