import { expect, test } from 'vitest';
import { COMMAND_GROUPS, COMMANDS } from './all.ts';

const listed = Object.values(COMMAND_GROUPS).flatMap((group) => Object.values(group));

test('the palette lists exactly the commands that keys can run', () => {
  expect(new Set(listed)).toEqual(new Set(Object.values(COMMANDS)));
});

test('no key stands for two commands in one place', () => {
  const keys = listed.flatMap(({ keys = [], isForTable }) =>
    keys.map((key) => `${isForTable ? 'table ' : ''}${key}`),
  );
  expect(keys.filter((key, at) => keys.indexOf(key) !== at)).toEqual([]);
});
