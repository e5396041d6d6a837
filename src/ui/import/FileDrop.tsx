import { useEffect, useState, type ReactNode } from 'react';
import { notify } from '../../store/notices.ts';
import { droppedFile } from '../../store/page/files.ts';
import { withPart } from '../commands/command.ts';
import { editor } from '../editor.ts';

function openDropped(dropped: DataTransfer): void {
  if (dropped.files.length === 1)
    void droppedFile(dropped).then(({ file, linked }) =>
      withPart(import('../../store/opening/import-file.ts'), ({ openFile }) =>
        openFile(editor, file, { linked }),
      ),
    );
  else notify(editor, { topic: 'open', tone: 'warning', title: 'Drop one plan file at a time.' });
}

/** Takes a file dropped anywhere on the page. */
export function FileDrop(): ReactNode {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type === 'drop') openDropped(event.dataTransfer);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      window.addEventListener(type, onDrag, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return isOver && <div className="file-drop">Drop a plan file to open it</div>;
}
