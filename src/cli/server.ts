// The server behind `leeway open`. It serves the built editor and one file, and nothing else.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { readJsonPlan } from '../formats/json/plan-file.ts';
import { MAX_FILE_BYTES } from '../plan/limits.ts';
import { messageOf } from '../plan/text.ts';
import { builtFolder, HTML, protect, readEditorPage, send, sendReason, withTag } from './pages.ts';

export interface ServedFile {
  name: string;
  /** How the command line was told to read it. */
  options: object;
  read: () => Promise<Uint8Array>;
  /** Present for a plan in Leeway's own format. Gives false if the file no longer has the digest. */
  replace?: (digest: string, content: Uint8Array) => Promise<boolean>;
}

type Answer = [status: number, reason: string];

// A site that points its own name at 127.0.0.1 could otherwise read the plan.
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const CAUSES: Record<string, string> = {
  ENOENT: 'It is no longer on the disk.',
  EACCES: 'You may not write to it or to its folder.',
  EROFS: 'Its disk is read-only.',
  ENOSPC: 'The disk is full.',
};

/** Only the page that this server sent knows the token, and only a browser on this address sends this origin. */
function saver(
  replace: NonNullable<ServedFile['replace']>,
  token: string,
): (request: IncomingMessage) => Promise<Answer> {
  let lastSave: Promise<unknown> = Promise.resolve();
  return async (request) => {
    const {
      authorization,
      origin,
      host,
      'if-match': digest = '',
      'content-length': length,
    } = request.headers;
    if (authorization !== `Bearer ${token}` || origin !== `http://${host}`)
      return [403, 'Only the page that “leeway open” is serving now may save. Reload it.'];
    if (!(Number(length) <= MAX_FILE_BYTES)) return [413, 'The plan is larger than a file may be.'];
    let content: Uint8Array;
    try {
      readJsonPlan((content = await buffer(request)));
    } catch (error) {
      return [422, `That is not a plan. ${messageOf(error)}`];
    }
    // Saves take turns, so that of two tabs the second finds the file changed.
    const saving = lastSave.then(() => replace(digest.replaceAll('"', ''), content));
    lastSave = saving.catch(() => undefined);
    return saving.then(
      (isSaved) => (isSaved ? [200, 'Saved.'] : [412, 'The file has changed on the disk.']),
      (error: NodeJS.ErrnoException) => [500, CAUSES[error.code ?? ''] ?? error.message],
    );
  };
}

/** Returns the address. `usualAddress` is given if that one was in use, and the page then says so. */
export async function serveEditor(port: number, file?: ServedFile, usualAddress?: string): Promise<string> {
  const html = await readEditorPage();
  const token = file?.replace && randomUUID();
  const save = file?.replace && saver(file.replace, token as string);
  const about = { file: file && { name: file.name, options: file.options, token }, usualAddress };
  const page = withTag(html, 'leeway-open', about);
  const assets = builtFolder('app');

  const server = createServer((request, response) => {
    const answer = (...outcome: Answer): void => sendReason(response, ...outcome);
    const [path, query = ''] = (request.url ?? '').split('?');
    // The service worker's copy of the page outlives this server, and so must not name its file.
    const shown = query.startsWith('offline=') ? html : page;
    protect(response);
    if (!OWN_HOST.test(request.headers.host ?? '')) answer(403, 'Leeway answers at 127.0.0.1 only.');
    else if (request.method === 'PUT' && path === '/plan' && save)
      void save(request).then((outcome) => answer(...outcome));
    else if (request.method !== 'GET' && request.method !== 'HEAD')
      answer(405, 'Leeway cannot write that file.');
    else if (path === '/' || path === '/index.html') send(response, 200, HTML, shown);
    else if (path === '/plan' && file) {
      file.read().then(
        (bytes) => send(response, 200, 'application/octet-stream', bytes),
        () => answer(404, 'The file can no longer be read.'),
      );
    } else assets(request, response);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
