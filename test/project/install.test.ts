import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

const lockOf = (packages: object) => JSON.stringify({ packages });
const A = { 'node_modules/a': { version: '1.0.0' } };
const DRIVER = { 'node_modules/better-sqlite3/index.js': 'module.exports = class {}' };
const installed = (packages: object) => ({ 'node_modules/.package-lock.json': lockOf(packages) });

const BUILD = `mkdir -p node_modules/better-sqlite3; echo 'module.exports = class {}' > node_modules/better-sqlite3/index.js`;

/** The commands that the script gives to npm, for which a shell script stands in. */
function npmCommands(files: Record<string, string>, { linkTo = '', exitCode = 0, builds = true } = {}) {
  const folder = scratch({
    'scripts/install.mjs': readFileSync(join(ROOT, 'scripts/install.mjs')),
    'package-lock.json': lockOf({ '': {}, ...A, 'node_modules/other-system': { version: '1.0.0', optional: true } }),
    'bin/npm': `#!/bin/sh\necho $1\nif [ $1 = rebuild ] && ${builds}; then ${BUILD}; fi\nexit ${exitCode}\n`,
    ...files,
  });
  chmodSync(join(folder, 'bin/npm'), 0o755);
  if (linkTo) symlinkSync(linkTo, join(folder, 'node_modules'));
  const env = { PATH: join(folder, 'bin') + delimiter + process.env.PATH };
  const { status, stdout } = spawnSync(process.execPath, [join(folder, 'scripts/install.mjs')], { env });
  expect(status).toBe(builds ? exitCode : 1);
  return String(stdout).match(/\w+/g) ?? [];
}

describe.skipIf(process.platform === 'win32')('installing on demand', () => {
  test.each([
    ['a new clone', {}, ['ci', 'rebuild']],
    ['packages that match', { ...DRIVER, ...installed(A) }, []],
    ['another version', { ...DRIVER, ...installed({ 'node_modules/a': { version: '0.9.0' } }) }, ['ci']],
    ['a missing package', { ...DRIVER, ...installed({}) }, ['ci']],
    ['a dropped package', { ...DRIVER, ...installed({ ...A, 'node_modules/b': { version: '1.0.0' } }) }, ['ci']],
    ['a driver that does not load', installed(A), ['ci', 'rebuild']],
  ])('%s', (_name, files, commands) => {
    expect(npmCommands(files)).toEqual(commands);
  });

  test('a link to shared packages is left alone', () => {
    expect(npmCommands({}, { linkTo: scratch() })).toEqual([]);
  });

  test('a driver that npm did not build is a failure, though npm reports none', () => {
    expect(npmCommands({}, { builds: false })).toEqual(['ci', 'rebuild']);
  });

  test('a failure of npm stops it', () => {
    expect(npmCommands({}, { exitCode: 7 })).toEqual(['ci']);
  });
});
