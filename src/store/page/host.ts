import { spawnWorker } from '../../worker/connection.ts';
import type { Host } from '../host.ts';
import { chooseFileToSave } from './files.ts';

export function browserHost(): Host {
  return {
    spawn: spawnWorker,
    address: new URL('.', location.href).href,
    get localStorage() {
      return localStorage;
    },
    get sessionStorage() {
      return sessionStorage;
    },
    nextFrame: () => new Promise(requestAnimationFrame),
    confirm: (question) => window.confirm(question),
    download(name, type, content) {
      const href = URL.createObjectURL(new Blob([content as BlobPart], { type }));
      Object.assign(document.createElement('a'), { href, download: name }).click();
      // The browser reads the address some time after the click.
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },
    chooseFileToSave: window.showSaveFilePicker && chooseFileToSave,
  };
}
