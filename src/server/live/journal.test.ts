import { expect, test } from 'vitest';
import { Journal } from './journal.ts';

test('a reader gets what changed since its place, unless that place is forgotten or was never reached', () => {
  const journal = new Journal(2);
  for (const item of 'abcdee') journal.add(item);
  expect([journal.position, journal.since(3), journal.since(6)]).toEqual([6, new Set('de'), new Set()]);
  expect([0, 7, NaN].map((position) => journal.since(position))).toEqual([undefined, undefined, undefined]);
});
