import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { nedtrain } from '../../testing/nedtrain.ts';
import { fragmentFor } from '../exporting/write-link.ts';
import { readFragment } from './plan-link.ts';

test('a link of version 1 opens', async () => {
  const stored =
    '#plan=eJwdy7EJgDAQQNFdfh0LLa92C7E4SARRY0iiIpKB7N3AxQRf_y6GNS6aEWbnDj2rMKvHsLuYxtUjtcHr4hDa9w7vkzFkTVNCuovRIigGu0XNf2hKXz4s8R3Q';
  expect((await readFragment(stored)).plan).toMatchObject({
    name: 'Dépôt',
    tasks: [{ id: 'a', duration: 2 }],
  });
});

test('a link with any one character changed is refused, or still gives the same plan', async () => {
  const fragment = fragmentFor(nedtrain());
  expect((await readFragment(fragment)).plan).toEqual(nedtrain());
  for (let at = '#plan='.length; at < fragment.length; at++) {
    const damaged = fragment.slice(0, at) + (fragment[at] === 'A' ? 'B' : 'A') + fragment.slice(at + 1);
    await readFragment(damaged).then(
      ({ plan }) => expect(plan).toEqual(nedtrain()),
      ({ message }) => expect(message).toContain('is damaged'),
    );
  }
});

test('a short link that unpacks past the limit is refused', async () => {
  const packed = deflateSync(Buffer.alloc(6_000_000, ' ')).toString('base64url');
  await expect(readFragment(`#plan=${packed}`)).rejects.toThrow('more than the limit of 5 MB');
});
