// Bundles the thread that stages feeds into dist/import-worker.js. As installed, the gtfs package is some 700 files,
// and loading them would take each new thread longer than importing a town's feed.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeLicences } from './licences.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

/** We read no GTFS Realtime, whose decoder would be half of the bundle, and we hand gtfs a connection of our own. */
const withoutUnused = {
  name: 'without-unused',
  setup(bundler) {
    const filter = /^(gtfs-realtime-bindings|better-sqlite3)$/;
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: 'empty' }));
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: 'export default undefined' }));
  },
};

/** tempy reads the place of temporary folders once, as it loads, and a thread outlives the import that started it. */
const freshTemporaryFolders = {
  name: 'fresh-temporary-folders',
  setup(bundler) {
    const contents = `import { mkdtempSync } from 'node:fs';
      import { tmpdir } from 'node:os';
      import { join } from 'node:path';
      export const temporaryDirectory = () => mkdtempSync(join(tmpdir(), 'gtfs-'));`;
    bundler.onResolve({ filter: /^tempy$/ }, ({ path }) => ({ path, namespace: 'fresh' }));
    bundler.onLoad({ filter: /./, namespace: 'fresh' }, () => ({ contents }));
  },
};

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: ['src/workflows/feeds/import-worker.ts'],
  outfile: 'dist/import-worker.js',
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  plugins: [withoutUnused, freshTemporaryFolders],
  metafile: true,
  banner: {
    js: `/*! This file includes other packages, under the licences in import-worker.licences.txt. */
const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);`,
  },
});
writeLicences(metafile, 'dist/import-worker.licences.txt');
