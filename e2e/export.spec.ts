import { readFile } from 'node:fs/promises';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import readXlsxFile from 'read-excel-file/node';
import { readPlan } from '../src/formats/read-plan.ts';
import { depotPlan, eventsOf, textsOf } from '../src/testing/exports.ts';
import { makePlan } from '../src/testing/make-plan.ts';
import { countPixels } from './other-browsers/in-page.ts';
import { expectAccessible } from './support/axe.ts';
import { expect, test } from './support/editor.ts';

async function choose(editor, ...items) {
  await editor.button('Export').click();
  for (const name of items) await editor.page.getByRole('menuitem', { name, exact: true }).click();
}

async function download(editor, ...items) {
  const [file] = await Promise.all([editor.page.waitForEvent('download'), choose(editor, ...items)]);
  const bytes = await readFile(await file.path());
  return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
}

test('a planner hands a dated plan out in every format', async ({ editor, page }) => {
  await choose(editor, 'Crew calendars as iCalendar');
  await expect(page.getByText('This plan has no dates to put in a calendar')).toBeVisible();

  const plan = depotPlan();
  plan.tasks[0].name = '=1+1 <script>';
  await editor.open(plan);
  await editor.expectTotal('17.5 h');
  await editor.button('Export').click();
  await expect(page.getByRole('menuitem', { name: 'One crew’s calendar' })).toBeVisible();
  await expectAccessible(page, '.menu');
  await page.keyboard.press('Escape');

  const csv = await download(editor, 'Schedule as CSV with semicolons');
  expect(Papa.parse(csv.text, { header: true, delimiter: ';' }).data.slice(0, 2)).toMatchObject([
    { Task: "'=1+1 <script>", 'Start by': '2027-03-01 10:00' },
    { Crew: 'Électriciens', 'Duration (h)': '2,5' },
  ]);
  const workbook = await download(editor, 'Schedule as Excel workbook');
  expect(workbook.name).toBe('depot.schedule.xlsx');
  const { data } = (await readXlsxFile(workbook.bytes)).find(({ sheet }) => sheet === 'Mechanics');
  expect(data[1]).toEqual(expect.arrayContaining(['=1+1 <script>', expect.any(Date)]));

  const calendars = unzipSync((await download(editor, 'Crew calendars as iCalendar')).bytes);
  const own = await download(editor, 'One crew’s calendar', 'Mechanics');
  expect(eventsOf(own.text)).toMatchObject([
    { SUMMARY: '=1+1 <script>', UID: eventsOf(strFromU8(calendars['mechanics.ics']))[0].UID },
  ]);

  const diagram = await download(editor, 'Diagram as SVG');
  expect(textsOf(diagram.text)).toContain('=1+1 <script>');
  expect(diagram.text).toMatch(/@font-face.*base64/);
  // The mechanics' bar takes a sixth of the axis.
  const png = (await download(editor, 'Gantt as PNG')).bytes.toString('base64');
  expect(await page.evaluate(`(${countPixels})('${png}', 0x0072b2)`)).toBeGreaterThan(5000);

  const { json: saved } = await editor.download('Save plan');
  for (const item of ['Plan as CSV', 'Plan as MS Project XML', 'Windows as MS Project XML'])
    expect(readPlan((await download(editor, item)).bytes).plan).toEqual(saved);
});

test('printing has the axis and the crew on every page, and old windows never leave the editor', async ({
  editor,
  page,
}) => {
  await editor.open({ ...makePlan('project', 100, 1, 2), deadline: 1000 });
  await expect(page.getByRole('button', { name: 'Plan menu: project 100' })).toBeVisible();
  await expect(editor.total).not.toHaveText('155');
  const printedPages = () =>
    page.evaluate(() => [...window.printed.children].map(({ innerHTML }) => innerHTML));

  await page.evaluate(() => (window.print = () => (window.isAsked = true)));
  await page.keyboard.press('ControlOrMeta+P');
  await page.waitForFunction(() => window.isAsked);
  // This runs after the editor's own listener, which has put the pages in place.
  await page.evaluate(() =>
    addEventListener(
      'beforeprint',
      () => (window.printed = document.querySelector('#printed').cloneNode(true)),
    ),
  );
  for (const format of ['A4', 'Letter']) {
    const pdf = (await page.pdf({ format })).toString('latin1');
    const pages = (await printedPages()).map(textsOf);
    expect(pages).toHaveLength(4);
    expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(4);
    for (const texts of pages)
      expect(texts).toEqual(expect.arrayContaining(['200', '800', expect.stringMatching(/^Crew \d$/)]));
  }
  await expect(page.locator('#printed')).toHaveCount(0);

  await editor.set('Capacity of Crew 1', '0');
  await expect(editor.windows).toContainText('This plan cannot be met.');
  await page.keyboard.press('ControlOrMeta+P');
  await expect(page.getByText('The plan has no schedule.')).toBeVisible();
  await page.pdf();
  expect(await page.evaluate(() => window.printed.textContent)).toMatch(/cannot be printed/);
  const diagram = await download(editor, 'Diagram as SVG');
  expect(textsOf(diagram.text)[1]).toMatch(/No schedule/);
  await expect(page.getByText('The cards show no windows.')).toBeVisible();
  await editor.button('Export').click();
  await expect(page.getByRole('menuitem', { name: 'Schedule as Excel workbook' })).toBeDisabled();
});
