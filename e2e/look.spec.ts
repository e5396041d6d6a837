import { expectAccessible } from './support/axe.ts';
import { expect, test } from './support/editor.ts';

test.use({ reducedMotion: 'reduce' });

test('no view has a serious accessibility violation, in either theme', async ({ editor, page }) => {
  await editor.button('Both').click();
  await editor.row('Task 2').click();
  await page.getByRole('grid').waitFor();
  await expectAccessible(page);
  for (const panel of [
    editor.button(/^Plan menu/),
    page.getByRole('grid'),
    page.locator('.react-flow__node.selected'),
    editor.inspector.locator(':focus'),
    editor.row('Task 2'),
  ]) {
    await page.keyboard.press('F6');
    await expect(panel).toBeFocused();
  }
  await editor.button('Diagram').click();
  await page.keyboard.press('Escape');
  await editor.set('Deadline', '79');
  await page.getByRole('alert').waitFor();
  await expectAccessible(page);
  await editor.button('Undo').click();
  for (const [view, part] of [
    ['Compare', '.mini-gantt'],
    ['Crews', '.gantt .bar-handoff'],
    ['Run', '.inspector .button.primary'],
  ]) {
    await editor.button(view).click();
    await page.locator(part).first().waitFor();
    await expectAccessible(page);
  }
  await editor.button('Plan').click();
  await editor.button('Add dates…').click();
  await page.getByRole('dialog').waitFor();
  await expectAccessible(page);
});

test('theme and panel sizes are kept, and a phone reads the windows', async ({ editor, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  const overflows = () => page.evaluate('document.documentElement.scrollWidth > innerWidth');
  await editor.button('Switch between light and dark').click();
  const divider = await editor.centre(page.getByRole('separator', { name: 'Resize the inspector' }));
  await editor.drag(divider, { x: 880, y: divider.y });
  const height = (await editor.windows.boundingBox()).height;
  await page.getByRole('separator', { name: 'Resize the Gantt' }).press('ArrowUp');
  await page.reload();
  await editor.expectTotal(155);
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  expect((await editor.inspector.boundingBox()).width).toBe(400);
  expect((await editor.windows.boundingBox()).height).toBeGreaterThan(height + 15);
  expect(await overflows()).toBe(false);

  await editor.button('Switch between light and dark').click();
  await page.setViewportSize({ width: 375, height: 740 });
  await editor.row('Task 5').click();
  await expect(editor.windows).toContainText('Task 5. Start any time from 40 to 60. Done by 90.');
  expect(await overflows()).toBe(false);
  await expectAccessible(page);
  await editor.button('Details').click();
  await expect(editor.field('Duration')).toHaveValue('30');
});
