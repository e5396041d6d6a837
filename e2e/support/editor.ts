import { readFile } from 'node:fs/promises';
import { expect, test as base } from '@playwright/test';
import { serve } from '../../src/testing/command.ts';

/** The editor as a planner handles it. */
export class Editor {
  constructor(page) {
    this.page = page;
    this.diagram = page.getByRole('region', { name: 'Diagram' });
    this.inspector = page.getByRole('complementary', { name: 'Inspector' });
    this.windows = page.getByRole('region', { name: 'Windows' });
    this.cards = page.locator('.card');
    this.links = page.locator('.link');
    this.total = page.getByRole('status', { name: 'Total flexibility' });
  }

  card(name) {
    return this.cards.filter({ has: this.page.getByText(name, { exact: true }) });
  }

  row(name) {
    return this.page.locator('.gantt-task').filter({ has: this.page.getByText(name, { exact: true }) });
  }

  field(label) {
    return this.inspector.getByLabel(label, { exact: true });
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async set(label, text) {
    await this.field(label).fill(text);
    await this.page.keyboard.press('Enter');
  }

  /** Types into a card that has just been added. */
  async describeNewTask(name, duration) {
    await expect(this.page.getByLabel('Task name')).toBeFocused();
    await this.page.keyboard.type(name);
    await this.page.keyboard.press('Tab');
    await this.page.keyboard.type(`${duration}\n`);
  }

  async centre(locator) {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  async drag(from, to) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 8 });
    await this.page.mouse.up();
  }

  /** Drags from a card's dot to another card, or to a point. */
  async dragLink(name, target) {
    const to = typeof target === 'string' ? await this.centre(this.card(target)) : target;
    await this.drag(await this.centre(this.card(name).locator('.source')), to);
  }

  async clickLink(from, to) {
    const { x, y } = await this.centre(this.page.getByLabel(`Link from ${from} to ${to}`, { exact: true }));
    await this.page.mouse.click(x, y);
  }

  async chooseMode(name) {
    await this.page.getByRole('radio', { name }).click();
  }

  async chooseFromPlanMenu(name) {
    await this.page.getByRole('button', { name: /^Plan menu/ }).click();
    await this.page.getByRole('menuitem', { name }).click();
  }

  async open(content, name = 'plan.json') {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button('Open').click();
    const buffer = Buffer.from(typeof content === 'string' ? content : JSON.stringify(content, null, 2));
    await (await chooser).setFiles({ name, mimeType: 'application/json', buffer });
  }

  async download(item) {
    const started = this.page.waitForEvent('download');
    await this.button('Export').click();
    await this.page.getByRole('menuitem', { name: item }).click();
    const download = await started;
    const text = await readFile(await download.path(), 'utf8');
    return { name: download.suggestedFilename(), text, json: JSON.parse(text) };
  }

  async downloadBy(button) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), button.click()]);
    const text = await readFile(await download.path(), 'utf8');
    return {
      name: download.suggestedFilename(),
      text,
      get json() {
        return JSON.parse(text);
      },
    };
  }

  async expectTotal(total) {
    await expect(this.total.and(this.page.locator('[aria-busy="false"]'))).toHaveText(
      total.toLocaleString('en'),
    );
  }

  async expectSaved() {
    await expect(this.page.getByText('Saved in this browser')).toBeVisible();
  }
}

export const test = base.extend({
  address: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const { address, stop } = await serve();
      await use(address);
      stop();
    },
    { scope: 'worker' },
  ],

  /** In any tab, an uncaught error, a breach of the content policy or a request to another site fails the test. */
  context: async ({ context }, use) => {
    const surprises = [];
    context.on('weberror', (event) => surprises.push(event.error().message));
    context.on(
      'request',
      (request) => request.url().includes('//127.0.0.1:') || surprises.push(request.url()),
    );
    context.on(
      'console',
      (line) => /Content Security Policy/i.test(line.text()) && surprises.push(line.text()),
    );
    // The browser logs nothing of a refused eval whose error is caught.
    await context.addInitScript(() =>
      addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) =>
        console.error(`Content Security Policy: ${violatedDirective} refused ${blockedURI}`),
      ),
    );
    await use(context);
    expect(surprises).toEqual([]);
  },

  /** The first visit, solved. */
  editor: async ({ page, address }, use) => {
    await page.goto(address);
    const editor = new Editor(page);
    await editor.expectTotal(155);
    await use(editor);
  },
});

export { expect };
