// Installs the last commit as a user would, with the Node.js and npm on the PATH, and runs the sample city with it.
// node scripts/try-install.mjs [tarball] [git] [tarball-global] [git-global]
import { execFileSync, execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const ways = process.argv.length > 2 ? process.argv.slice(2) : ['tarball', 'git', 'tarball-global', 'git-global'];
const work = mkdtempSync(join(tmpdir(), 'hyperpath-install-'));

function npm(command, cwd, env = {}) {
  return execSync(`npm ${command}`, { cwd, env: { ...process.env, ...env }, encoding: 'utf8' });
}

function tarball(source = '.') {
  const printed = npm(`pack "${source}" --silent --pack-destination "${work}"`, fileURLToPath(root));
  return join(work, printed.trim().split('\n').at(-1));
}

try {
  const packed = ways.some((way) => way.startsWith('tarball')) && (process.env.TARBALL ?? tarball());
  for (const way of ways) {
    const [folder, isGlobal] = [join(work, way), way.endsWith('global')];
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{}');
    const env = isGlobal ? { npm_config_prefix: folder } : {};
    const global = isGlobal ? '--global' : '';
    // npm cannot build a git URL that it installs globally, so the manual has it packed first.
    const source = { git: () => `git+${root}`, 'git-global': () => tarball(`git+${root}`) }[way]?.() ?? packed;
    npm(`install ${global} "${source}"`, folder, env);
    const installed = join(npm(`root ${global}`, folder, env).trim(), 'hyperpath');
    const run = [join(installed, 'dist/src/cli/main.js'), 'run', join(installed, 'data/sample/scenario.yaml')];
    const args = [...run, '--db', 'sample.db', '--report', 'report.html', '--only', 'base', '--json'];
    const { runs } = JSON.parse(execFileSync(process.execPath, args, { cwd: folder, stdio: 'pipe' }));
    console.log(`Node ${process.version}, ${way}: ${Math.round(runs[0].totals.boardings)} boardings`);
    rmSync(folder, { recursive: true });
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
