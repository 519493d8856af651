import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';
import { writeFiles } from '../support/scratch.js';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const lockFile = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));

const folder = mkdtempSync(join(tmpdir(), 'hyperpath test '));
const installed = join(folder, 'node_modules/hyperpath');
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** Some versions of npm build on `pack` whatever they are told, which would take dist/ from under other tests. */
function pack() {
  const copy = join(folder, 'copy');
  for (const name of manifest.files) cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  for (const name of ['.gitignore', 'LICENSE']) cpSync(join(ROOT, name), join(copy, name));
  writeFiles(copy, { 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  execSync('npm pack --pack-destination ..', { cwd: copy, stdio: 'pipe' });
  rmSync(copy, { recursive: true });
  return `hyperpath-${manifest.version}.tgz`;
}

// The packages that a user would get are linked, so that nothing is downloaded or compiled.
beforeAll(() => {
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['-xzf', pack(), '--strip-components=1', '-C', 'node_modules/hyperpath'], { cwd: folder });
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies })) {
    const [ours, theirs] = [ROOT, folder].map((home) => join(home, 'node_modules', name));
    mkdirSync(dirname(theirs), { recursive: true });
    if (existsSync(ours)) symlinkSync(ours, theirs, 'junction');
  }
});

function node(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

test('the packed command imports, assigns on threads and writes a report in another folder', () => {
  const args = [join(installed, 'data/sample/scenario.yaml'), '--threads', '2', '--report', 'report.html', '--json'];
  const { runs } = JSON.parse(node(join(installed, manifest.bin.hyperpath), 'run', ...args));
  expect(runs[0].totals.tripsAssigned).toBeGreaterThan(50_000);
  expect(runs[0].totals.gap).toBeLessThan(1e-9);
  expect(existsSync(join(folder, 'hyperpath.db'))).toBe(true);
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('MapLibre');
});

test('a strict TypeScript program compiles against the packed library, and runs', () => {
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', lib: ['es2023'], types: [] };
  writeFiles(folder, {
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['program.mts'] }),
    'program.mts': `import { query, readScenario, run, type ScenarioInput } from 'hyperpath';
// @ts-expect-error
export const misspelt: ScenarioInput = { cost: { waitWait: 1 } };
await run(await readScenario('node_modules/hyperpath/data/four-lines/scenario.yaml', ['db=library.db']));
const [row] = await query<{ cost: number }>('library.db', 'SELECT round(cost_minutes, 9) AS cost FROM run_summary');
console.log(row.cost);`,
  });
  node(join(ROOT, 'node_modules/typescript/bin/tsc'));
  expect(node('program.mjs')).toBe('27.75\n');
});

test('the lock file matches package.json and names no registry', () => {
  for (const section of ['dependencies', 'devDependencies', 'optionalDependencies'])
    expect(lockFile.packages[''][section]).toEqual(manifest[section]);
  expect(Object.values<object>(lockFile.packages).filter((entry) => 'resolved' in entry && !('link' in entry))).toEqual(
    [],
  );
});

test('each install script is allowed or denied on purpose', () => {
  const withScripts = Object.keys(lockFile.packages).filter((path) => path && lockFile.packages[path].hasInstallScript);
  const names = withScripts.map((path) => path.split('node_modules/').at(-1));
  expect(Object.keys(manifest.allowScripts)).toEqual(expect.arrayContaining(names));
});

test('npm may fail to install either driver, so that no install needs a compiler', () => {
  const drivers = Object.keys(lockFile.packages).filter((path) => /node_modules\/better-sqlite3/.test(path));
  expect(drivers.map((path) => lockFile.packages[path])).toMatchObject([
    { optional: true },
    { optional: true },
    { link: true },
  ]);
});
