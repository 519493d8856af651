// Compiles the package into dist/. Plain JavaScript, because it runs before anything is compiled.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
const kernel = ['src/strategy/kernel/index.ts', '--config', 'src/strategy/kernel/asconfig.json'];
execFileSync(process.execPath, ['node_modules/assemblyscript/bin/asc.js', ...kernel, '--outFile', 'dist/kernel.wasm'], {
  stdio: 'inherit',
});
await import('./bundle-report.mjs');
if (existsSync('dist/src/cli/main.js')) chmodSync('dist/src/cli/main.js', 0o755);
