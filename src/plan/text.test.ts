import { expect, test } from 'vitest';
import { formatAmount, formatNumber, formatWindow, joinWithAnd, joinWithArrows } from './text.ts';

test('a window is rounded inwards, so that every start shown is safe', () => {
  expect(formatWindow([1 / 3, 2 / 3])).toEqual(['0.34', '0.66']);
  expect(formatWindow([0, 1.1])).toEqual(['0', '1.1']);
  expect(formatWindow([0.123, 0.123])).toEqual(['0.123', '0.123']);
});

test('a small number never shows as 0', () => {
  expect([146.25, 110 / 9, 0.0004, 0].map((value) => formatNumber(value))).toEqual([
    '146.25',
    '12.22',
    '0.0004',
    '0',
  ]);
});

test('a large amount has its thousands set apart', () => {
  expect([8756.254, -1234567, 999.5, 0.00012].map(formatAmount)).toEqual([
    '8,756.25',
    '-1,234,567',
    '999.5',
    '0.00012',
  ]);
});

test('only right-to-left names are isolated, and only once', () => {
  expect(joinWithArrows(['حفر', 'Pour', 'צבע'])).toBe('\u2068حفر\u2069 → Pour → \u2068צבע\u2069');
  expect(joinWithArrows(['Dig', '浇筑', 'Крась'])).toBe('Dig → 浇筑 → Крась');
  expect(joinWithAnd([joinWithArrows(['حفر', 'صب']), 'صب\u2069', 'c', 'd'], 2)).toBe(
    '\u2068حفر\u2069 → \u2068صب\u2069, \u2068صب\u2069 and 2 others',
  );
});
