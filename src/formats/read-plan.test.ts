import { expect, test } from 'vitest';
import { fileName } from './file-name.ts';
import { checkFileSize } from './file-size.ts';
import { readPlan } from './read-plan.ts';

const text = '{\r\n"name": "Café €5",\r\n"tasks": []\r\n}';
const read = (content) => readPlan(Buffer.from(content));

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['UTF-16LE', Buffer.from(text, 'utf16le')],
])('reads %s', (_, bytes) => {
  expect(readPlan(bytes)).toMatchObject({ plan: { name: 'Café €5' }, notes: [] });
});

test('reads Windows-1252, and says that it guessed', () => {
  const { plan, notes } = readPlan(Buffer.from(text.replace('€', '\x80'), 'latin1'));
  expect(plan.name).toBe('Café €5');
  expect(notes).toEqual([
    { place: 'line 2', code: 'encoding-guessed', cause: expect.stringContaining('read as Windows-1252') },
  ]);
});

test.each([
  [' \n', 'The file is empty.'],
  ['{"tasks": [{"id": "a",', 'it may have been cut short'],
  ['{\n"tasks": [],\n}', /line 3, column 1: .*a comma too many/],
  ['{"tasks": []} // note', 'comments are not allowed'],
  ['{tasks: []}', 'line 1, column 2: this is not valid JSON: "tasks" is not expected.'],
  ['{"deadline": 1,\n"deadline": 2, "tasks": []}', 'line 2, column 1: the field "deadline" is given twice.'],
  ['{"tasks": [\n\n{"id": "a"}]}', 'line 3, tasks[0].duration (task "a"): is missing.'],
  ['['.repeat(100_000), 'the limit is 100 levels of nesting'],
  [
    Buffer.from('{\n"name": "\xcf\xeb\xe0\xed"}', 'latin1'),
    'line 2: the text is in an unknown or mixed encoding',
  ],
  ['PK\x03\x04\0\0', 'The workbook is damaged or was cut short.'],
  ['%PDF-1.7\n1 0 obj', 'This is a PDF'],
  [Buffer.from('89504e470d0a1a0a0000000d', 'hex'), 'This is an image'],
  [Buffer.from('ffd8ffe000104a464946', 'hex'), 'This is an image'],
  [Buffer.from('1f8b0800', 'hex'), 'This is a packed archive'],
  [Buffer.from('d0cf11e0a1b11ae1'.padEnd(2000, '0'), 'hex'), /Save|save/],
  [Buffer.from(Array.from({ length: 3000 }, (_, at) => (at * at + 7) % 251)), /not a (text file|plan)/],
  ['<!DOCTYPE html><html><table></table></html>', /web page|HTML|XML/],
  ['Dear all,\n\nThe crane comes on Monday, at 8, so be early.\nThanks, and see you', 'This is not a plan'],
  ['just one line', 'This is not a plan'],
])('refusal %# names its place and cause', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('refuses a file past the size limit before it is read', () => {
  expect(() => checkFileSize(201 * 2 ** 20)).toThrow('The file is 201 MB; the limit is 200 MB.');
});

test.each([
  ['../Wagon: 7/8?', 'wagon-7-8.json'],
  ['Größe 検査', 'größe-検査.json'],
  ['CON', 'con-plan.json'],
  ['***', 'plan.json'],
])('makes a safe file name of %s', (title, name) => {
  expect(fileName(title, 'json')).toBe(name);
});
