// Renews the pictures in docs from the built app.
import { importRecord } from '../../src/plan/update/digests.ts';
import { makeBridges } from '../../src/testing/bridges.ts';
import { ROOT, serve } from '../../src/testing/command.ts';
import { launchChromium } from './chromium.ts';
import { Editor } from './editor.ts';

const TABLE = `Revisie draaistel 2027

Nr;Taak;Duur;Voorgangers;Ploeg;Opmerking
1;Binnenkomst en inspectie;4 uur;;Test;
2;Wagenbak lichten;3,5 uur;1;Monteurs;Kraan nodig
3;Draaistel demonteren;2 dagen;2;Monteurs;
4;Motoren reviseren;3 dagen;3;Elektro;
5;Wielen afdraaien;1,5 dag;"3SS+1d";Monteurs;Extern
6;Draaistel opbouwen;2 dagen;"4;5";Monteurs;
7;Proefrit;6 uur;6;Test;
`;

const { address, stop } = await serve();
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
  const editor = new Editor(page);
  async function picture(name, subject = page) {
    await page.mouse.move(0, 0);
    await page.waitForTimeout(1500);
    await editor.total
      .and(page.locator('[aria-busy="false"]'))
      .or(page.getByRole('dialog'))
      .first()
      .waitFor();
    await subject.screenshot({ path: `${ROOT}docs/pictures/${name}.png`, animations: 'disabled' });
  }

  await page.goto(address);
  await editor.button('Dismiss').click();
  await editor.chooseFromPlanMenu('Train overhaul');
  await editor.card('Drain tanks and air').waitFor();
  await page.getByRole('switch', { name: 'Share out what is left' }).click();
  await editor.chooseMode('Equal per task');
  await picture('editor');

  await page.emulateMedia({ colorScheme: 'dark' });
  await editor.button('Table').click();
  await editor.set('Capacity of Electricians', '1');
  await page.getByRole('figure', { name: 'Load of Electricians' }).waitFor();
  await page.waitForTimeout(3000);
  await picture('table');

  await page.emulateMedia({ colorScheme: 'light' });
  await editor.open({
    ...makeBridges(1000, { now: 60 }),
    step: 1,
    enough: 5,
    settings: { mode: 'etf', leximin: true },
  });
  await editor.button('By crew').waitFor();
  await picture('large-plan');

  for (const item of ['Only the next 3 weeks', 'Only a crew…']) {
    await editor.button('Filter tasks').click();
    await page.getByRole('menu').getByText(item).click();
  }
  await page.getByRole('option', { name: 'Concrete' }).click();
  await editor.button('By crew').click();
  await picture('look-ahead');

  const bridges = (week) => {
    const plan = makeBridges(80, { now: 20 + 5 * week });
    for (const task of plan.tasks.filter(({ name }) => name === 'Stem, pier 2')) task.duration += 3 * week;
    return { ...plan, deadline: 130, step: 1 };
  };
  const week1 = bridges(0);
  await editor.open({
    ...week1,
    importedFrom: importRecord(week1),
    settings: { mode: 'etf', leximin: true },
  });
  await page.getByRole('button', { name: /^Plan menu.*, 2 bridges/ }).waitFor();
  await editor.button('Run').click();
  await editor.button('Publish the windows').click();
  const chooser = page.waitForEvent('filechooser');
  await editor.chooseFromPlanMenu('Update from a newer file…');
  await (
    await chooser
  ).setFiles({
    name: 'week-2.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify(bridges(1))),
  });
  await page.getByRole('region', { name: 'Changes' }).waitFor();
  await picture('update', page.getByRole('dialog'));
  await editor.button('Cancel').click();

  await editor.open(TABLE, 'revisie.csv');
  await picture('import', page.getByRole('dialog'));
} finally {
  await browser.close();
  stop();
}
