// What a planner does in the editor, written once for both drivers.
// Elements are named by XPath, as it can match their text and both browsers have it built in.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { serve } from '../../src/testing/command.ts';
import { launchFirefox } from './drivers/firefox.ts';
import { launchWebKit } from './drivers/webkit.ts';
import { middleOf, takeSurprises, textsAt, watchForSurprises } from './in-page.ts';

const LAUNCHERS = { firefox: launchFirefox, webkit: launchWebKit };

const hasClass = (name) => `contains(concat(" ", @class, " "), " ${name} ")`;
const isNamed = (name) => `normalize-space()="${name}" or @aria-label="${name}"`;

export const CARDS = `//*[${hasClass('card')}]`;
export const INSPECTOR = '//*[@aria-label="Inspector"]';
export const SWITCH = '//label[normalize-space()="Share out what is left"]/*[@role="switch"]';
export const button = (name) => `//button[${isNamed(name)}]`;
export const card = (name) => `${CARDS}[.//*[text()="${name}"]]`;
export const field = (label) => `//input[@aria-label="${label}" or @id=//label[.="${label}"]/@for]`;
export const region = (name) => `//section[@aria-label="${name}"]`;

class Planner {
  constructor(driver, folder) {
    this.driver = driver;
    this.folder = folder;
  }

  async expectNoSurprises() {
    const found = [...this.driver.errors.splice(0), ...(await this.driver.evaluate(takeSurprises))];
    // This message comes as an error, but says only that a measurement waits for the next frame.
    const faults = found.filter((message) => !message.includes('ResizeObserver loop'));
    expect(faults, 'uncaught errors and crash notices').toEqual([]);
  }

  /** Asks until the answer is accepted. A crash ends the wait at once, as it says more than a time-out. */
  async waitFor(ask, accept) {
    let answer, crash;
    const attempt = async () => {
      answer = await ask();
      crash = await this.expectNoSurprises().catch((error) => error);
      if (!crash) accept(answer);
    };
    await expect(attempt).toPass({ intervals: [20, 50, 100, 200], timeout: 30_000 });
    if (crash) throw crash;
    return answer;
  }

  async visit(address) {
    await this.expectNoSurprises();
    await this.driver.visit(address);
    await this.driver.evaluate(watchForSurprises);
  }

  async reload() {
    await this.expectNoSurprises();
    await this.driver.reload();
    await this.driver.evaluate(watchForSurprises);
  }

  middleOf(xpath) {
    const ask = () => this.driver.evaluate(middleOf, xpath);
    return this.waitFor(ask, ({ obstacle }) => expect(obstacle, xpath).toBeUndefined());
  }

  async click(xpath) {
    await this.driver.click(await this.middleOf(xpath));
  }

  async drag(from, to) {
    await this.driver.drag(await this.middleOf(from), await this.middleOf(to));
  }

  /** Clicks a field and selects what is in it. */
  async enter(label) {
    await this.click(field(label));
    await this.driver.press('Control', 'a');
  }

  async set(label, text) {
    await this.enter(label);
    await this.driver.type(text);
    await this.driver.press('Enter');
  }

  chooseMode(name) {
    return this.click(`//*[@role="radiogroup"]/label[${isNamed(name)}]`);
  }

  async open(name, content) {
    const path = join(this.folder, name);
    await writeFile(path, content);
    await this.driver.chooseFile(path, () => this.click(button('Open')));
  }

  async export(item) {
    await this.click(button('Export'));
    await this.click(`//*[@role="menuitem"][*[.="${item}"]]`);
    const ask = () => this.driver.finishedDownload();
    return this.waitFor(ask, (file) => expect(file, `the download of ${item}`).toBeDefined());
  }

  /** Waits until the texts of all the matches equal `expected`, and returns them. */
  expectTexts(xpath, expected) {
    const ask = () => this.driver.evaluate(textsAt, xpath);
    return this.waitFor(ask, (texts) => expect(texts, xpath).toEqual(expected));
  }

  expectText(xpath, part) {
    return this.expectTexts(xpath, expect.arrayContaining([expect.stringContaining(part)]));
  }

  expectCount(xpath, count) {
    return this.expectTexts(xpath, Array(count).fill(expect.any(String)));
  }

  expectTotal(total) {
    return this.expectTexts('//*[@aria-label="Total flexibility"][@aria-busy="false"]', [String(total)]);
  }
}

/** Runs `work`, and then stops what it started, the last thing first, whatever fails. */
async function withCleanUp(work) {
  const [stops, failures] = [[], []];
  const keep = (error) => failures.push(error);
  await work((stop) => stops.unshift(stop)).catch(keep);
  for (const stop of stops) await Promise.resolve().then(stop).catch(keep);
  if (failures.length > 0) throw failures[0];
}

export const test = base.extend({
  launched: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    ({}, use, { project }) =>
      withCleanUp(async (atEnd) => {
        const folder = await mkdtemp(join(tmpdir(), 'leeway-browser-'));
        atEnd(() => rm(folder, { recursive: true, force: true, maxRetries: 5 }));
        const { address, stop } = await serve();
        atEnd(stop);
        await use({ address, folder, openTab: await LAUNCHERS[project.name](folder, atEnd) });
      }),
    { scope: 'worker' },
  ],

  /** The first visit, solved. */
  planner: ({ launched: { address, folder, openTab } }, use, info) =>
    withCleanUp(async (atEnd) => {
      const driver = await openTab(atEnd);
      const planner = new Planner(driver, folder);
      await planner.visit(address);
      await planner.expectTotal(155);
      await use(planner);
      if (info.status === 'passed') return planner.expectNoSurprises();
      // A browser that cannot give a picture should not hide why the test failed.
      const picture = await driver.screenshot().catch(() => undefined);
      if (picture) await writeFile(info.outputPath('failure.png'), picture);
    }),
});

export { expect };
