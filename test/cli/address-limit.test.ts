import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { CLI, ROOT, start, town } from '../nightly/support.js';

const limited = (cwd: string, ...args: string[]) =>
  start('sh', ['-c', 'ulimit -v 8000000; exec "$@"', 'sh', process.execPath, ...args], { cwd }).ended;

describe.runIf(process.platform === 'linux')('under a limit of 8 GB on address space', () => {
  const scenario = join(ROOT, 'data/sample/scenario.yaml');

  test('commands work, on two threads and with OMX, and keep their exit codes', async () => {
    const { folder } = town();
    const ran = await limited(folder, CLI, 'run', scenario, '--db', 'city.db', '--threads', '2');
    expect([ran.code, ran.stdout]).toEqual([0, expect.stringContaining('base')]);
    expect((await limited(folder, CLI, 'skims', '--db', 'city.db', '--out', 'skims.omx')).code).toBe(0);
    expect(existsSync(join(folder, 'skims.omx'))).toBe(true);
    expect((await limited(folder, CLI, 'run', 'missing.yaml')).code).toBe(2);
  });

  test('the library says what to change', async () => {
    const program = `const { run } = await import(${JSON.stringify(pathToFileURL(join(ROOT, 'dist/src/index.js')))});
      await run(process.argv[1], { db: 'city.db' }).catch((error) => console.log(error.code, error.message));`;
    const { stdout } = await limited(town().folder, '--input-type=module', '--eval', program, scenario);
    expect(stdout).toMatch(/^ENOMEM .*NODE_OPTIONS=--disable-wasm-trap-handler/);
  });
});
