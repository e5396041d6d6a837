// Drives Firefox through Puppeteer.
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { VIEWPORT, type Launch } from './driver.ts';

/** The editor is at 127.0.0.1, which needs no lookup. So without lookups, Firefox reaches nothing else. */
const NO_BACKGROUND_NETWORKING = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
};

export const launchFirefox: Launch = async (folder, atEnd) => {
  const downloads = join(folder, 'downloads');
  await mkdir(downloads);
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: process.env.LEEWAY_FIREFOX,
    defaultViewport: VIEWPORT,
    timeout: 120_000,
    extraPrefsFirefox: {
      ...NO_BACKGROUND_NETWORKING,
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      // The list of downloads would take the focus from the page.
      'browser.download.alwaysOpenPanel': false,
    },
  });
  atEnd(() => browser.close());
  return (atTestEnd) => openTab(browser, downloads, atTestEnd);
};

async function openTab(browser, downloads, atEnd) {
  const context = await browser.createBrowserContext();
  atEnd(() => context.close());
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(String(error)));

  /** Firefox first makes an empty file, and then moves a finished `.part` file over it. */
  async function finishedDownload() {
    const names = await readdir(downloads);
    if (names.length !== 1 || names[0].endsWith('.part')) return undefined;
    const bytes = await readFile(join(downloads, names[0]));
    if (bytes.length === 0) return undefined;
    await rm(join(downloads, names[0]));
    return { name: names[0], bytes };
  }

  return {
    errors,
    visit: (address) => page.goto(address),
    reload: () => page.reload(),
    evaluate: (script, ...args) => page.evaluate(script, ...args),
    click: ({ x, y }) => page.mouse.click(x, y),
    async drag(from, to) {
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: 4 });
      await page.mouse.up();
    },
    type: (text) => page.keyboard.type(text),
    async press(...keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },
    async chooseFile(path, gesture) {
      const [chooser] = await Promise.all([page.waitForFileChooser(), gesture()]);
      await chooser.accept([path]);
    },
    finishedDownload,
    screenshot: async () => Buffer.from(await page.screenshot()),
  };
}
