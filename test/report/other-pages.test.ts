import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { query } from '../../src/index.js';
import { renderStrategyPage } from '../../src/report/pages.js';
import { browserPath, cellsOf, pixelsOf, pointOf, useBrowser } from './browser.js';
import { MARKUP, workplace } from './support.js';

const { path, hyperpath, runFourLines } = workplace();
const [BUS, GAIN, LOSS] = ['#e69f00', '#0072b2', '#d55e00'];

describe.skipIf(!browserPath)('pages of the four-line example', () => {
  const open = useBrowser();

  beforeAll(() => {
    runFourLines();
    // Another edition of the feed, under another name, in which line 4 has become line 5.
    cpSync(path('four/feed'), path('later'), { recursive: true });
    for (const file of [path('later/routes.txt'), path('later/trips.txt')]) {
      writeFileSync(file, readFileSync(file, 'utf8').replace(/^4,/m, '5,'));
    }
    runFourLines('--name', 'dear-changes', '--feed', 'later', '--set', 'cost.transferPenaltyMinutes=60');
    hyperpath('report', '--run', 'base');
  });

  test('a band gives its figures on hover and its route on a click, and names stay text', async () => {
    const { page, problems } = await open(path('report.html'));
    expect([await page.title(), await page.locator('h1').textContent()]).toEqual([MARKUP, MARKUP]);
    // Line 1 runs along the top of the map.
    await page.mouse.click(...(await pointOf(page, BUS)));
    await page.locator('.profile').waitFor();
    expect(await page.locator('.tip strong').textContent()).toContain(MARKUP);
    expect((await cellsOf(page, '.tip'))[1].slice(0, 2)).toEqual(['1', '600']);
    expect((await cellsOf(page, '.profile'))[0].slice(0, 3)).toEqual([MARKUP, '600', '0']);
    expect([await page.evaluate('window.hacked'), await page.locator('img').count(), problems]).toEqual([
      undefined,
      0,
      [],
    ]);
  });

  test('a run with fares shows its revenue by operator', async () => {
    runFourLines('--name', 'paid', '--set', 'fares=[{first: 2, transfer: 0.5}]');
    hyperpath('report', '--run', 'paid', '--out', 'paid.html');
    const { page } = await open(path('paid.html'));
    expect(await cellsOf(page, '#revenue')).toEqual([[MARKUP, '1,800', '2,700', '1.50']]);
  });

  test('a comparison draws gains and losses, and gives them by route', async () => {
    hyperpath('report', '--compare', 'base', 'dear-changes', '--out', 'change.html');
    const { page, problems } = await open(path('change.html'));
    expect((await cellsOf(page, '#routes')).sort()).toEqual([
      ['1Route 1', '600', '1,200', '+600'],
      ['2Route 2', '600', '0', '−600'],
      ['3Route 3', '100', '0', '−100'],
      ['4Route 4', '500', '–', '−500'],
      ['4Route 4', '–', '0', '0'],
    ]);
    // Everyone moves to line 1, which runs north of the others.
    expect((await pointOf(page, GAIN))[1]).toBeLessThan((await pointOf(page, LOSS))[1]);
    expect(await cellsOf(page, '#differences')).toContainEqual(['cost.transferPenaltyMinutes', '0', '60']);
    await page.locator('#routes button[title="Route 1"]').click();
    await page.getByRole('button', { name: 'In base' }).click();
    expect([(await cellsOf(page, '.profile'))[0][1], problems]).toEqual(['600', []]);
  });

  test('a comparison never shows stranded trips as a saving', async () => {
    const edits = 'variants={ cut: { edits: [{ remove: { route: [1, 3, 4] } }] } }';
    runFourLines('--db', 'cut.db', '--set', edits);
    hyperpath('report', '--db', 'cut.db', '--compare', 'base', 'cut', '--out', 'cut.html');
    const { page } = await open(path('cut.html'));
    expect(await page.locator('.caution').textContent()).toContain('Path lost for 1,200 trips');
    expect(await page.locator('.headlines').textContent()).toMatch(/Weighted cost a trip\s*Same/);
  });

  test('synthetic demand and an equilibrium are marked', async () => {
    const settings = [
      'demand.gravity.trips=3000',
      'congestion.model=crowded',
      'congestion.maxIterations=3',
      'congestion.gap=1e-12',
    ];
    const inputs = ['--feed', 'four/feed', '--date', '2026-03-04', '--db', 'crowded.db'];
    hyperpath('run', ...inputs, ...settings.flatMap((setting) => ['--set', setting]));
    hyperpath('report', '--db', 'crowded.db', '--out', 'crowded.html');
    const { page, problems } = await open(path('crowded.html'));
    expect(await page.locator('.caution').first().textContent()).toMatch(/^Synthetic demand/);
    const steps = await query(path('crowded.db'), 'select gap from run_iterations where gap is not null');
    expect(steps.length).toBeGreaterThan(0);
    expect([await page.locator('#convergence circle').count(), problems]).toEqual([steps.length, []]);
  });

  test('a strategy is drawn leg by leg', async () => {
    const ride = (routeName: string, probability: number, color: string) => ({
      type: 'Feature' as const,
      geometry: { type: 'LineString' as const, coordinates: [0, 1].map((step) => [20 + step / 50, 10]) },
      properties: { kind: 'ride' as const, probability, routeName, color, fromName: 'A', toName: MARKUP, minutes: 7 },
    });
    const features = [ride('1', 0.25, 'AA0000'), ride('2', 0.75, '0000AA')];
    writeFileSync(path('pair.html'), renderStrategyPage('A to B', { type: 'FeatureCollection', features }));
    const { page, problems } = await open(path('pair.html'));
    expect((await cellsOf(page, '#legs'))[1]).toEqual([`2A → ${MARKUP}`, '7.0', '75%']);
    const ratio = (await pixelsOf(page, '#0000aa')) / (await pixelsOf(page, '#aa0000'));
    expect([ratio > 2.2 && ratio < 4.5, problems]).toEqual([true, []]);
  });

  test("a strategy's table has its waits, and one row for the patterns of a route", async () => {
    const leg = (kind: 'ride' | 'access', toName: string, probability: number, minutes: number) => ({
      type: 'Feature' as const,
      geometry: { type: 'LineString' as const, coordinates: [0, 1].map((step) => [20 + step / 50, 10]) },
      properties: { kind, probability, routeName: kind === 'ride' ? '1' : null, fromName: 'A', toName, minutes },
    });
    const wait = {
      type: 'Feature' as const,
      geometry: { type: 'Point' as const, coordinates: [20, 10] },
      properties: { kind: 'stop' as const, name: 'A', probability: 1, waitMinutes: 2.5 },
    };
    const features = [leg('access', 'A', 1, 0), leg('ride', 'B', 0.25, 4), leg('ride', 'B', 0.75, 8), wait];
    writeFileSync(path('steps.html'), renderStrategyPage('A to B', { type: 'FeatureCollection', features }));
    const { page } = await open(path('steps.html'));
    expect(await cellsOf(page, '#legs')).toEqual([
      ['Waitat A', '2.5', '100%'],
      ['1A → B', '7.0', '100%'],
    ]);
  });

  test('the base map is fetched only when it is switched on', async () => {
    const asked: string[] = [];
    const server = createServer((request, response) => {
      asked.push(request.url ?? '');
      response.setHeader('access-control-allow-origin', '*');
      response.end(
        request.url === '/planet'
          ? JSON.stringify({ tiles: [`${address}/{z}/{x}/{y}`], attribution: 'Test tiles' })
          : '',
      );
    });
    onTestFinished(() => void server.close());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    writeFileSync(
      path('local.html'),
      readFileSync(path('report.html'), 'utf8').replaceAll('https://tiles.openfreemap.org', address),
    );
    const { page } = await open(path('local.html'), { offline: false });
    expect([asked, await page.content().then((html) => html.includes('openfreemap'))]).toEqual([[], false]);
    await page.getByLabel('Online base map').check();
    await page.getByText('Test tiles').waitFor();
    await expect
      .poll(() => asked.filter((url) => /^(\/\d+){3}$/.test(url)).length, { timeout: 30_000 })
      .toBeGreaterThan(0);
  });
});
