import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from './testing/command.ts';

/** A small project: each file of its src, the file's code, and the rule that it breaks. */
const FILES = [
  ['plan/plan.ts', 'export type Plan = object;'],
  ['worker/client.ts', 'export class Client {}'],
  ['testing/helper.ts', "import 'node:fs';"],
  ['plan/plan.test.ts', "import '../worker/client.ts'; import 'node:fs';"],
  ['engine/solve.ts', "import '../plan/plan.ts';"],
  ['cli/main.ts', "import '../engine/solve.ts'; import 'node:fs';"],
  ['ui/typed.ts', "import type { Client } from '../worker/client.ts'; import 'react';"],

  ['plan/type-a.ts', "import type { B } from './type-b.ts'; export type A = B[];", 'no-cycles'],
  ['plan/type-b.ts', "import type { A } from './type-a.ts'; export type B = A[];"],
  ['ui/lazy-a.ts', "export const load = () => import('./lazy-b.ts');", 'no-cycles'],
  ['ui/lazy-b.ts', "import './lazy-a.ts';"],

  ['plan/typed.ts', "export type { Client } from '../worker/client.ts';", 'layer-plan'],
  ['engine/deep/lazy.ts', "export const client = import('../../worker/client.ts');", 'layer-engine'],
  ['formats/sideways.ts', "import '../engine/solve.ts';", 'layer-formats'],
  ['store/helped.ts', "import '../testing/helper.ts';", 'layer-store'],
  ['ui/value.ts', "import { Client } from '../worker/client.ts';", 'ui-takes-only-types-from-worker'],
  [
    'ui/both.ts',
    "import type { Client } from '../worker/client.ts'; export const load = () => import('../worker/client.ts');",
    'ui-takes-only-types-from-worker',
  ],
  ['engine/view.ts', "export type Node = import('react').ReactNode;", 'view-packages-only-in-ui'],
  ['cli/stored.ts', "import 'zustand';", 'browser-packages-only-in-editor'],
  ['formats/disk.ts', "export { readFile } from 'node:fs';", 'node-only-in-cli-and-server'],
  ['plan/lost.ts', "import './nowhere.ts';", 'no-unresolved'],
];

let violations;

beforeAll(() => {
  const cwd = mkdtempSync(join(tmpdir(), 'leeway-layers-'));
  symlinkSync(`${ROOT}node_modules`, join(cwd, 'node_modules'), 'junction');
  for (const [file, code] of FILES) {
    mkdirSync(join(cwd, 'src', dirname(file)), { recursive: true });
    writeFileSync(join(cwd, 'src', file), code);
  }
  const cruiser = `${ROOT}node_modules/dependency-cruiser/bin/dependency-cruise.mjs`;
  const args = [cruiser, 'src', '--config', `${ROOT}.dependency-cruiser.js`, '--output-type', 'json'];
  ({ violations } = JSON.parse(spawnSync(process.execPath, args, { cwd, encoding: 'utf8' }).stdout).summary);
  return () => rmSync(cwd, { recursive: true });
}, 120_000);

// A cycle is reported once, at its first file.
test.each(FILES)('the import rules judge %s with: %s', (file, _code, rule) => {
  const broken = violations.filter(({ from }) => from === `src/${file}`).map((each) => each.rule.name);
  expect(broken).toEqual(rule ? [rule] : []);
});

test('the engine may not use what only a page has', async () => {
  // Reading the whole project for its types would take many seconds, and this rule needs none.
  const eslint = new ESLint({
    overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
    ruleFilter: ({ ruleId }) => ruleId === 'no-undef',
  });
  const code = 'export const title = new TextDecoder().encoding + document.title;';
  const [{ messages }] = await eslint.lintText(code, { filePath: 'src/engine/solve.ts' });
  expect(messages.map(({ message }) => message)).toEqual(["'document' is not defined."]);
});
