import { Check, Download, Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { downloadOpenPlan, save } from '../../store/exporting/save.ts';
import { Button } from '../controls/Button.tsx';
import { editor, useEditor } from '../editor.ts';
import './save-state.css';

export function SaveState(): ReactNode {
  const status = useEditor((state) => state.saving);
  const hasPlan = useEditor(({ opened }) => opened > 0);
  const opening = useEditor((state) => state.opening?.name);
  const staleFile = useEditor(
    (state) => state.differsFromFile && state.linkedFiles.get(state.storedId)?.name,
  );
  // The warning below the header can be dismissed. This stays until a save succeeds.
  if (status === 'failed' && !opening) {
    return (
      <Button
        look="save-failed"
        title="Download the plan to keep your work"
        onClick={() => downloadOpenPlan(editor)}
      >
        Not saved
        <Download size={14} role="img" aria-label="Download" aria-hidden={false} />
      </Button>
    );
  }
  const isSaved = status === 'saved' && !opening;
  const Icon = isSaved ? Check : Ellipsis;
  const text = isSaved ? 'Saved in this browser' : opening ? `Opening ${opening}…` : 'Saving…';
  return (
    <>
      <span className="save-state" title={text} hidden={!hasPlan && !opening}>
        <Icon size={13} />
        <span className="clipped">{text}</span>
      </span>
      {staleFile && (
        <Button
          look="quiet save-file"
          title="The file lacks your latest edits"
          onClick={() => void save(editor)}
        >
          <span className="clipped">Save to {staleFile}</span>
        </Button>
      )}
    </>
  );
}
