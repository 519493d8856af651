// Replaces the compiled command line by one file. Loading its forty modules would take as long as starting Node.
import { chmodSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Workflows stay in their own files, and they and the command line must mean the same InputError. */
const keepApart = {
  name: 'keep-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /\/errors\.js$/ }, () => ({ path: '../model/errors.js', external: true }));
    bundler.onResolve({ filter: /^\.\.\// }, ({ path, kind }) =>
      kind === 'dynamic-import' ? { path, external: true } : undefined,
    );
  },
};

rmSync(`${root}dist/src/cli`, { recursive: true });
await build({
  absWorkingDir: root,
  entryPoints: ['src/cli/main.ts'],
  outfile: 'dist/src/cli/main.js',
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  packages: 'external',
  plugins: [keepApart],
});
chmodSync(`${root}dist/src/cli/main.js`, 0o755);
