// Installs the packages of the lock file, unless they are there already. It uses only what comes with Node.js.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const packagesOf = (lockFile) => JSON.parse(readFileSync(lockFile, 'utf8')).packages;

/** npm keeps its own record of what it installed. Optional packages are those of other systems and versions of Node. */
function matchesLockFile() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(record)) return false;
  const { '': _project, ...wanted } = packagesOf('package-lock.json');
  const installed = packagesOf(record);
  return Object.keys({ ...wanted, ...installed }).every((path) =>
    path in installed ? installed[path].version === wanted[path]?.version : wanted[path].optional,
  );
}

/** The SQLite driver is compiled for one version of Node, and a wrong one may crash, so another process tries it. */
function driverLoads() {
  const loads = (name) => spawnSync(process.execPath, ['-e', `new (require('${name}'))(':memory:')`]).status === 0;
  return (Number(process.versions.napi) >= 10 && loads('better-sqlite3-13')) || loads('better-sqlite3');
}

function npm(command) {
  // On Windows npm is a batch file, which only a shell can start.
  const { status } = spawnSync(`npm ${command}`, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
// A link leads to packages that other checkouts share, and `npm ci` would empty that folder.
const isShared = lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink();
if (!isShared && !(matchesLockFile() && driverLoads())) {
  console.error('Installing the packages of package-lock.json.');
  // The one install script that we need is that of the older driver, and from Node 22 on the newer one serves.
  npm('ci --include=dev --include=optional --ignore-scripts');
  if (!driverLoads()) {
    console.error('Preparing the SQLite driver. If it has to be compiled, this takes a few minutes.');
    npm('rebuild better-sqlite3 --ignore-scripts=false');
    // npm reports success even where it skipped or failed to build an optional package.
    if (!driverLoads()) {
      console.error('The SQLite driver could not be prepared. docs/install.md says what to do.');
      process.exit(1);
    }
  }
}
