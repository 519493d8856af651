// Bundles the scripts and styles of the report and the workbench, MapLibre included, into dist/report/.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licenceOf } from './licences.mjs';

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

async function bundlePage(name, script, styles, packages) {
  const licences = packages.map((each) => licenceOf(`node_modules/${each}`).replaceAll('*/', '* /'));
  await build({
    ...common,
    entryPoints: [script, styles].map((file) => ({ in: file, out: name })),
    outdir: 'dist/report',
    define: { MAP_WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
    banner: { js: `/*! This page includes the following packages, under their licences.\n\n${licences.join('\n')}*/` },
  });
}

await bundlePage('page', 'src/report/browser/main.ts', 'src/report/browser/styles/page.css', ['maplibre-gl']);
await bundlePage('workbench', 'src/workbench/browser/main.tsx', 'src/workbench/browser/workbench.css', [
  'maplibre-gl',
  'preact',
  '@preact/signals',
]);
