import { X } from 'lucide-react';
import type { ReactNode } from 'react';

/** A sort or a filter that is in force. A click takes it off. */
export function Chip({ text, onRemove }: { text: string; onRemove: () => void }): ReactNode {
  return (
    <button type="button" className="chip" aria-label={`Clear: ${text}`} onClick={onRemove}>
      <span className="clipped">{text}</span> <X size={12} />
    </button>
  );
}
