// WebKit runs a worker's entry file a second time when a lazy chunk imports it, and lets a page write to
// the clipboard only during a click. The Crews view meets both.
import { button, card, CARDS, expect, field, INSPECTOR, test } from './planner.ts';

const ALERT = '//*[@role="alert"]';

test('Crews says how late a plan is, and gives the crews windows once it is on time', async ({ planner }) => {
  await planner.click(card('Task 5'));
  await planner.set('Duration', '95');
  // The chain through Task 5 takes 50 more, and the deadline is 100.
  await planner.expectText(ALERT, 'is 45 late.');
  await planner.click(button('Crews'));
  // The old message stays in view, so only a new figure shows that this view has had its answer.
  await planner.click(card('Task 5'));
  await planner.set('Duration', '96');
  await planner.expectText(ALERT, 'is 46 late.');
  await planner.set('Duration', '30');
  await planner.expectTotal(155);
});

test('Crews splits a plan with a capacity', async ({ planner }) => {
  await planner.set('Deadline', '120');
  await planner.set('Capacity of Crew 1', '2');
  await planner.expectTexts(field('Capacity of Crew 1'), ['2']);
  await planner.click(button('Crews'));
  await planner.expectText(INSPECTOR, 'Crew 2 finishes Task 1 by');
  await planner.expectCount('//*[@aria-label="Total flexibility"][@aria-busy="false"]', 1);
});

test("a crew's link is copied, and opens that crew's plan", async ({ planner }) => {
  await planner.click(button('Crews'));
  await planner.click(button('Copy the link for Crew 1'));
  // The notice comes after the attempt to copy, whether that worked or not.
  await planner.expectText('//*[@role="status"]', 'link for Crew 1');

  await planner.click(button('Find a task or command'));
  const search = '//*[@role="dialog"]//input';
  await planner.click(search);
  await planner.driver.press('Control', 'v');
  const [link] = await planner.expectTexts(search, [
    expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+\/#plan=/),
  ]);
  await planner.driver.press('Escape');
  await planner.visit(link);
  await planner.expectCount(CARDS, 4);
});
