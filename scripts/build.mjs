// Compiles the package into dist/. Plain JavaScript, because it runs before anything is compiled.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const node = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });
const KERNEL = ['src/strategy/kernel/index.ts', '--config', 'src/strategy/kernel/asconfig.json'];

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
node('node_modules/typescript/bin/tsc');
node('node_modules/assemblyscript/bin/asc.js', ...KERNEL, '--outFile', 'dist/kernel.wasm');
await import('./bundle-report.mjs');
await import('./bundle-importer.mjs');
await import('./bundle-cli.mjs');
