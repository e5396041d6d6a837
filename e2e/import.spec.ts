import { readFile, writeFile } from 'node:fs/promises';
import { serve } from '../src/testing/command.ts';
import { workbook } from '../src/testing/tables.ts';
import { expectAccessible } from './support/axe.ts';
import { expect, test } from './support/editor.ts';
import { pasteText } from './support/sheet.ts';

// Windows-1252, with a title, an empty row, decimal commas, two durations, and dates that could be either way round.
const MESSY = [
  'Revision Drehgestell;;;;;;',
  'Stand: März;;;;;;',
  '',
  'Nr.;Vorgang;Dauer;Neu geschätzt;Vorgänger;Zunft;Anfang',
  '1;Wagen anheben;offen;1,5;;Mechanik;01/03/2027',
  ';;;;;;',
  '2;Räder prüfen;2;2;1;Prüfung;',
  '3;=1+1;3;4 Std.;"1AA+1 Tag";Mechanik;',
  '4;Übergabe;0;0;"2;3";;',
].join('\r\n');

async function pick(editor, name, buffer) {
  const chooser = editor.page.waitForEvent('filechooser');
  await editor.button('Open').click();
  await (await chooser).setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(buffer) });
  return editor.page.getByRole('dialog', { name: `Import ${name}` });
}

async function exported(editor, item) {
  const started = editor.page.waitForEvent('download');
  await editor.button('Export').click();
  await editor.page.getByRole('menuitem', { name: item }).click();
  return readFile(await (await started).path());
}

test('a messy CSV is corrected in the preview, reported on, exported, and imported again', async ({
  editor,
  page,
}) => {
  const preview = await pick(editor, 'revision.csv', Buffer.from(MESSY, 'latin1'));
  await expect(preview.getByLabel('Separator')).toHaveValue('semicolon');
  await expect(preview.getByLabel('Header row')).toHaveValue('4');
  await expect(preview.getByLabel('Column E (Vorgänger)')).toHaveValue('predecessors');
  await expect(preview.getByRole('alert')).toContainText('could be 1 Mar 2027 or 3 Jan 2027');
  await expect(editor.button('Import')).toBeDisabled();

  await preview.getByRole('button', { name: '1 Mar 2027' }).click();
  await expect(preview.getByLabel('Date order')).toHaveValue('dmy');
  await expect(preview.getByRole('alert')).toHaveText(
    /^Row 5, column C \(Dauer\): "offen" is not a duration/,
  );
  await preview.getByLabel('Column D (Neu geschätzt)').selectOption('duration');
  await expect(preview.getByLabel('Column C (Dauer)')).toHaveValue('ignore');
  await preview.getByLabel('Column F (Zunft)').selectOption('crew');
  await preview.getByLabel('Durations in').selectOption('day');
  await expect(preview.getByRole('status')).toHaveText('4 tasks, 4 links, 2 crews');
  await expectAccessible(page, '.dialog');
  await editor.button('Import').click();
  await expect(editor.card('Räder prüfen')).toBeVisible();

  await editor.button('Import report').click();
  const report = page.getByRole('dialog', { name: 'Import report' });
  await expect(report).toContainText('ignored: C (Dauer)');
  await expect(report).toContainText('Windows-1252');
  await expectAccessible(page, '.dialog');
  await page.keyboard.press('Escape');

  const { json: plan } = await editor.download('Save plan');
  expect(plan).toMatchObject({
    name: 'revision',
    unit: 'day',
    calendar: { start: '2027-03-01' },
    tasks: [
      { name: 'Wagen anheben', duration: 1.5, crew: 'Mechanik' },
      { name: 'Räder prüfen', duration: 2, crew: 'Prüfung' },
      { name: '=1+1', duration: 0.5, crew: 'Mechanik' },
      { name: 'Übergabe', duration: 0 },
    ],
    links: [{ to: '2' }, { to: '3', type: 'SS', lag: 1 }, { from: '2' }, { from: '3' }],
  });

  const csv = await exported(editor, /^Plan as CSV$/);
  expect(String(csv)).toContain("3,'=1+1,0.5,Mechanik,1SS+1d");
  await pick(editor, 'again.csv', csv);
  await expect(editor.button('Import')).toBeFocused();
  await page.keyboard.press('Enter');
  await editor.chooseFromPlanMenu('Import report');
  await expect(report).toContainText('Nothing was approximated or left out.');
  await page.keyboard.press('Escape');
  expect((await editor.download('Save plan')).json).toEqual(plan);
});

test('a wrong or cancelled file leaves the plan alone, and pasted cells open with a long report', async ({
  editor,
  page,
}) => {
  const sheets = {
    Old: [
      ['Task', 'Days'],
      ['a', 1],
    ],
    New: [
      ['Task', 'Days'],
      ['a', 1],
      ['b', 2],
    ],
  };
  await pick(editor, 'cut.xlsx', workbook(sheets).subarray(0, 900));
  await expect(page.getByRole('alert')).toContainText('damaged or was cut short');
  const preview = await pick(editor, 'two.xlsx', workbook(sheets));
  await preview.getByLabel('Sheet').selectOption('New');
  await expect(preview.getByRole('status')).toHaveText('2 tasks, 0 links');
  await editor.button('Cancel').click();
  await editor.expectTotal(155);

  const rows = Array.from(
    { length: 300 },
    (_, at) => `${at + 1}\tStep ${at + 1}\t${at % 2 ? '' : '2d'}\t${at || ''}`,
  );
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await pasteText(page, ['ID\tTask\tDuration\tAfter', ...rows].join('\n'));
  await editor.button('Import').click();
  await editor.button('Import report').click();
  const report = page.getByRole('dialog', { name: 'Import report' });
  await report.getByText('It has no duration, so it became a milestone.').click();
  await expect(report.getByRole('button', { name: 'Show more (50 left)' })).toBeAttached();
  await report.getByRole('searchbox').fill('step 298');
  await expect(report.getByRole('listitem')).toHaveText([/^Row 299, task "Step 298": it has no duration/]);
});

test('the preview asks one question, shows the plan, and remembers the answer for the next file', async ({
  editor,
  page,
}) => {
  const table = (...rows) => ['Task,Ours,Theirs,After', ...rows, ''].join('\n');
  const preview = await pick(editor, 'march.csv', table('Dig,3,4,', 'Pour,2,7,Dig'));
  await expect(preview.getByRole('alert')).toContainText('Which column holds the duration?');
  await expect(editor.button('Import')).toBeDisabled();
  await expectAccessible(page, '.dialog');
  await preview.getByRole('button', { name: 'Column C (Theirs)' }).press('Enter');
  const rows = page.getByRole('region', { name: 'The plan that results' }).getByRole('row');
  await expect(rows).toHaveText([/Duration/, 'Dig4', 'Pour7Dig']);
  await expect(editor.button('Import')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(editor.card('Pour')).toBeVisible();

  const next = await pick(editor, 'april.csv', table('Lift,1,5,', 'Fix,8,6,Lift'));
  await expect(next).toContainText('as you corrected the last one');
  await expect(rows).toHaveText([/Duration/, 'Lift5', 'Fix6Lift']);
  await expectAccessible(page, '.dialog');
  await editor.button('Guess afresh').click();
  await expect(next.getByRole('button', { name: 'Column B (Ours)' })).toBeFocused();
});

test('leeway open reads its file as its flags say', async ({ editor, page }, info) => {
  const file = info.outputPath('steps.csv');
  await writeFile(file, 'Task,Duration,Real\nLift,1,7\n');
  const { address, stop } = await serve([file, '--column', 'duration=Real']);
  try {
    await page.goto(address);
    await editor.card('Lift').click();
    await expect(editor.field('Duration')).toHaveValue('7');
  } finally {
    stop();
  }
});
