import { expect, test } from 'vitest';
import { Previewer } from './preview.ts';

const open = (content, options = {}) => new Previewer(Buffer.from(content)).open(options);

test('a plan in JSON opens at once, and any other file as a preview', () => {
  expect(open('{"tasks": [{"id": "a", "duration": 2}]}').own.plan.tasks).toEqual([{ id: 'a', duration: 2 }]);
  expect(open('Task,Days\na,2\n').preview).toMatchObject({ found: { tasks: 1 }, table: { headerRow: 1 } });
  expect(() => open('%PDF-1.7')).toThrow('This is a PDF');
});

test('text that cannot be decoded gives a preview that asks for its encoding', () => {
  // It is marked as UTF-8, and then has a byte of Windows-1252.
  const { preview } = open(Buffer.from('\xef\xbb\xbfTask,Days\ncaf\xe9,1\n', 'latin1'));
  expect(preview).toMatchObject({
    problems: [{ option: 'encoding' }],
    choices: { encoding: { chosen: '' } },
  });
});
