// Drives WebKitGTK's MiniBrowser by the W3C WebDriver protocol. It has no headless mode, so Xvfb is its screen.
// It makes no requests of its own, so there is no background networking to turn off.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect } from '@playwright/test';
import { VIEWPORT, type Launch } from './driver.ts';

const TOOLBAR_HEIGHT = 38;
const COMMAND_LIMIT_MS = 60_000;
/** Now and then a screenshot is never answered, though the browser carries on. */
const SCREENSHOT_LIMIT_MS = 5000;
const KEY_CODES = { Tab: '\uE004', Enter: '\uE006', Control: '\uE009', Escape: '\uE00C' };

function start(command, args, options, atEnd) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'ignore'], ...options });
  const ended = once(child, 'exit');
  atEnd(() => child.kill() && ended);
  return { child, ended };
}

async function startDisplay(atEnd) {
  // With -displayfd, Xvfb takes a free display and prints its number when it is ready.
  const args = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1600x1000x24'];
  const { child, ended } = start(process.env.LEEWAY_XVFB, args, {}, atEnd);
  const [line] = await Promise.race([once(child.stdout, 'data'), ended]);
  if (!Buffer.isBuffer(line)) throw new Error(`Xvfb ended with status ${line}.`);
  return `:${String(line).trim()}`;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export const launchWebKit: Launch = async (folder, atEnd) => {
  const env = {
    ...process.env,
    DISPLAY: await startDisplay(atEnd),
    // On a desktop, the window would otherwise open there and share its clipboard.
    GDK_BACKEND: 'x11',
    XDG_CACHE_HOME: folder,
    XDG_DATA_HOME: folder,
    // Without a graphics card, compositing costs much and changes nothing on the page.
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
  };
  const port = await freePort();
  start(process.env.LEEWAY_WEBKIT_DRIVER, [`--port=${port}`], { env, stdio: 'ignore' }, atEnd);

  async function send(method, path, body, limit = COMMAND_LIMIT_MS) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(limit),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit refused ${method} ${path}: ${value.error}. ${value.message}`);
    return value;
  }

  await expect(() => send('GET', '/status'), 'WebKitWebDriver answers').toPass({ timeout: 30_000 });
  return async (atTestEnd) => driverFor(await startSession(send, atTestEnd));
};

/** Starts a MiniBrowser, which stores nothing on disk. Returns a function that sends it a command. */
async function startSession(send, atEnd) {
  const browserOptions = { binary: process.env.LEEWAY_WEBKIT, args: ['--automation'] };
  const { sessionId } = await send('POST', '/session', {
    capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': browserOptions } },
  });
  atEnd(() => send('DELETE', `/session/${sessionId}`));
  return (path, body, limit) => send(body ? 'POST' : 'GET', `/session/${sessionId}/${path}`, body, limit);
}

/**
 * Runs in the page. WebDriver cannot reach MiniBrowser's dialogs for opening and saving a file,
 * so this keeps the input or the content that the page hands to them.
 */
function replaceFileDialogs() {
  if (window.downloads) return;
  window.downloads = [];
  const blobs = new Map();
  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) => {
    const address = createObjectURL(blob);
    blobs.set(address, blob);
    return address;
  };
  const { click } = HTMLElement.prototype;
  HTMLElement.prototype.click = function () {
    if (this.matches('input[type="file"]')) {
      // WebDriver takes only elements that are in the document.
      window.fileInput = this.isConnected ? this : document.head.appendChild(this);
    } else if (this.matches('a[download]')) {
      const reader = new FileReader();
      reader.onload = () => window.downloads.push({ name: this.download, dataUrl: reader.result });
      reader.readAsDataURL(blobs.get(this.href));
    } else click.call(this);
  };
}

async function driverFor(command) {
  await command('window/rect', { width: VIEWPORT.width, height: VIEWPORT.height + TOOLBAR_HEIGHT });

  const evaluate = (script, ...args) =>
    command('execute/sync', { script: `return (${script})(...arguments)`, args });
  const load = (path, body) => command(path, body).then(() => evaluate(replaceFileDialogs));
  const act = (type, actions) => command('actions', { actions: [{ type, id: type, actions }] });
  const move = ({ x, y }) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y) });
  const [down, up] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));
  const keyActions = (type, keys) => keys.map((key) => ({ type, value: KEY_CODES[key] ?? key }));
  const chord = (...keys) => [...keyActions('keyDown', keys), ...keyActions('keyUp', keys.toReversed())];

  return {
    // An automated MiniBrowser reports none. Only the page's own watcher does, once the page has loaded.
    errors: [],
    visit: (url) => load('url', { url }),
    reload: () => load('refresh', {}),
    evaluate,
    click: (point) => act('pointer', [move(point), down, up]),
    drag(from, to) {
      const path = [0.25, 0.5, 0.75, 1].map((part) =>
        move({ x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) }),
      );
      return act('pointer', [move(from), down, ...path, up]);
    },
    type: (text) =>
      act(
        'key',
        [...text].flatMap((key) => chord(key)),
      ),
    press: (...keys) => act('key', chord(...keys)),
    async chooseFile(path, gesture) {
      await evaluate(() => delete window.fileInput);
      await gesture();
      await expect.poll(() => evaluate(() => 'fileInput' in window), 'a file is asked for').toBe(true);
      const [id] = Object.values(await evaluate(() => window.fileInput));
      await command(`element/${id}/value`, { text: path });
    },
    async finishedDownload() {
      const file = await evaluate(() => window.downloads.shift());
      return file
        ? { name: file.name, bytes: Buffer.from(file.dataUrl.split(';base64,')[1], 'base64') }
        : undefined;
    },
    screenshot: async () =>
      Buffer.from(await command('screenshot', undefined, SCREENSHOT_LIMIT_MS), 'base64'),
  };
}
