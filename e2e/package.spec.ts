import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, preview } from 'vite';
import { ROOT, serve } from '../src/testing/command.ts';
import { nedtrain, NEDTRAIN_FILE } from '../src/testing/nedtrain.ts';
import { expect, test } from './support/editor.ts';

test.skip(process.platform === 'win32', 'npm and the command are scripts there, which need a shell');
test.setTimeout(300_000);

// Settings of the npm that runs these tests must not reach the npm that they run.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const PROGRAM = `
import { parsePlan, solve, type Schedule } from 'leeway-planner';
const schedule: Schedule = await solve(parsePlan(${JSON.stringify(nedtrain())}), { mode: 'eaaf' });
console.log(schedule.flexibility);
`;

const SOURCES = {
  'npm pack'(folder) {
    // The build is there already, and other tests are reading it.
    const copy = join(folder, 'copy');
    mkdirSync(copy);
    run(ROOT, 'cp', '-R', 'package.json', 'README.md', 'LICENSE', 'dist', copy);
    run(copy, 'npm', 'pkg', 'delete', 'scripts.prepare');
    run(copy, 'npm', 'pack', '--pack-destination', folder);
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.tgz')),
    );
  },
  'a git URL'(folder) {
    const repository = join(folder, 'leeway.git');
    const git = (...args) =>
      run(
        ROOT,
        'git',
        `--git-dir=${repository}`,
        '--work-tree=.',
        '-c',
        'user.name=Test',
        '-c',
        'user.email=test@example.invalid',
        ...args,
      );
    run(folder, 'git', 'init', '--bare', repository);
    git('add', '.');
    git('commit', '--no-gpg-sign', '-m', 'The working tree');
    return `git+${pathToFileURL(repository)}`;
  },
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`the package works when installed from ${name}`, async ({ editor, page }) => {
    test.skip(
      name === 'a git URL' && !process.env.LEEWAY_SLOW,
      'installs and builds everything again; set LEEWAY_SLOW=1',
    );
    const folder = mkdtempSync(join(tmpdir(), 'leeway-'));
    const project = join(folder, 'project');
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
    run(project, 'npm', 'install', '--prefer-offline', source(folder));
    expect(readdirSync(join(project, 'node_modules'))).not.toContain('react');

    const command = join(project, 'node_modules/.bin/leeway');
    expect(
      JSON.parse(run(project, command, 'solve', NEDTRAIN_FILE, '--mode', 'eaf', '--json')).flexibility,
    ).toBe(135);
    const { address, stop } = await serve([NEDTRAIN_FILE], command);
    await page.goto(address);
    await editor.chooseMode('Equal crew average');
    await editor.expectTotal(146.25).finally(stop);

    writeFileSync(join(project, 'program.ts'), PROGRAM);
    run(
      project,
      join(ROOT, 'node_modules/.bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'program.ts',
    );
    expect(run(project, process.execPath, 'program.js')).toContain('146.25');

    writeFileSync(join(project, 'index.html'), '<script type="module" src="/program.js"></script>');
    const config = {
      root: project,
      configFile: false,
      logLevel: 'error',
      preview: { host: '127.0.0.1', port: 0 },
    };
    await build(config);
    const server = await preview(config);
    await Promise.all([
      page.waitForEvent('console', { predicate: (message) => message.text() === '146.25', timeout: 20_000 }),
      page.goto(server.resolvedUrls.local[0]),
    ]);
    await server.close();
    rmSync(folder, { recursive: true });
  });
}
