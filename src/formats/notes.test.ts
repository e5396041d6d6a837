import { expect, test } from 'vitest';
import { parsePlan } from '../plan/parse.ts';
import { clashingPlan } from '../testing/exports.ts';
import { readTable } from '../testing/tables.ts';
import { groupNotes } from './notes.ts';

test('notes of one code form a group whatever their words, and those on the whole file come first', () => {
  const { notes } = readTable(['Task,Days,Resources', 'a,1,"Ann,Bob"', 'b,,Ann[50%]', 'c,1,"Bob,Cy,Di"']);
  expect(groupNotes(notes).map((group) => [group[0].code, group.length])).toEqual([
    ['no-links', 1],
    ['one-crew', 2],
    ['became-milestone', 1],
    ['units-left-out', 1],
  ]);
  const reworded = ['one way', 'another way'].map((cause) => ({ place: 'row 2', cause, code: 'one-crew' }));
  expect(groupNotes(reworded)).toEqual([reworded]);
});

test('the notes on a plan file form a group for each kind, whatever fields they name', () => {
  const notes = [];
  parsePlan({ ...clashingPlan(), dedline: 1, ignoreCapacty: true }, { onNote: (note) => notes.push(note) });
  expect(groupNotes(notes).map((group) => group[0].code)).toEqual(['field-misspelt', 'field-too-new']);
});

test('notes with no code are grouped by their field, or else by their words', () => {
  const notes = [
    { place: 'a', cause: 'first', path: ['links', 0] },
    { place: 'b', cause: 'same' },
    { place: 'c', cause: 'second', path: ['links', 7] },
    { place: 'd', cause: 'same' },
    { place: 'e', cause: 'first', path: ['tasks', 0, 'wieght'] },
  ];
  expect(groupNotes(notes).map((group) => group.map(({ place }) => place).join(''))).toEqual([
    'ac',
    'bd',
    'e',
  ]);
});
