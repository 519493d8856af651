import { appendFileSync, existsSync, lstatSync, readdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { readScenario, run } from '../../src/index.js';
import { withVariantsText } from '../../src/workflows/workbench/variants-text.js';
import { DATE } from '../support/town.js';
import { opened, SCENARIO, town } from './support.js';

const OFTEN = { setHeadway: { route: '1', minutes: 5 } };
const GONE = { remove: { route: '3' } };
const VARIANTS = `variants:
  # Asked for by the council.
  works:
    cost: { waitWeight: 3 } # in winter
    edits:
      - scaleSpeed: { route: 1, factor: 0.8 } # single track
      - remove: { route: 2 }
      - closeStop: { stop: B } # lifts
  spare: {}
checks: { maxUnassignedPercent: 90 }
`;

function inFolder(folder: string) {
  const before = process.cwd();
  process.chdir(folder);
  onTestFinished(() => process.chdir(before));
}

test.each(['\n', '\r\n'])('saving changes only what was changed, with line ends %j', async (end) => {
  const { file, folder } = town((SCENARIO + VARIANTS).replaceAll('\n', end));
  const { ask, edit, change } = await opened(file);
  const { edits } = await ask('state');
  await edit(edits[0], edits[2], OFTEN);
  await change({ kind: 'rename', name: 'winter works' });
  await change({ kind: 'choose', name: 'spare' });
  await change({ kind: 'delete' });
  expect((await ask('save')).isSaved).toBe(true);
  const expected = VARIANTS.replace('works:', '"winter works":')
    .replace('      - remove: { route: 2 }\n', '')
    .replace('  spare: {}\n', '      - setHeadway:\n          route: "1"\n          minutes: 5\n');
  expect(readFileSync(file, 'utf8')).toBe((SCENARIO + expected).replaceAll('\n', end));
  expect(readdirSync(folder).sort()).toEqual(['demand.csv', 'feed', 'scenario.yaml']);
});

const OFTEN_LINES = '      - setHeadway:\n          route: "1"\n          minutes: 5\n';

test.each([
  ['variants: # none yet\n', `variants: # none yet\n  variant-1:\n    edits:\n${OFTEN_LINES}`],
  ['variants: {}\n', `variants:\n  variant-1:\n    edits:\n${OFTEN_LINES}`],
  ['variants:\n  a:\n', `variants:\n  a:\n    edits:\n${OFTEN_LINES}`],
  [
    'variants:\n  a:\n    edits:\n      # - remove: { route: 2 }\n',
    `variants:\n  a:\n    edits:\n${OFTEN_LINES}      # - remove: { route: 2 }\n`,
  ],
])('%j is read as nothing yet, and is filled with lines', async (before, after) => {
  const { file } = town(SCENARIO + before);
  const { ask, edit } = await opened(file);
  await edit(OFTEN);
  await ask('save');
  expect(readFileSync(file, 'utf8')).toBe(SCENARIO + after);
});

test('a scenario in JSON stays JSON', async () => {
  const settings = { feeds: ['feed'], date: DATE, demand: 'demand.csv' };
  const { file } = town(JSON.stringify(settings, null, 2));
  const { ask, edit } = await opened(file);
  for (const edits of [[OFTEN], [OFTEN, GONE], [GONE]]) {
    await edit(...edits);
    await ask('save');
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual({ ...settings, variants: { 'variant-1': { edits } } });
  }
});

test('an id such as 01 keeps its zero where its section is written again', () => {
  const text =
    'variants:\n  a: { vehicles: [{ route: 01, seats: 9 }], edits: [{ remove: { route: 02 } }, { remove: { route: 3 } }] }\n';
  const edits = [{ remove: { route: '02' } }];
  const old = { name: 'a', source: 'a', edits: [...edits, GONE] };
  const { variants } = parse(
    withVariantsText(
      text,
      [old],
      [
        { ...old, edits },
        { ...old, name: 'b', edits },
      ],
    ),
  );
  expect([variants.a.edits, variants.b.vehicles[0].route]).toEqual([edits, '01']);
});

test('any list of edits can be written over any other', () => {
  const edits = fc.array(
    fc.constantFrom('1', '2', '3', '4').map((route) => ({ remove: { route } })),
    { maxLength: 5 },
  );
  const property = fc.property(edits, edits, fc.boolean(), (before, after, isInline) => {
    const lines = before.map((edit) => `\n      - ${JSON.stringify(edit)}`).join('');
    const text = `variants:\n  v:\n    edits: ${isInline || !lines ? JSON.stringify(before) : lines}\nname: x\n`;
    const [inFile, wanted] = [before, after].map((own) => [{ name: 'v', source: 'v', edits: own }]);
    expect(parse(withVariantsText(text, inFile, wanted))).toEqual({ variants: { v: { edits: after } }, name: 'x' });
  });
  fc.assert(property, { seed: 19, numRuns: 150 });
});

test('a copy has the other keys of its original, and undo goes back past a save', async () => {
  const { file } = town(SCENARIO + VARIANTS);
  const { ask, edit, change } = await opened(file);
  await change({ kind: 'copy', name: '007' });
  await edit(GONE);
  await expect(change({ kind: 'add', name: 'Base' })).rejects.toThrow(/is taken/);
  await ask('save');
  expect((await readScenario(file)).variants['007']).toEqual({ cost: { waitWeight: 3 }, edits: [GONE] });
  await change({ kind: 'undo' });
  expect(await change({ kind: 'undo' })).toMatchObject({
    variants: ['works', 'spare'],
    isSaved: false,
    canUndo: false,
  });
  await ask('save');
  expect(readFileSync(file, 'utf8')).toBe(SCENARIO + VARIANTS);
});

test('a file that changed on disk is not overwritten, and reading it again keeps both changes', async () => {
  const { file } = town();
  const { ask, edit } = await opened(file);
  await edit(OFTEN);
  const theirs = 'variants:\n  variant-1:\n    edits: [{ remove: { route: 3 } }]\n';
  appendFileSync(file, theirs);
  await expect(ask('save')).rejects.toMatchObject({ isFileChanged: true });
  expect(readFileSync(file, 'utf8')).toBe(SCENARIO + theirs);
  expect((await ask('reload')).notes.join()).toMatch(/now variant-1-mine-1/);
  await ask('save');
  expect((await readScenario(file)).variants).toEqual({
    'variant-1': { edits: [GONE] },
    'variant-1-mine-1': { edits: [OFTEN] },
  });
});

test('a restart loses no edit', async () => {
  const { file } = town(SCENARIO + VARIANTS);
  const first = await opened(file);
  await first.change({ kind: 'add', name: 'mine' });
  await first.edit(OFTEN, GONE);
  await first.close();
  const state = await (await opened(file)).ask('state');
  expect(state).toMatchObject({
    variants: ['works', 'spare', 'mine'],
    variant: 'mine',
    edits: [OFTEN, GONE],
    isSaved: false,
  });
});

test('a change from a window that is out of date is refused', async () => {
  const { ask, edit } = await opened(town().file);
  const { revision } = await ask('state');
  await edit(OFTEN);
  await expect(ask('change', { revision, change: { kind: 'edit', edits: [GONE] } })).rejects.toThrow(/another window/);
  expect((await ask('state')).edits).toEqual([OFTEN]);
});

test.each([
  [
    'an edit does not fit another period',
    'periods: { am: 07:00-09:00, late: 10:00-11:00 }\n',
    /period late, edit 1: .*no route "3"/,
  ],
  [
    'an anchor would change another variant',
    'variants:\n  a:\n    edits: &e\n      - remove: { route: 2 }\n  b:\n    edits: *e\n',
    /anchors/,
  ],
])('nothing is saved if %s', async (_, more, message) => {
  const { file } = town(SCENARIO + more);
  const { ask, edit } = await opened(file);
  await edit(GONE);
  await expect(ask('save')).rejects.toThrow(message);
  expect(readFileSync(file, 'utf8')).toBe(SCENARIO + more);
});

test.skipIf(process.platform === 'win32')('a link to a scenario stays a link', async () => {
  const { file, folder } = town();
  renameSync(file, join(folder, 'feed', 'real.yaml'));
  symlinkSync(join(folder, 'feed', 'real.yaml'), file);
  const { ask, edit } = await opened(file);
  await edit(GONE);
  await ask('save');
  expect(lstatSync(file).isSymbolicLink()).toBe(true);
  expect((await readScenario(file)).variants).toEqual({ 'variant-1': { edits: [GONE] } });
});

test('the database is free until the runs are stored, and `run` then reuses them', async () => {
  const { file, db } = town(`${SCENARIO}lockTimeoutSeconds: 0\nreport: report.html\n`);
  await run(file);
  const { ask, edit } = await opened(file);
  await edit(OFTEN);
  await ask('trial');
  expect((await run(file)).runs.map(({ name }) => name)).toEqual(['base']);
  await ask('save');
  expect(await ask('store')).toEqual({ db: 'town.db', runs: ['base', 'variant-1'] });
  expect([existsSync(`${db}-lock`), existsSync(join(db, '../report-variant-1.html'))]).toEqual([false, false]);
  expect((await run(file)).runs.map(({ reused }) => reused)).toEqual([true, true]);
});

test('a feed alone gets synthetic demand and a file of its own, which the next session finds', async () => {
  const { folder } = town(SCENARIO, { 'workbench.yaml': 'name: something else\n' });
  inFolder(folder);
  const first = await opened({ feeds: ['feed'] });
  await first.edit(OFTEN);
  const { totals } = await first.ask('trial');
  expect((await first.ask('save')).file).toBe('workbench-2.yaml');
  expect(readFileSync('workbench-2.yaml', 'utf8')).not.toContain(folder);
  expect((await run('workbench-2.yaml')).runs[1].totals.costMinutes).toBe(totals.costMinutes);
  expect(await (await opened({ feeds: ['feed'] })).ask('state')).toMatchObject({ edits: [OFTEN], isSaved: true });
});

test('a stored run opens with its classes and edits, and with its own figures', async () => {
  const classes = 'classes:\n  quick: { demand: { scale: 0.7 } }\n  slow: { cost: { walkWeight: 4 } }\n';
  const { file, folder, db } = town(SCENARIO + classes + VARIANTS);
  inFolder(folder);
  const { runs } = await run(file);
  const { ask } = await opened({ db }, { run: 'works' });
  expect(await ask('state')).toMatchObject({ variant: 'works', classes: ['quick', 'slow'], file: 'workbench.yaml' });
  expect((await ask('base')).date).toBe(DATE);
  expect((await ask('trial')).totals).toMatchObject(runs[1].totals);
  await ask('save');
  expect((await run('workbench.yaml')).runs[1].totals).toEqual(runs[1].totals);
});
