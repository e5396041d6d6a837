import { expect, test } from 'vitest';
import { labelById } from './labels.ts';

const groups = [
  { id: 'b1', name: 'Bridge 1' },
  { id: 'b2', name: 'Bridge 2' },
  { id: 's1', name: 'Substructure', group: 'b1' },
  { id: 's2', name: 'Substructure', group: 'b2' },
  { id: 'd2', name: 'Deck', group: 'b2' },
];
const task = (id: string, name: string, group?: string) => ({ id, name, group, duration: 1 });
const tasks = [
  task('A1', 'Piers', 's1'),
  task('A2', 'Piers', 's2'),
  task('A3', 'Pour', 'd2'),
  task('A4', 'Pour', 's1'),
  task('A5', 'Pour', 's1'),
  task('A6', 'Open'),
];

test('a repeated name gets the innermost group that tells it apart, or else its id', () => {
  expect([...tasks, groups[4]].map(({ id }) => labelById({ tasks, groups }, id))).toEqual([
    'Piers (Bridge 1)',
    'Piers (Bridge 2)',
    'Pour (Deck)',
    'Pour (A4)',
    'Pour (A5)',
    'Open',
    'Deck',
  ]);
});

test('labels follow a new name', () => {
  expect(labelById({ tasks, groups }, 'A1')).toBe('Piers (Bridge 1)');
  expect(labelById({ tasks: tasks.with(1, task('A2', 'Piles', 's2')), groups }, 'A1')).toBe('Piers');
});
