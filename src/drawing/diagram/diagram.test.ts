import { describe, expect, test } from 'vitest';
import { emptyPlan } from '../../plan/plan.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { boxAround } from '../layout/placing.ts';
import { inPort, limitsText, outPort, windowText } from './card.ts';
import { cardsIn, linksWhere, packCorners, placeLinks } from './find.ts';
import { placeLabel } from './link-label.ts';
import { linkRouter, linkShape, PLAIN_ROUTE } from './links.ts';

const at = (x, y) => ({ x, y });

describe('a link', () => {
  const between = (from, to, route = PLAIN_ROUTE) => linkShape(outPort(from), inPort(to), route);

  test('runs from the middle of one card’s right edge to an arrowhead on the next card’s left', () => {
    expect(between(at(0, 0), at(283, 100))).toMatchObject({
      path: 'M176,34 H176 C226,34 226,134 276,134 H276',
      arrow: 'M283,134l-7,-4v8z',
      label: at(226, 84),
      box: { x: 176, y: 26, width: 107, height: 116 },
    });
  });

  test('that runs backward swings out past both its ends', () => {
    expect(between(at(300, 0), at(7, 200))).toMatchObject({
      path: 'M476,34 C506,34 506,134 476,134 H0 C-30,134 -30,234 0,234',
      box: { x: -25, width: 533 },
    });
  });

  test('bows out when another already joins the same two tasks', () => {
    const route = linkRouter([]);
    const [from, to] = [at(0, 0), at(283, 0)];
    const heights = ['b', 'b', 'c', 'b'].map(
      (id) => between(from, to, route({ from: 'a', to: id }, from, to)).label.y,
    );
    expect(heights).toEqual([34, 53.5, 34, 14.5]);
  });

  test.each([
    ['even', []],
    ['early', [at(220, 0)]],
    ['late', [at(660, 168)]],
  ])('bends %s to pass the cards %j', (bend, cards) => {
    expect(linkRouter(cards)({ from: 'a', to: 'b' }, at(0, 0), at(880, 168)).bend).toBe(bend);
  });
});

describe('a label', () => {
  const labelOf = (text, ...cards) =>
    placeLabel(text, linkShape(outPort(cards[0]), inPort(cards.at(-1)), PLAIN_ROUTE), packCorners(cards));

  test('is one line where there is room', () => {
    expect(labelOf('by 17 Oct 16:00', at(0, 0), at(440, 0)).lines).toMatchObject([
      { text: 'by 17 Oct 16:00', y: 34 },
    ]);
  });

  test.each([
    ['SS+145', ['SS', '+145']],
    ['by 17 Oct 16:00', ['by 17 ', 'Oct ', '16:00']],
    ['FS−2.5, max 8', ['FS', '−2.5, ', 'max 8']],
  ])('%s keeps to the gap between two columns', (text, lines) => {
    for (const cards of [
      [at(0, 0), at(220, 0)],
      [at(0, 0), at(220, 0), at(440, 0)],
    ]) {
      const label = labelOf(text, ...cards);
      expect(label.lines.map((line) => line.text)).toEqual(lines);
      expect(cardsIn(packCorners(cards), label.box)).toEqual([]);
    }
  });
});

describe('a card', () => {
  const plain = clockOf(smallPlan({}, []));

  test.each([
    ['Start 20–35', 5, [20, 35], undefined],
    ['Start at 20', 5, [20, 20], undefined],
    ['By 20', 0, [20, 20], undefined],
    ['20.25–35.75', 5, [20.25, 35.75], undefined],
    ['Under way', 5, [20, 20], { actualStart: 20 }],
    ['Done', 5, [20, 20], { actualStart: 20, actualFinish: 25 }],
  ])('says %s', (text, duration, window, actuals) => {
    expect(windowText(plain, { duration, window }, actuals)).toBe(text);
  });

  test('has the year once where it is in doubt, and on screen only where it fits', () => {
    // 31 December 2026 is a Thursday, so two working days later it is Monday 4 January.
    const clock = clockOf(smallPlan({}, [], { unit: 'day', calendar: { start: '2026-12-31' } }));
    const text = (window, isOnPaper) =>
      windowText(clock, { duration: 1, window }, undefined, 'medium', isOnPaper);
    expect(text([0, 0])).toBe('Start 31 Dec 2026');
    expect(text([2, 3])).toBe('4 Jan – 5 Jan 2027');
    expect(text([0.5, 2.5])).toBe('31 Dec 13:00 – 4 Jan 13:00');
    expect(text([0.5, 2.5], true)).toBe('31 Dec 2026 13:00 – 4 Jan 2027 13:00');
  });

  test('names a release only if it is after the start', () => {
    expect(limitsText(emptyPlan(), { release: 5, due: 20 })).toBe('from 5, due 20');
    expect(limitsText(emptyPlan(), { release: 0, due: 0 })).toBe('due 0');
  });
});

test('cards are found by any part of them, and a box holds them whole', () => {
  const corners = Float64Array.of(0, 0, 220, 0, 220, 84);
  expect(cardsIn(corners, { x: 170, y: 60, width: 60, height: 10 })).toEqual([0, 1]);
  expect(cardsIn(corners, { x: 180, y: 0, width: 30, height: 200 })).toEqual([]);
  const label = { x: -10, y: 20, width: 5, height: 5 };
  expect(boxAround([at(220, 84), label])).toEqual({ x: -10, y: 20, width: 406, height: 132 });
});

test('links to a task that is not on show are never found', () => {
  const links = ['ab', 'az', 'ba', 'ab'].map(([from, to]) => ({ from, to }));
  const { ends } = placeLinks(new Map(Object.entries({ a: 0, b: 1 })), links);
  expect(linksWhere(ends, (from) => from === 0)).toEqual([0, 3]);
  expect(linksWhere(ends, () => true, 2)).toEqual([0, 2]);
});
