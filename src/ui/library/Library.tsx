import { useEffect, useState, type ReactNode } from 'react';
import { messageOf } from '../../plan/text.ts';
import { emptyOldFromBin } from '../../store/opening/library.ts';
import { isStorageFull } from '../../store/storage/database.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { editor } from '../editor.ts';
import { closeLibrary, useLibrary, type Act, type Report } from './library-state.ts';
import { PlanList } from './PlanList.tsx';
import { StorageUse } from './StorageUse.tsx';
import { VersionList } from './VersionList.tsx';
import './library.css';

export function Library(): ReactNode {
  const versionsOf = useLibrary(({ shown }) => shown?.versionsOf);
  const [report, setReport] = useState<Report>();
  useEffect(() => void emptyOldFromBin(editor).catch(() => undefined), []);

  const act: Act = (action) =>
    void action().then(setReport, (error: unknown) =>
      setReport({
        text: `That did not work. ${isStorageFull(error) ? 'The storage is full.' : messageOf(error)}`,
        isFailure: true,
      }),
    );
  const undo = (): void => act(async () => void (await report?.undo?.()));

  const insist = report?.insist;
  const footer = (
    <>
      <span className="library-report" role="status" data-failure={report?.isFailure}>
        {report?.text}
      </span>
      {report?.undo && <Button onClick={undo}>Undo</Button>}
      {insist && <Button onClick={() => act(insist.run)}>{insist.label}</Button>}
      <span className="spacer" />
      <StorageUse />
    </>
  );
  return (
    <Dialog
      title={versionsOf ? `Earlier versions of “${versionsOf.name}”` : 'Plans in this browser'}
      width={760}
      footer={footer}
      onClose={closeLibrary}
    >
      {versionsOf ? <VersionList plan={versionsOf} act={act} /> : <PlanList act={act} undo={undo} />}
    </Dialog>
  );
}
