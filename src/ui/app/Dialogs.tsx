import type { ReactNode } from 'react';
import { PlanCheck } from '../audit/PlanCheck.tsx';
import { CalendarDialog } from '../calendar/CalendarDialog.tsx';
import { onDemand } from '../controls/on-demand.ts';
import { MakeCrewsDialog } from '../crews/MakeCrewsDialog.tsx';
import { editor, useEditor } from '../editor.ts';
import { PreviewDialog } from '../import/PreviewDialog.tsx';
import { ReportDialog } from '../import/ReportDialog.tsx';
import { useLibrary } from '../library/library-state.ts';
import { Library } from '../library/Library.tsx';
import { ReviewDialog } from '../update/ReviewDialog.tsx';

const ShareDialog = onDemand(async () => (await import('../publishing/ShareDialog.tsx')).ShareDialog);

const close = (): void => editor.setState({ dialog: undefined });

function Modal(): ReactNode {
  const dialog = useEditor((state) => state.dialog);
  const pending = useEditor((state) => state.pendingImport);
  const report = useEditor((state) => state.importReport);
  const review = useEditor((state) => state.review);
  const showsLibrary = useLibrary(({ shown }) => shown !== undefined);
  if (pending) return <PreviewDialog pending={pending} />;
  if (review) return <ReviewDialog review={review} />;
  if (dialog === 'calendar') return <CalendarDialog onClose={close} />;
  if (dialog === 'make crews') return <MakeCrewsDialog onClose={close} />;
  if (dialog === 'share') return <ShareDialog onClose={close} />;
  return showsLibrary ? (
    <Library />
  ) : (
    dialog === 'import report' && report && <ReportDialog report={report} />
  );
}

export function Dialogs(): ReactNode {
  const isChecking = useEditor(({ dialog }) => dialog === 'plan check');
  return (
    <>
      {isChecking && <PlanCheck onClose={close} />}
      <Modal />
    </>
  );
}
