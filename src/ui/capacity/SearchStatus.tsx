import type { ReactNode } from 'react';
import { lastSchedule } from '../../store/solving/results.ts';
import { Button } from '../controls/Button.tsx';
import { editor, useEditor } from '../editor.ts';

/** The search for an order: its progress while it runs, and afterwards the offer of a longer one. */
export function SearchStatus(): ReactNode {
  const searching = useEditor((state) => state.searching);
  // In a run, the order follows the published windows.
  const hasOrder = useEditor(
    (state) => state.view !== 'run' && Boolean(lastSchedule(state)?.addedLinks?.length),
  );
  const isShown = searching !== undefined && (searching.isHarder || searching.progress !== undefined);
  if (!isShown && !hasOrder) return null;
  // One button for both, so that it keeps the focus when it is pressed.
  return (
    <span className="solve-progress">
      {isShown && <span className="muted">Improving the order…</span>}
      {isShown && <progress aria-label="Improving the order" value={searching.progress} />}
      <Button
        look="quiet"
        title={
          isShown
            ? 'Keep the best order found so far'
            : 'Look longer for an order with more freedom. Tasks may change places'
        }
        onClick={isShown ? editor.search.stop : editor.search.searchHarder}
      >
        {isShown ? 'Stop' : 'Search harder'}
      </Button>
    </span>
  );
}
