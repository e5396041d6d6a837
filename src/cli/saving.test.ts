import { chmod, lstat, mkdtemp, readdir, readFile, rm, stat, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { digestOf } from '../plan/digest.ts';
import { serve } from '../testing/command.ts';
import { nedtrain } from '../testing/nedtrain.ts';

const ORIGINAL = JSON.stringify(nedtrain());
const edited = (deadline) => JSON.stringify({ ...nedtrain(), deadline });

/** Serves a file through a symbolic link, and saves as the served page does unless told otherwise. */
async function served(content) {
  const folder = await mkdtemp(join(tmpdir(), 'leeway-'));
  const [file, link] = [join(folder, 'plan'), join(folder, 'link')];
  await writeFile(file, content);
  await chmod(file, 0o640);
  await symlink(file, link);
  const { address, stop } = await serve([link]);
  onTestFinished(() => (stop(), rm(folder, { recursive: true })));
  const [, tag] = /name="leeway-open" content="([^"]*)"/.exec(await (await fetch(address)).text());
  const { token } = JSON.parse(decodeURIComponent(tag)).file;
  const own = {
    Authorization: `Bearer ${token}`,
    Origin: new URL(address).origin,
    'If-Match': `"${digestOf(Buffer.from(content))}"`,
  };
  const put = async (body, headers) =>
    (await fetch(`${address}plan`, { method: 'PUT', body, headers: { ...own, ...headers } })).status;
  return { folder, file, link, put, text: () => readFile(file, 'utf8') };
}

test('a save replaces the file whole, keeps its link and permissions, and leaves nothing behind', async () => {
  const { folder, file, link, put, text } = await served(ORIGINAL);
  const before = await stat(file);
  expect([await put(edited(90)), await text()]).toEqual([200, edited(90)]);
  const after = await stat(file);
  expect(after.mode).toBe(before.mode);
  expect(after.ino).not.toBe(before.ino);
  expect((await lstat(link)).isSymbolicLink()).toBe(true);
  expect(await readdir(folder)).toEqual(['link', 'plan']);
});

test('of two saves from one state only one is written, and none over a change on the disk', async () => {
  const { folder, file, put, text } = await served(ORIGINAL);
  const statuses = await Promise.all([put(edited(90)), put(edited(91))]);
  expect(statuses.toSorted()).toEqual([200, 412]);
  expect(await text()).toBe(edited(90 + statuses.indexOf(200)));
  await writeFile(file, `${ORIGINAL} `);
  expect([await put(edited(92)), await text()]).toEqual([412, `${ORIGINAL} `]);
  expect(await readdir(folder)).toHaveLength(2);
});

test('only the served page may save, and only a plan', async () => {
  const { put, text } = await served(ORIGINAL);
  expect(await put(edited(90), { Authorization: 'Bearer guess' })).toBe(403);
  expect(await put(edited(90), { Origin: 'http://127.0.0.1:1' })).toBe(403);
  expect(await put(edited(90), { 'If-Match': '*' })).toBe(412);
  expect(await put('{ "tasks": 3 }')).toBe(422);
  expect(await text()).toBe(ORIGINAL);
});

test("another program's file is never written", async () => {
  const table = 'Task,Duration\nDig,2\n';
  const { put, text } = await served(table);
  expect([await put(ORIGINAL), await text()]).toEqual([405, table]);
});
