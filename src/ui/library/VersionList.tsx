import { ArrowLeft, Download } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import { downloadVersion, openVersionAsCopy, restoreVersion } from '../../store/opening/library.ts';
import { compareWithVersion } from '../../store/opening/update.ts';
import type { Database } from '../../store/storage/database.ts';
import { listVersions } from '../../store/storage/reading.ts';
import type { Listed } from '../../store/storage/summary.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { editor } from '../editor.ts';
import { sizeText, timeText } from './describe.ts';
import { closeLibrary, showLibrary, type Act } from './library-state.ts';
import { useStored } from './use-stored.ts';

export function VersionList({ plan, act }: { plan: Listed; act: Act }): ReactNode {
  const { id } = plan;
  const { value: versions, failure } = useStored(
    useCallback((database: Database) => listVersions(database, id), [id]),
  );
  const actAndClose = (action: () => Promise<void>): void =>
    act(() => action().then(() => void closeLibrary()));
  return (
    <div className="library">
      <div className="library-bar">
        <Button autoFocus onClick={() => showLibrary()}>
          <ArrowLeft size={15} />
          All plans
        </Button>
        <p className="muted">Restoring loses nothing: the plan as it is now joins this list.</p>
      </div>
      <ul aria-label="Versions">
        {versions?.map((version) => (
          <li key={version.stamp} className="library-row" aria-label={timeText(version.at, true)}>
            <span className="library-name">
              <span className="library-when">{timeText(version.at, true)}</span>
              {version.isBeforeRestoring && <span className="library-tag">Before restoring</span>}
              {version.isBeforeUpdate && <span className="library-tag">Before an update</span>}
              {version.name !== plan.name && <span className="clipped muted">{version.name}</span>}
            </span>
            <span className="library-size">{sizeText(version)}</span>
            <span className="library-actions wide">
              <Button
                look="quiet"
                onClick={() => void compareWithVersion(editor, id, version, timeText(version.at, true))}
              >
                Compare
              </Button>
              <Button look="quiet" onClick={() => actAndClose(() => restoreVersion(editor, plan, version))}>
                Restore
              </Button>
              <Button look="quiet" onClick={() => actAndClose(() => openVersionAsCopy(editor, id, version))}>
                Open as a copy
              </Button>
              <IconButton
                icon={Download}
                label="Download"
                onClick={() => act(async () => void (await downloadVersion(editor, id, version)))}
              />
            </span>
          </li>
        ))}
      </ul>
      {failure !== undefined && (
        <p className="library-note">The browser’s storage cannot be read. {failure}</p>
      )}
      {versions?.length === 0 && (
        <p className="library-note">There are none yet. They are kept as you edit.</p>
      )}
    </div>
  );
}
