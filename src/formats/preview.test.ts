import { expect, test } from 'vitest';
import { Previewer } from './preview.ts';

const open = (content, options = {}) => new Previewer(Buffer.from(content)).read(options);

test('a file gives a preview, or is refused if no choice could mend it', () => {
  expect(open('Task,Days\na,2\n')).toMatchObject({ found: { tasks: 1 }, table: { headerRow: 1 } });
  expect(() => open('%PDF-1.7')).toThrow('This is a PDF');
});

test('text that cannot be decoded gives a preview that asks for its encoding', () => {
  // It is marked as UTF-8, and then has a byte of Windows-1252.
  const preview = open(Buffer.from('\xef\xbb\xbfTask,Days\ncaf\xe9,1\n', 'latin1'));
  expect(preview).toMatchObject({
    problems: [{ option: 'encoding' }],
    choices: { encoding: { chosen: '' } },
  });
});
