import { useState, type ReactNode } from 'react';
import { Button } from '../controls/Button.tsx';
import { useStored } from './use-stored.ts';

async function readUse(): Promise<{ bytes: number; isProtected: boolean }> {
  const [{ usage = 0 }, isProtected] = await Promise.all([
    navigator.storage.estimate(),
    navigator.storage.persisted(),
  ]);
  return { bytes: usage, isProtected };
}

/** Some browsers ask the planner before they promise to keep the data, so only a click asks for that. */
export function StorageUse(): ReactNode {
  const use = useStored(readUse).value;
  const [isGranted, setGranted] = useState<boolean>();
  if (!use) return null;
  const isProtected = use.isProtected || isGranted;
  return (
    <>
      <span className="muted library-use">
        {Math.max(0.1, use.bytes / 1e6).toFixed(1)} MB used
        {isProtected && ', protected from clean-up'}
        {isGranted === false && '. The browser declined; keep files of plans that matter.'}
      </span>
      {!isProtected && (
        <Button
          look="quiet"
          title="A browser may clear a site's data when the disk fills up. This asks it not to."
          onClick={() => void navigator.storage.persist().then(setGranted)}
        >
          Protect from clean-up
        </Button>
      )}
    </>
  );
}
