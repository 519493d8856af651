import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';

const CORE = ['model', 'strategy', 'parallel', 'assignment', 'equilibrium', 'analysis'];
const READERS = ['feeds', 'zones', 'demand', 'counts', 'link-tables', 'streets'];

/** What each part may import besides itself: other parts, or single files of them. */
const MAY_IMPORT: Record<string, string[]> = {
  model: [],
  formats: ['model', 'db/file/driver'],
  feeds: ['model', 'formats'],
  zones: ['model', 'formats'],
  counts: ['model', 'formats'],
  'link-tables': ['model', 'formats'],
  demand: ['model', 'formats'],
  streets: ['model', 'formats'],
  fares: ['model'],
  network: ['model'],
  strategy: [],
  parallel: ['strategy'],
  assignment: ['model', 'strategy'],
  equilibrium: ['model', 'strategy', 'parallel', 'assignment'],
  analysis: ['model', 'strategy', 'parallel', 'assignment', 'equilibrium/mix'],
  estimation: ['model', 'strategy', 'parallel', 'assignment'],
  planning: ['model', 'strategy', 'parallel', 'assignment'],
  db: ['model', 'migrations'],
  report: ['model'],
  workflows: [...CORE, ...READERS, 'estimation', 'planning', 'fares', 'formats', 'network', 'db', 'report'],
  workbench: ['workflows', 'report', 'model'],
  api: ['workflows', 'workbench', 'model', 'strategy'],
  index: ['api', 'model', 'strategy'],
  // Small helpers for text, which would otherwise have to be exported or written twice.
  cli: ['index', 'model/text/wording', 'model/defaults', 'model/grouping', 'model/time', 'model/text/csv-line'],
  migrations: [],
};

const EXCEPTIONS = ['api/read imports db/query', 'api/read imports db/runs/run-list'];

const nameOf = (path: string) => path.replace(/^src\/|\.[jt]sx?$/g, '');
const partOf = (name: string) => name.split('/')[0];

const FILES = ['src', 'migrations'].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => {
      const path = `${folder}/${file.replaceAll('\\', '/')}`;
      const text = readFileSync(join(ROOT, path), 'utf8');
      const found = text.matchAll(
        /(?:^(?:import|export|\})[^'\n]* from |^import |\bimport\(|\brequire\(|\)\.resolve\()['`]([^'`]+)['`]/gm,
      );
      const imports = [...found].map((match) => match[1]);
      return {
        name: nameOf(path),
        text,
        ours: imports.filter((to) => to.startsWith('.')).map((to) => nameOf(posix.join(path, '..', to))),
        packages: imports
          .filter((to) => !/^[.#]/.test(to) && !isBuiltin(to))
          .map((to) => to.match(/^(@.*?\/)?[^/]+/)?.[0]),
      };
    }),
);

const namesWhere = (holds: (file: (typeof FILES)[number]) => boolean) => FILES.filter(holds).map(({ name }) => name);

test('each part of the source has a rule', () => {
  expect(Object.keys(MAY_IMPORT)).toEqual(expect.arrayContaining(FILES.map(({ name }) => partOf(name))));
});

test('imports go one way', () => {
  const edges = FILES.flatMap(({ name, ours }) => ours.map((to) => ({ from: name, to })));
  const wrong = edges.filter(({ from, to }) => {
    const allowed = [partOf(from), ...MAY_IMPORT[partOf(from)]];
    return !allowed.includes(partOf(to)) && !allowed.includes(to);
  });
  expect(edges).toContainEqual({ from: 'cli/main', to: 'index' });
  expect(edges).toContainEqual({ from: 'api/run', to: 'workflows/scenario/run-scenario' });
  expect(wrong.map(({ from, to }) => `${from} imports ${to}`).filter((edge) => !EXCEPTIONS.includes(edge))).toEqual([]);
});

/** One circle for each import that leads back to a file whose own imports are still being followed. */
function circlesOf(imports: Map<string, string[]>) {
  const [circles, done] = [[] as string[], new Set<string>()];
  const follow = (name: string, way: string[]) => {
    if (way.includes(name)) circles.push([...way.slice(way.indexOf(name)), name].join(' > '));
    else if (!done.has(name)) {
      for (const to of new Set(imports.get(name))) follow(to, [...way, name]);
      done.add(name);
    }
  };
  for (const name of imports.keys()) follow(name, []);
  return circles;
}

test('no imports go in a circle, not even those of types or of files loaded on demand', () => {
  expect(circlesOf(new Map(Object.entries({ a: ['b'], b: ['c', 'd'], c: ['d'], d: ['b'] })))).toEqual([
    'b > c > d > b',
  ]);
  expect(circlesOf(new Map(FILES.map(({ name, ours }) => [name, ours])))).toEqual([]);
});

test('only the command line prints or ends the process', () => {
  const loud = namesWhere(({ text }) => /\bconsole\.\w+\(|\bprocess\.(stdout|stderr|exit|exitCode)\b/.test(text));
  expect(new Set(loud.map(partOf))).toEqual(new Set(['cli']));
});

test('only db and the migrations build queries', () => {
  const builders = namesWhere(({ packages }) => packages.includes('kysely'));
  expect(new Set(builders.map(partOf))).toEqual(new Set(['db', 'migrations']));
});

test('the packages that users install are just those that the source imports', () => {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const installed = Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !/^@types\//.test(name));
  // The browser's packages go into its bundle, and gtfs goes into that of the importer.
  const imported = FILES.flatMap(({ name, packages }) => (name.includes('/browser/') ? [] : packages));
  expect(imported).toContain('gtfs');
  expect([...new Set(imported)].filter((name) => name !== 'gtfs').sort()).toEqual(installed.sort());
});
