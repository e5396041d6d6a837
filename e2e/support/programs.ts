// Finds the programs that the browser tests drive, and installs them on a fresh Debian machine.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** A program that is there but lacks its system libraries, or is a stub for a snap, does not count. */
export function runs(path, flag = '--version') {
  return existsSync(path) && (process.platform === 'win32' || spawnSync(path, [flag]).status === 0);
}

export function succeeds(command, args, timeout) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: 'inherit', env, timeout }).status === 0;
}

function installFromDebian(debianPackage) {
  if (process.getuid?.() !== 0) return false;
  succeeds('apt-get', ['update', '-qq']);
  return succeeds('apt-get', ['install', '-y', '-qq', '--no-install-recommends', debianPackage]);
}

/**
 * Returns a program's path. It tries the environment variable `setting`, then `names` on the PATH and in
 * `folders()`, then `download()`, and last, when run as root, Debian's package.
 */
export function findProgram({ names, setting, debianPackage, works = runs, folders, download }) {
  const chosen = process.env[setting];
  if (chosen && !works(chosen)) throw new Error(`${setting} is set to ${chosen}, which does not run.`);

  const search = () => {
    const places = [...(process.env.PATH ?? '').split(delimiter), ...(folders?.() ?? [])];
    return names.flatMap((name) => places.map((place) => join(place, name))).find((path) => works(path));
  };
  const path = chosen || search() || download?.() || (installFromDebian(debianPackage) && search());
  if (path) return path;
  throw new Error(
    `${names[0]} was not found. Install it (Debian's package is ${debianPackage}), or set ${setting} to its path.`,
  );
}
