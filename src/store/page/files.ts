// Choosing files. Where the browser has file handles, a chosen or dropped file can also be written to.
import { digestOf } from '../../plan/digest.ts';
import type { Host, LinkedFile } from '../host.ts';

// Only Chromium has these, so TypeScript's own types lack them.
declare global {
  interface Window {
    showOpenFilePicker?: () => Promise<FileSystemFileHandle[]>;
    showSaveFilePicker?: (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;
  }
  interface DataTransferItem {
    getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>;
  }
}

export interface ChosenFile {
  file: File;
  linked?: LinkedFile;
}

async function digestOnDisk(handle: FileSystemFileHandle): Promise<string> {
  return digestOf(new Uint8Array(await (await handle.getFile()).arrayBuffer()));
}

function linkedTo(handle: FileSystemFileHandle): LinkedFile {
  return {
    name: handle.name,
    async replace(digest, content) {
      // The browser asks for leave first, which may take any time, so the file is compared last. It writes to a
      // spare file, which takes the real one's place on closing.
      const stream = await handle.createWritable();
      let isUnchanged = false;
      try {
        await stream.write(content as BufferSource);
        isUnchanged = (await digestOnDisk(handle)) === digest;
      } finally {
        await (isUnchanged ? stream.close() : stream.abort());
      }
      return isUnchanged;
    },
  };
}

/** A picker that a policy or an extension blocks fails with the same kind of error, but in other words. */
const isCancelled = (error: unknown): boolean =>
  error instanceof DOMException && /user aborted/.test(error.message);

export function pickFiles(multiple: boolean, onPick: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  input.addEventListener('change', () => input.files?.length && void onPick([...input.files]));
  input.click();
}

export async function pickFileToOpen(onPick: (chosen: ChosenFile) => unknown): Promise<void> {
  try {
    const handle = window.showOpenFilePicker && (await window.showOpenFilePicker())[0];
    if (handle) return void onPick({ file: await handle.getFile(), linked: linkedTo(handle) });
  } catch (error) {
    if (isCancelled(error)) return;
  }
  pickFiles(false, ([file]) => onPick({ file }));
}

/** Call this during the drop, after which the browser gives no handle. */
export async function droppedFile({ files: [file], items }: DataTransfer): Promise<ChosenFile> {
  const item = [...items].find(({ kind }) => kind === 'file');
  const handle = await item?.getAsFileSystemHandle?.().catch(() => undefined);
  return { file, linked: handle?.kind === 'file' ? linkedTo(handle as FileSystemFileHandle) : undefined };
}

export const chooseFileToSave: Host['chooseFileToSave'] = async (suggestedName) => {
  const handle = await window.showSaveFilePicker?.({ suggestedName }).catch(() => undefined);
  return handle && { file: linkedTo(handle), digest: await digestOnDisk(handle) };
};
