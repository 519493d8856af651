// Bundles the report's script and styles, MapLibre included, into dist/report/.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const maplibre = (path) => fileURLToPath(new URL(path, import.meta.resolve('maplibre-gl/package.json')));
const common = {
  absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
  bundle: true,
  minify: true,
  format: 'iife',
  target: ['chrome110', 'firefox115', 'safari16'],
  logOverride: { 'empty-import-meta': 'silent' },
};

// A page opened from disk can load no second file, so it carries the worker's code as text.
const worker = await build({ ...common, entryPoints: [maplibre('dist/maplibre-gl-worker.mjs')], write: false });
const licence = readFileSync(maplibre('LICENSE.txt'), 'utf8').replaceAll('*/', '* /');

await build({
  ...common,
  entryPoints: [
    { in: 'src/report/browser/main.ts', out: 'page' },
    { in: 'src/report/browser/styles/page.css', out: 'page' },
  ],
  outdir: 'dist/report',
  define: { MAP_WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
  banner: { js: `/*! This page includes MapLibre GL JS, under the following licence.\n\n${licence}*/` },
});
