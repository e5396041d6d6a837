import type { ReactNode } from 'react';
import { placeLabel } from '../../drawing/diagram/link-label.ts';
import type { LinkShape } from '../../drawing/diagram/links.ts';
import { useEditor } from '../editor.ts';
import { sceneIn } from './scene.ts';

export function LinkLabel({ text, shape }: { text: string; shape: LinkShape }): ReactNode {
  const corners = useEditor((state) => sceneIn(state).corners);
  return (
    <text>
      {placeLabel(text, shape, corners).lines.map(({ text: line, x, y, width }, at) => (
        <tspan key={at} x={x} y={y} textLength={width} lengthAdjust="spacingAndGlyphs">
          {line}
        </tspan>
      ))}
    </text>
  );
}
