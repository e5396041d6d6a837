import { rmSync } from 'node:fs';
import { ADMIN, newFolder, spawnServer } from '../src/testing/crew-server.ts';
import { expectAccessible } from './support/axe.ts';
import { CHROMIUM_FLAGS } from './support/chromium.ts';
import { Editor, expect, test as base } from './support/editor.ts';

/** Under any name but its own, this computer is no secure context, just like a server on a depot's network. */
const DEPOT = 'depot.test';
const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

/** The crews' page as a crew handles it. */
class Phone {
  constructor(page) {
    this.page = page;
    this.signal = page.getByRole('status', { name: 'Connection' });
    this.sheet = page.getByRole('dialog');
  }

  section(name) {
    return this.page.getByRole('region', { name, exact: true });
  }

  card(name) {
    return this.page
      .getByRole('listitem')
      .filter({ has: this.page.getByRole('heading', { name, exact: true }) });
  }

  async tap(...names) {
    for (const name of names) await this.page.getByRole('button', { name, exact: true }).tap();
  }

  async send(time) {
    await this.sheet.getByLabel('Another time').fill(time);
    await this.tap('Send');
  }
}

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  server: async ({}, use) => {
    const data = newFolder();
    const server = await spawnServer(data);
    await use(server);
    await server.stop();
    rmSync(data, { recursive: true });
  },

  openPhone: async ({ browser }, use) => {
    const [contexts, errors] = [[], []];
    await use(async (link) => {
      const context = await browser.newContext({ ...PHONE, serviceWorkers: 'allow' });
      contexts.push(context);
      context.on('weberror', (event) => errors.push(event.error().message));
      const phone = new Phone(await context.newPage());
      await phone.page.goto(link);
      await expect(phone.signal).toHaveText('Live');
      return phone;
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(errors).toEqual([]);
  },
});

test.use({
  actionTimeout: 30_000,
  launchOptions: {
    executablePath: process.env.LEEWAY_CHROMIUM,
    args: [...CHROMIUM_FLAGS, '--no-proxy-server', `--host-resolver-rules=MAP ${DEPOT} 127.0.0.1`],
  },
});

test('a planner and two phones go through publishing, choosing, an overrun, no signal and new windows', async ({
  page,
  server,
  openPhone,
}) => {
  test.setTimeout(180_000);
  const editor = new Editor(page);
  const dialog = page.getByRole('dialog');
  const panel = (name) => editor.inspector.getByRole('region', { name });
  const statusOf = (crew) => panel('Phones').getByRole('listitem').filter({ hasText: crew });
  async function linkOf(name) {
    await dialog.getByRole('radio', { name }).check();
    await expect(dialog.getByRole('img', { name: `QR code for ${name}` })).toBeVisible();
    return dialog.getByRole('textbox', { name: 'Link' }).inputValue();
  }
  page.on('dialog', (question) => question.accept());
  let one, two, linkOfOne, viewLink;

  await test.step('publishing', async () => {
    await page.goto(server.address);
    await editor.expectTotal(155);
    await editor.card('Task 5').click();
    await editor.set('Name', '<b>Wheels</b>');
    await editor.button('Run').click();
    await editor.button('Share with the crews’ phones…').click();
    await dialog.getByLabel('Admin token').fill('a guess');
    await page.keyboard.press('Enter');
    await expect(dialog.getByRole('alert')).toContainText('not this server’s admin token');
    await dialog.getByLabel('Admin token').fill(ADMIN);
    await page.keyboard.press('Enter');
    await expect(dialog).toContainText('No phone can reach 127.0.0.1');
    await expectAccessible(page, '.dialog');

    linkOfOne = (await linkOf('Crew 1')).replace('127.0.0.1', DEPOT);
    one = await openPhone(linkOfOne);
    two = await openPhone(await linkOf('Crew 2'));
    viewLink = await linkOf('All crews, read-only');
    await editor.button('Done').click();
    expect(await one.page.evaluate(() => isSecureContext)).toBe(false);
    await expect(one.card('Task 2')).toContainText('Waits for Crew 2 to finish Task 1, by 20');
    await expect(one.card('Task 1')).toHaveCount(0);
    await expect(statusOf('Crew 1')).toContainText('Seen');
    await expect(statusOf('Crew 3')).toContainText('Not seen yet');
  });

  await test.step('choosing', async () => {
    await one.page.getByLabel('Your name').fill('Early shift');
    await one.tap('<b>Wheels</b>', 'Choose a start…');
    await one.send('70');
    await expect(one.page.getByRole('alert')).toContainText('must start from 40 to 60');
    await one.tap('Understood', '<b>Wheels</b>', 'Choose a start…');
    await expectAccessible(one.page);
    await one.sheet.getByRole('button', { name: '50', exact: true }).tap();
    await expect(one.card('<b>Wheels</b>')).toContainText('You chose to start at 50');
    await expect(panel('Log')).toContainText(/Crew 1 chose to start <b>Wheels<\/b> at 50.*by Early shift/);
  });

  await test.step('an overrun', async () => {
    await two.tap('Start at 0: Task 1', 'Undo');
    await expect(panel('Log')).toContainText('undid the start of Task 1');
    await two.tap('Start at 0: Task 1', 'Task 1', 'This will run late…');
    await two.sheet.getByLabel('Reason').fill('No crane');
    await two.tap('+5 25');
    await expect(one.section('Waiting for others')).toContainText('due by 20, now expected at 25');
    await expect(panel('Hand-offs at risk')).toContainText(/finish at 25. Task 2 of Crew 1 waits/);
    await expect(panel('Log')).toContainText('No crane');
    await expect(panel('Must be told')).toContainText('Start Task 2 at 25');
    // This takes back the new name, which was given before the plan was shared.
    await editor.button('Undo').click();
    await expect(editor.card('Task 5')).toBeVisible();
    await editor.button('Run').click();
    await expect(panel('Must be told')).toContainText('Start Task 2 at 25');
    await expectAccessible(page, '.inspector');
  });

  await test.step('no signal', async () => {
    await two.page.waitForFunction(() => navigator.serviceWorker.controller);
    for (const { page: own } of [one, two]) await own.context().setOffline(true);
    await two.tap('Finish at 25: Task 1');
    await two.page.reload();
    await expect(two.page.getByRole('banner')).toContainText(/No signal.*Last updated.*1 report waiting/);
    await expect(two.section('Done')).toContainText('Not sent yet');
    await expectAccessible(two.page);
    // Over plain http only the browser's cache has the page.
    await one.page.goto('about:blank');
    await one.page.goto(linkOfOne);
    await expect(one.signal).toHaveText('No signal');
    await expect(one.card('Task 2')).toContainText('now expected at 25');

    await editor.expectSaved();
    await page.goto('about:blank');
    for (const { page: own } of [one, two]) await own.context().setOffline(false);
    await expect(two.signal).toHaveText('Live');
    await expect(one.section('Can start')).toContainText('Task 2');
    await page.goto(server.address);
    await panel('Log').getByRole('button', { name: 'Show more' }).click();
    await expect(panel('Log').getByText('Crew 2 finished Task 1 at 25')).toHaveCount(1);
    await expect(editor.field('Now')).toHaveValue('25');
  });

  await test.step('republishing', async () => {
    await editor.button('Publish the changes').click();
    await expect(one.section('Changes')).toContainText(/Start at 25.*was at 20/);
    await expect(statusOf('Crew 1')).toContainText('unseen');
    await expect(panel('Must be told')).toHaveCount(0);
    await expect(panel('Hand-offs at risk')).toHaveCount(0);
    await expect(one.card('Task 5')).toContainText('You chose to start at 50');
    await expect(one.card('Task 2')).toContainText('Changed');
    await expectAccessible(one.page);
    await one.tap('Got it');
    await expect(statusOf('Crew 1')).toContainText('Seen');
    await expect(one.card('Task 2')).not.toContainText('Changed');
  });

  await test.step('a revoked link, and the read-only one', async () => {
    await editor.button('Links…').click();
    await editor.button('Revoke').click();
    await expect(one.page.getByRole('alert')).toContainText('This link no longer works');
    await one.page.goto(viewLink);
    await expect(one.card('Task 1')).toContainText(/Crew 2.*Finished at 25/);
    await expect(one.card('Task 2')).toContainText('Crew 1');
    await expect(one.page.getByRole('listitem').getByRole('button')).toHaveCount(0);
  });
});
