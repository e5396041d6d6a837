import { smallPlan } from '../src/testing/small-plan.ts';
import { expect, test } from './support/editor.ts';

test('the inspector refuses a lag that closes a loop, as the table does', async ({ editor, page }) => {
  await editor.open(smallPlan({ a: 1, b: 3, c: 1 }, ['a b', 'b c', ['a c', { maxLag: 5 }]], { deadline: 7 }));
  await editor.expectTotal(2);
  await editor.clickLink('a', 'b');
  await editor.set('Lag', '3');
  await expect(page.getByRole('alert')).toContainText('That would close the loop a → b → c → a');
  await expect(editor.field('Lag')).toHaveValue('');
  await expect(editor.button('Undo')).toBeDisabled();
});

test('a later start of the calendar names the dates that it passes, before and after', async ({
  editor,
  page,
}) => {
  const dated = { unit: 'day', calendar: { start: '2027-03-01' }, deadline: 10 };
  await editor.open(smallPlan({ a: { duration: 2, due: 6 } }, [], dated));
  await editor.expectTotal('4 d');
  const moveStart = async () => {
    await editor.inspector.getByTitle('Working calendar').click();
    await page.getByRole('dialog').getByLabel('Start', { exact: true }).fill('7 Jun 2027');
    await expect(page.getByRole('alert')).toContainText('after the deadline and 1 due date');
    await expect(page.getByRole('alert')).toBeInViewport({ ratio: 1 });
  };
  await moveStart();
  await editor.button('Save anyway').click();
  await expect(page.getByText('The plan now starts after the deadline and 1 due date')).toBeVisible();
  await editor.button('Undo that').click();

  await moveStart();
  await editor.button('Move the whole plan instead').click();
  await editor.button('Save').click();
  await expect(editor.field('Deadline')).toHaveValue(/18 Jun 2027/);
  await editor.expectTotal('4 d');
});

test('right-to-left names leave a chain in its order', async ({ editor, page }) => {
  const names = ['חפירה', 'יציקה', 'גג'];
  const [a, b, c] = names.map((name) => ({ name, duration: 2 }));
  await editor.open(smallPlan({ a, b, c }, ['a b', 'b c'], { deadline: 3 }));
  await expect(page.getByRole('alert')).toContainText('The plan is 3 late.');
  const lefts = await page.getByRole('alert').evaluate((alert, names) => {
    const walker = document.createTreeWalker(alert, NodeFilter.SHOW_TEXT);
    while (!walker.currentNode.nodeValue?.includes('→')) walker.nextNode();
    return names.map((name) => {
      const [range, text] = [new Range(), walker.currentNode];
      range.setStart(text, text.data.indexOf(name));
      range.setEnd(text, text.data.indexOf(name) + name.length);
      return range.getBoundingClientRect().left;
    });
  }, names);
  expect(lefts).toEqual(lefts.toSorted((x, y) => x - y));
});
