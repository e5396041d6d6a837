import { hours, march, msProject } from '../src/testing/project-files.ts';
import { expectAccessible } from './support/axe.ts';
import { expect, test } from './support/editor.ts';

const job = (UID, Name, days, after) => ({
  UID,
  Name,
  OutlineLevel: 2,
  Duration: hours(8 * days),
  PredecessorLink: after && { PredecessorUID: after, Type: 1 },
});
const [GROUND, SHELL] = [
  { UID: 1, Name: 'Ground', Summary: 1 },
  { UID: 2, Name: 'Shell', Summary: 1 },
];
const [DIG, DRAINS, WALLS, ROOF] = [
  job(3, 'Dig', 2),
  job(4, 'Drains', 1, 3),
  job(5, 'Walls', 4, 3),
  job(6, 'Roof', 3, 5),
];
const WEEK_1 = msProject([GROUND, DIG, DRAINS, SHELL, WALLS, ROOF]);
// Digging takes a day longer, a new row renumbers all below it, and Walls has another name and duration.
const WEEK_2 = msProject(
  [
    GROUND,
    { ...DIG, Duration: hours(24), ActualStart: march(1), RemainingDuration: hours(16) },
    job(7, 'Backfill', 1, 4),
    DRAINS,
    SHELL,
    job(5, 'Brickwork', 5, 3),
    ROOF,
  ],
  { StatusDate: march(1, '17:00') },
);

test('the planner imports, assigns crews, publishes, and takes next week’s file', async ({
  editor,
  page,
}) => {
  await editor.open(WEEK_1, 'week1.xml');
  await editor.button('Import').click();
  await editor.button('Make crews…').first().click();
  await editor.button('Make crews').click();
  await editor.card('Walls').click();
  await editor.set('Duration', '3');
  await page.keyboard.press('Escape');
  await editor.button('Run').click();
  await editor.button('Publish the windows').click();

  const chooser = page.waitForEvent('filechooser');
  await editor.chooseFromPlanMenu('Update from a newer file…');
  await (await chooser).setFiles({ name: 'week2.xml', mimeType: 'text/xml', buffer: Buffer.from(WEEK_2) });
  const dialog = page.getByRole('dialog', { name: 'Update from week2.xml' });
  const list = (name) => dialog.getByRole('group', { name }).getByRole('listitem');
  await expect(dialog.getByRole('status')).toContainText(
    'from 10 Mar 2027 to 15 Mar 2027, which is 3 d later',
  );
  await expect(list('no longer hold')).toHaveText([
    /^GroundDrains/,
    /^ShellWalls.*3 Mar → 4 Mar/,
    /Roof.*8 Mar → 11 Mar/,
  ]);
  await expect(list('Tasks added')).toHaveText([/Backfill.*1 d, Ground/]);
  await expect(list('Tasks renamed')).toHaveText([/Brickwork.*was Walls/]);
  await expect(list('Progress')).toHaveText([/Dig.*not started → started 1 Mar 2027, 2 d left/]);
  await expect(list('Links added')).toHaveText([/Drains → Backfill/]);
  await dialog.getByRole('radio', { name: 'Leeway: 3 d' }).check();
  await expect(dialog.getByRole('status')).toContainText('to 11 Mar 2027, which is 1 d later');
  await expectAccessible(page, '.dialog');

  await editor.button('Update the plan').click();
  await expect(editor.card('Brickwork')).toContainText('Shell');
  await expect(editor.card('Backfill')).toContainText('Ground');
  await editor.chooseFromPlanMenu('Earlier versions…');
  await page
    .getByRole('listitem')
    .filter({ hasText: 'Before an update' })
    .getByRole('button', { name: 'Compare' })
    .click();
  await expect(page.getByRole('group', { name: 'Tasks added' })).toContainText('Backfill');
  await editor.button('Done').click();
  await editor.button('Close').click();

  await editor.button('Undo').click();
  await expect(editor.card('Walls')).toContainText('Shell');
  await expect(editor.card('Backfill')).toHaveCount(0);
});
