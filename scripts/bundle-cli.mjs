// Replaces the compiled command line by two files. A run would otherwise load over 700, which takes longer than
// assigning a town. main.js has the commands, and loads workflows.js only for one that has work to do.
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeLicences } from './licences.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
/** The packages that every run needs, and that are just JavaScript. */
const INCLUDED = /^(fastest-levenshtein|flatqueue|kdbush|kysely|p-limit|yaml|yocto-queue|zod)(\/|$)/;
const COMMON = { absWorkingDir: root, bundle: true, platform: 'node', format: 'esm', target: 'node20' };
const workflows = new Set();

/** Both files must mean the same InputError. */
function sharedErrors(bundler) {
  bundler.onResolve({ filter: /\/errors\.js$/ }, ({ path, resolveDir }) =>
    /src.model.errors\.js$/.test(join(resolveDir, path)) ? { path: '../model/errors.js', external: true } : undefined,
  );
}

/** What the library loads on demand comes from workflows.js, but for the few small files that only read a database. */
function workflowsApart(bundler) {
  bundler.onLoad({ filter: /src.api.[\w-]+\.ts$/ }, ({ path: file }) => ({
    loader: 'ts',
    contents: readFileSync(file, 'utf8').replace(/\bimport\(\s*'(\.\.\/(?!db\/)[^']+)'\s*\)/g, (_, path) => {
      workflows.add(path);
      return `import('./workflows.js').then(({ loaders }) => loaders['${path}']())`;
    }),
  }));
  bundler.onResolve({ filter: /^\.\/workflows\.js$|^\.\.\/db\// }, ({ path }) => ({ path, external: true }));
}

/** A plain import of a package that stays outside would move to the top of the bundle, and every run would load it. */
function packagesOnDemand(bundler) {
  bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) => {
    if (INCLUDED.test(path) || isBuiltin(path)) return undefined;
    return kind === 'import-statement' ? { path, namespace: 'on-demand' } : { path, external: true };
  });
  bundler.onLoad({ filter: /./, namespace: 'on-demand' }, async ({ path }) => {
    const names = Object.keys(await import(path)).filter((name) => /^[\w$]+$/.test(name));
    const exports = names.map((name) => `const _${name} = loaded.${name}; export { _${name} as ${name} };`);
    return { contents: [`const loaded = await import('${path}');`, ...exports].join('\n') };
  });
}

/** The messages of zod in other languages would be a sixth of the file. */
function onlyEnglish(bundler) {
  const contents = "export { default as en } from './en.js'";
  bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({ contents }));
}

const plugins = (...setups) => setups.map((setup) => ({ name: setup.name, setup }));

rmSync(`${root}dist/src/cli`, { recursive: true });
await build({
  ...COMMON,
  entryPoints: ['src/cli/main.ts'],
  outfile: 'dist/src/cli/main.js',
  packages: 'external',
  plugins: plugins(sharedErrors, workflowsApart),
  // From version 22, Node can keep what it has compiled for the next start.
  banner: { js: "process.getBuiltinModule('node:module').enableCompileCache?.();" },
});
chmodSync(`${root}dist/src/cli/main.js`, 0o755);

const loaders = [...workflows].sort().map((path) => `'${path}': () => import('${path}')`);
const { metafile } = await build({
  ...COMMON,
  stdin: { contents: `export const loaders = { ${loaders.join()} };`, resolveDir: `${root}src/api` },
  outfile: 'dist/src/cli/workflows.js',
  // Names and short lines stay, so that a stack trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 160,
  plugins: plugins(sharedErrors, packagesOnDemand, onlyEnglish),
  metafile: true,
  banner: {
    js: `/*! This file includes other packages, under the licences in workflows.licences.txt. */
const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);`,
  },
});
writeLicences(metafile, 'dist/src/cli/workflows.licences.txt');
