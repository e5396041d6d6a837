import { leeway } from '../src/testing/command.ts';
import { smallPlan } from '../src/testing/small-plan.ts';
import { expectAccessible } from './support/axe.ts';
import { expect, test } from './support/editor.ts';
import { Sheet } from './support/sheet.ts';

// 1 March 2027 is a Monday.
const SLAB = {
  ...smallPlan(
    {
      pour: { name: 'Pour', duration: 3 },
      fit: { name: 'Fit', duration: 3 },
      sweep: { name: 'Sweep', duration: 1 },
    },
    ['pour fit'],
    { unit: 'day', calendar: { start: '2027-03-01' }, deadline: 10 },
  ),
  crews: [{ id: 'fitters', name: 'Fitters' }],
};
SLAB.tasks[1].crew = 'fitters';

async function addCalendar(editor, name, preset) {
  await editor.button('Add calendar').click();
  await editor.page.getByRole('dialog').getByLabel('Name').fill(name);
  await editor.button(preset).click();
  await editor.button('Save').click();
}

test('a crew gets a six-day week, and a due date is dragged to its Saturday', async ({ editor, page }) => {
  await editor.open(SLAB);
  await addCalendar(editor, 'Long week', 'Six days');
  await page.getByRole('region', { name: 'Calendars' }).getByLabel('Fitters').selectOption('Long week');
  await expect(editor.inspector).toContainText('The shortest finish is 6 Mar 2027 17:00.');
  await expect(page.locator('.gantt .chart-off')).toBeVisible();
  await expect(editor.windows).toContainText('not proved optimal');
  await expectAccessible(page);

  await editor.row('Sweep').click();
  await editor.row('Fit').click();
  const grip = await editor.centre(editor.row('Fit').locator('[data-grip="due"]'));
  const start = await editor.centre(editor.row('Fit').locator('[data-grip="release"]'));
  // Its thin line is eight of the crew's days long, and Saturday ends after the third.
  await editor.drag(grip, { x: start.x + ((grip.x - start.x) * 3) / 8, y: grip.y });
  await expect(editor.field('Due')).toHaveValue('6 Mar 2027');
  const { json } = await editor.download('Save plan');
  expect(json.tasks[1]).toMatchObject({ due: 5, exactDates: { due: '2027-03-06T17:00' } });
});

test('a night shift and elapsed time are typed in the inspector and the table', async ({ editor, page }) => {
  await editor.open(SLAB);
  await addCalendar(editor, 'Night shift', 'Nights');
  await editor.row('Pour').click();
  await editor.set('Duration', '48eh');
  await expect(editor.card('Pour')).toContainText('2 ed');

  const sheet = new Sheet(page);
  await sheet.show();
  await sheet.click(2, 'Predecessors');
  await sheet.type('1FS+1ed\n');
  await sheet.click(2, 'Calendar');
  await sheet.type('Nig\n');
  await expect(await sheet.cell(2, 'Predecessors')).toHaveText('1FS+1ed');
  await expect(await sheet.cell(2, 'Calendar')).toHaveText('Night shift');
  // The pour ends on Wednesday at midnight and the lag a day later, in the middle of a night shift.
  await editor.row('Fit').hover();
  await expect(page.getByRole('tooltip')).toContainText('could start from 4 Mar 2027 00:00');
});

test('a late plan keeps its other windows, here and on the command line', async ({ editor, page }) => {
  await editor.open(SLAB);
  await expect(editor.row('Fit')).toBeVisible();
  await editor.set('Deadline', '4 Mar');
  await expect(page.getByRole('alert')).toContainText(
    'The plan is 2 d late. Pour → Fit needs until 8 Mar 2027',
  );
  await editor.expectTotal('3 d');
  const { text } = await editor.download('Save plan');
  expect(JSON.parse(leeway(['solve', '-', '--json'], text).stdout).flexibility).toBe(3);
  await editor.row('Fit').click();
  await expect(editor.inspector).toContainText(/Total float: [-−]2 d/);
  await editor.button('Move the deadline to 8 Mar 2027').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('progress recorded in the Plan view moves what follows, and cannot be dragged', async ({
  editor,
  page,
}) => {
  await editor.open(SLAB);
  await editor.row('Pour').click();
  await editor.inspector.getByText('Progress', { exact: true }).click();
  await editor.set('Started at', '2 Mar');
  await editor.set('Remaining', '6');
  await expect(editor.row('Fit')).toContainText('10 Mar');
  await editor.row('Pour').hover();
  await expect(editor.row('Pour').locator('[data-grip]')).toHaveCount(0);
  await editor.row('Pour').press('Escape');
  await editor.set('Data date', '3 Mar');
  await expect(page.getByRole('alert')).toContainText('The plan is 1 d late.');
});
