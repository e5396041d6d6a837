import { makeBridges } from '../src/testing/bridges.ts';
import { expectAccessible } from './support/axe.ts';
import { expect, test } from './support/editor.ts';

const groupIn = ({ diagram }, id) => diagram.locator(`.react-flow__node:has([data-group-id="${id}"])`);
const frameIn = ({ diagram }, id) => diagram.locator(`[data-frame-of="${id}"]`);

/** Where a card is once the camera rests. */
async function restingBox(locator) {
  await locator.hover({ trial: true });
  return locator.boundingBox();
}

test('a large plan opens collapsed, and is drilled into by keyboard, by search and in a picture', async ({
  editor,
  page,
}) => {
  await editor.open(makeBridges(1000, { now: 60 }));
  await expect(editor.inspector).toContainText('1,000 tasks');
  await page.keyboard.press('d');
  const section = groupIn(editor, 'S5');
  await expect(section.locator('.group-card')).toContainText(/Section 5200 tasks.*202[78]/);
  await expect(section).toBeInViewport();
  expect((await section.boundingBox()).width).toBeGreaterThan(100);
  await expect(page.getByLabel(/^\d+ links from .* to Section 5$/).first()).toBeAttached();
  await expectAccessible(page, '.diagram');

  await section.focus();
  await page.keyboard.press('Enter');
  await expect(groupIn(editor, 'B21')).toContainText('40 tasks');
  await expect(section).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(groupIn(editor, 'B21')).toHaveCount(0);

  await page.keyboard.press('/');
  await page.keyboard.type('Open the road');
  await page.getByRole('option', { name: /Open the road/ }).click();
  await expect(editor.card('Open the road')).toBeInViewport();
  await expect(editor.card('Inspection')).toContainText('Bridge 25');
  await page.keyboard.press('.');
  await expect(groupIn(editor, 'B25.3')).toContainText('7 tasks');
  await expect(editor.card('Open the road')).toHaveCount(0);
  await expect(editor.button('Undo')).toBeDisabled();

  await editor.button('Export').click();
  const { text } = await editor.downloadBy(page.getByRole('menuitem', { name: /Diagram.*SVG/ }));
  expect(text).toContain('>7 tasks<');
  expect(text).not.toContain('>Open the road<');
});

test('frames follow their cards, and collapsing leaves positions and undo alone', async ({
  editor,
  page,
}) => {
  const card = (name, group, x, y) => ({ id: name, duration: 2, group, position: { x, y } });
  await editor.open({
    format: 'leeway-plan',
    version: 1,
    crews: [],
    groups: [{ id: 'Base' }, { id: 'Shell' }],
    tasks: [
      card('Dig', 'Base', 0, 0),
      card('Pour', 'Base', 220, 0),
      card('Walls', 'Shell', 480, 0),
      card('Roof', 'Shell', 700, 0),
    ],
    links: [
      { from: 'Dig', to: 'Pour' },
      { from: 'Pour', to: 'Walls' },
      { from: 'Dig', to: 'Walls' },
      { from: 'Walls', to: 'Roof' },
    ],
  });
  const [walls, roof] = [editor.card('Walls'), editor.card('Roof')];
  const drop = async () => Math.round((await restingBox(roof)).y - (await restingBox(walls)).y);
  const reach = async () => Math.round((await restingBox(roof)).x - (await restingBox(editor.card('Dig'))).x);

  await editor.button('Collapse Base').click();
  await expect(page.getByLabel('2 links from Base to Walls')).toBeAttached();
  const { x, y } = await restingBox(roof);
  await editor.drag({ x: x + 60, y: y + 30 }, { x: x + 60, y: y + 150 });
  await expect.poll(drop).toBeGreaterThan(90);
  const [dropped, frame] = [await restingBox(roof), await frameIn(editor, 'Shell').boundingBox()];
  expect(dropped.y + dropped.height).toBeLessThan(frame.y + frame.height);

  await groupIn(editor, 'Base').dblclick();
  await expect.poll(reach).toBe(700);
  await page.keyboard.press('Control+z');
  await expect.poll(drop).toBe(0);
  await expect(editor.button('Undo')).toBeDisabled();

  const head = await restingBox(groupIn(editor, 'Shell'));
  await editor.drag({ x: head.x + 60, y: head.y + 15 }, { x: head.x + 140, y: head.y + 15 });
  await expect.poll(reach).toBeGreaterThan(750);
  expect((await walls.boundingBox()).x).toBeCloseTo((await roof.boundingBox()).x - 220, 0);

  const base = await frameIn(editor, 'Base').boundingBox();
  await page.mouse.dblclick(base.x + 100, base.y + base.height - 5);
  await editor.describeNewTask('Drain', 1);
  await expect(groupIn(editor, 'Base')).toContainText('3 tasks');
  await expectAccessible(page, '.diagram');
});
