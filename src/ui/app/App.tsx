import type { ReactNode } from 'react';
import { useShortcuts } from '../commands/shortcuts.ts';
import { onDemand } from '../controls/on-demand.ts';
import { editor, useEditor } from '../editor.ts';
import { FileDrop } from '../import/FileDrop.tsx';
import { closeLibrary, useLibrary } from '../library/library-state.ts';
import { Overlays } from '../palette/Overlays.tsx';
import { Header } from './Header.tsx';
import { Notices } from './Notices.tsx';
import { ViewGuard } from './ViewGuard.tsx';
import { Workspace } from './Workspace.tsx';
import './app.css';

const Compare = onDemand(async () => (await import('../compare/Compare.tsx')).Compare);
const Dialogs = onDemand(async () => (await import('./Dialogs.tsx')).Dialogs);

function closeDialogs(): void {
  editor.getState().pendingImport?.cancel();
  editor.getState().review?.close();
  editor.setState({ dialog: undefined });
  closeLibrary();
}

export function App(): ReactNode {
  const opened = useEditor((state) => state.opened);
  const isComparing = useEditor(({ view }) => view === 'compare');
  const hasDialog = useEditor(
    ({ dialog, pendingImport, review }) => (dialog ?? pendingImport ?? review) !== undefined,
  );
  const showsLibrary = useLibrary(({ shown }) => shown !== undefined);
  useShortcuts();
  return (
    <div className="app">
      <Header />
      <main>
        <Notices />
        {isComparing && (
          <ViewGuard name="comparison">
            <Compare />
          </ViewGuard>
        )}
        {opened > 0 && !isComparing && <Workspace key={opened} />}
      </main>
      <FileDrop />
      {(hasDialog || showsLibrary) && (
        <ViewGuard name="dialog" onFailure={closeDialogs}>
          <Dialogs />
        </ViewGuard>
      )}
      <Overlays />
    </div>
  );
}
