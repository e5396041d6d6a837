// Runs once, before the tests. It leaves each program's path in its setting, where the drivers read it.
import { existsSync, readdirSync } from 'node:fs';
import { findProgram, runs } from '../support/programs.ts';

/** MiniBrowser is not on the PATH. Debian keeps it in a folder for each processor, and Fedora in libexec. */
function webKitFolders() {
  const libraries = existsSync('/usr/lib') ? readdirSync('/usr/lib').map((name) => `/usr/lib/${name}`) : [];
  return [...libraries, '/usr/lib', '/usr/libexec'].flatMap((folder) =>
    ['webkit2gtk-4.1', 'webkitgtk-6.0'].map((version) => `${folder}/${version}`),
  );
}

const PROGRAMS = [
  { names: ['firefox-esr', 'firefox'], setting: 'LEEWAY_FIREFOX', debianPackage: 'firefox-esr' },
  {
    names: ['WebKitWebDriver'],
    setting: 'LEEWAY_WEBKIT_DRIVER',
    debianPackage: 'webkit2gtk-driver',
    works: (path) => runs(path, '--help'),
  },
  {
    names: ['MiniBrowser'],
    setting: 'LEEWAY_WEBKIT',
    debianPackage: 'webkit2gtk-driver',
    folders: webKitFolders,
    // Without a display it cannot even print its version.
    works: existsSync,
  },
  { names: ['Xvfb'], setting: 'LEEWAY_XVFB', debianPackage: 'xvfb', works: (path) => runs(path, '-help') },
];

export default function findBrowsers() {
  for (const program of PROGRAMS) process.env[program.setting] = findProgram(program);
}
