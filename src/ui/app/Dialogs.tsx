import type { ReactNode } from 'react';
import { CalendarDialog } from '../calendar/CalendarDialog.tsx';
import { editor, useEditor } from '../editor.ts';
import { PreviewDialog } from '../import/PreviewDialog.tsx';
import { ReportDialog } from '../import/ReportDialog.tsx';
import { useLibrary } from '../library/library-state.ts';
import { Library } from '../library/Library.tsx';

export function Dialogs(): ReactNode {
  const dialog = useEditor((state) => state.dialog);
  const pending = useEditor((state) => state.pendingImport);
  const report = useEditor((state) => state.importReport);
  const showsLibrary = useLibrary(({ shown }) => shown !== undefined);
  if (pending) return <PreviewDialog pending={pending} />;
  if (dialog === 'calendar') return <CalendarDialog onClose={() => editor.setState({ dialog: undefined })} />;
  return showsLibrary ? <Library /> : report && <ReportDialog report={report} />;
}
