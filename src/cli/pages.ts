// The built pages, as `leeway open` and `leeway serve` both send them.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { RequestListener, ServerResponse } from 'node:http';
import { InvalidArgumentError } from 'commander';
import sirv from 'sirv';
import { SERVER_TAG } from '../server/api.ts';
import { builtFile } from '../server/built-files.ts';
import { CONTENT_POLICY } from './content-policy.ts';

export const HTML = 'text/html; charset=utf-8';

export function portArgument(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('It must be from 0 to 65535.');
  return Number(text);
}

export function send(
  response: ServerResponse,
  status: number,
  type: string,
  body: string | Uint8Array,
): void {
  response.writeHead(status, { 'Content-Type': type, 'Cache-Control': 'no-store' }).end(body);
}

export function sendReason(response: ServerResponse, status: number, reason: string): void {
  send(response, status, 'text/plain; charset=utf-8', `${reason}\n`);
}

export function protect(response: ServerResponse): void {
  // Workers take their policy from the header alone.
  response.setHeader('Content-Security-Policy', `${CONTENT_POLICY}; frame-ancestors 'self'`);
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
  response.setHeader('Referrer-Policy', 'same-origin');
}

export function readEditorPage(): Promise<string> {
  return readFile(builtFile('app/index.html'), 'utf8').catch(() => {
    throw new Error('The editor is not built. Run "npm run build" first.');
  });
}

/** Tells the page which server sent it. */
export function withTag(html: string, name: string, about: object): string {
  return html.replace(
    '</head>',
    () => `<meta name="${name}" content="${encodeURIComponent(JSON.stringify(about))}" /></head>`,
  );
}

const MONTH = 30 * 24 * 3600;

function cachingOf(path: string): string {
  // These have their content's hash in their names.
  if (path.startsWith('/assets/')) return `max-age=${12 * MONTH}, immutable`;
  // Plain http allows no service worker, so only the browser's cache can show the crews' page with no signal.
  // The page renews that copy itself.
  return path === '/' ? `max-age=${MONTH}` : 'no-cache';
}

/** sirv lists a folder's files once, and answers from that list alone. */
export function builtFolder(name: 'app' | 'crew'): RequestListener {
  const folder = builtFile(name);
  const files =
    existsSync(folder) &&
    sirv(folder, {
      etag: true,
      extensions: name === 'crew' ? ['html'] : [],
      setHeaders: (response, path) => response.setHeader('Cache-Control', cachingOf(path)),
    });
  return (request, response) => {
    const notFound = (): void => sendReason(response, 404, 'Not found.');

    if (files) files(request, response, notFound);
    else notFound();
  };
}

/** The editor at `/`, and the crews' page at `/crew/`. */
export async function crewServerPages(): Promise<RequestListener> {
  const page = withTag(await readEditorPage(), SERVER_TAG, {});
  const [editor, crewPage] = [builtFolder('app'), builtFolder('crew')];
  return (request, response) => {
    const [path] = (request.url ?? '').split('?');
    protect(response);
    if (request.method !== 'GET' && request.method !== 'HEAD')
      sendReason(response, 405, 'A page can only be read.');
    else if (path === '/' || path === '/index.html') send(response, 200, HTML, page);
    else if (path === '/crew') response.writeHead(308, { Location: 'crew/' }).end();
    else if (!path.startsWith('/crew/')) editor(request, response);
    else crewPage(Object.assign(request, { url: path.slice('/crew'.length) }), response);
  };
}
