import { expect, test } from 'vitest';
import { Previewer } from './preview.ts';

const open = (content, options = {}) => new Previewer(Buffer.from(content)).open(options);

test('a plan in JSON opens at once, and any other file as a preview', () => {
  expect(open('{"tasks": [{"id": "a", "duration": 2}]}').own.plan.tasks).toEqual([{ id: 'a', duration: 2 }]);
  expect(open('Task,Days\na,2\n').preview).toMatchObject({ found: { tasks: 1 }, table: { headerRow: 1 } });
  expect(() => open('%PDF-1.7')).toThrow('This is a PDF');
});

test('text that cannot be decoded gives a preview that asks for its encoding', () => {
  const { preview } = open(Buffer.concat([Buffer.from('Task,Days\ncafé,1\n'), Buffer.from([0xe9])]));
  expect(preview).toMatchObject({
    problems: [{ option: 'encoding' }],
    choices: { encoding: { chosen: '' } },
  });
});
