import { lazy, type ReactNode } from 'react';
import { CalendarDialog } from '../calendar/CalendarDialog.tsx';
import { useShortcuts } from '../commands/shortcuts.ts';
import { editor, useEditor } from '../editor.ts';
import { FileDrop } from '../import/FileDrop.tsx';
import { PreviewDialog } from '../import/PreviewDialog.tsx';
import { ReportDialog } from '../import/ReportDialog.tsx';
import { closeLibrary, useLibrary } from '../library/library-state.ts';
import { Library } from '../library/Library.tsx';
import { Overlays } from '../palette/Overlays.tsx';
import { Header } from './Header.tsx';
import { Notices } from './Notices.tsx';
import { ViewGuard } from './ViewGuard.tsx';
import { Workspace } from './Workspace.tsx';
import './app.css';

// Its charts would put the first load over its budget.
const Compare = lazy(async () => ({ default: (await import('../compare/Compare.tsx')).Compare }));

function closeDialogs(): void {
  editor.getState().pendingImport?.cancel();
  editor.setState({ dialog: undefined });
  closeLibrary();
}

function Dialogs(): ReactNode {
  const dialog = useEditor((state) => state.dialog);
  const pending = useEditor((state) => state.pendingImport);
  const report = useEditor((state) => state.importReport);
  const showsLibrary = useLibrary(({ shown }) => shown !== undefined);
  if (!dialog && !pending && !showsLibrary) return null;
  return (
    <ViewGuard name="dialog" onFailure={closeDialogs}>
      {dialog === 'calendar' && <CalendarDialog />}
      {dialog === 'import report' && report && <ReportDialog report={report} />}
      {pending && <PreviewDialog pending={pending} />}
      {showsLibrary && <Library />}
    </ViewGuard>
  );
}

export function App(): ReactNode {
  const opened = useEditor((state) => state.opened);
  const isComparing = useEditor(({ view }) => view === 'compare');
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
      <Dialogs />
      <Overlays />
    </div>
  );
}
