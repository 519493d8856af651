// Compiles the package into dist/. Plain JavaScript, because it runs before anything is compiled.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const node = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });
const KERNEL = ['src/strategy/kernel/index.ts', '--config', 'src/strategy/kernel/asconfig.json'];

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
if (!existsSync('node_modules/typescript')) {
  // npm hands --global on to its install of a git URL's own packages, which then installs none of them.
  const remedy = process.env.npm_config_global
    ? 'npm leaves them out when it installs a git URL with --global. Run `npm pack URL`, and install the file that it writes.'
    : 'Run `npm run setup` first.';
  console.error(`The build needs the development packages. ${remedy}`);
  process.exit(1);
}
rmSync('dist', { recursive: true, force: true });
node('node_modules/typescript/bin/tsc');
node('node_modules/assemblyscript/bin/asc.js', ...KERNEL, '--outFile', 'dist/kernel.wasm');
await import('./bundle-report.mjs');
await import('./bundle-importer.mjs');
await import('./bundle-cli.mjs');
