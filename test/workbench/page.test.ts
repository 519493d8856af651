import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readScenario } from '../../src/index.js';
import { GAIN } from '../../src/report/browser/colors.js';
import { amount } from '../../src/report/browser/numbers.js';
import { browserPath, cellsOf, mapIsDrawn, pixelsOf, useBrowser } from '../report/browser.js';
import { hyperpath } from '../support/cli.js';
import { opened, SCENARIO, town } from './support.js';

const MARKUP = '<img src=x onerror=alert(1)>';

describe.skipIf(!browserPath)('the workbench in Chromium', () => {
  const open = useBrowser();

  async function workbench(scenario?: string) {
    const made = town(scenario);
    const routes = join(made.folder, 'feed/routes.txt');
    writeFileSync(routes, readFileSync(routes, 'utf8').replace('3,3,3', `3,${MARKUP},3`));
    const { page, problems } = await open(new URL((await opened(made.file)).url), {
      viewport: { width: 1100, height: 700 },
    });
    onTestFinished(() => page.close());
    const settled = () => page.locator('main[aria-busy=false]').waitFor();
    const button = (name: string) => page.getByRole('button', { name, exact: true });
    const press = async (name: string) => {
      await button(name).click();
      await settled();
    };
    const edits = async () => {
      await settled();
      return page.locator('#edits li > span').allTextContents();
    };
    return { ...made, page, problems, button, press, edits };
  }

  const noteOf = (page: Page, label: string) =>
    page.locator(`.headlines > div:has(dt:text-is("${label}")) .note`).textContent();

  test('draws a line, changes a headway, undoes and saves, and shows the figures of `hyperpath run`', async () => {
    const { page, problems, folder, file, button, press, edits } = await workbench();
    // The town's stops stand on one meridian, from the bottom of the map to its top.
    const { x, y, width, height } = await page.locator('.map').evaluate((map) => map.getBoundingClientRect().toJSON());
    await press('Draw a new line');
    await page.mouse.click(x + width / 2 + 2, y + height - 36);
    await page.mouse.click(x + width / 2 + 40, y + height / 2);
    await page.mouse.click(x + width / 2, y + 26 + 2);
    await page.getByLabel('Name of stop 2').fill(MARKUP);
    await page.getByLabel('Speed').fill('60');
    await press('Add the line');
    await mapIsDrawn(page);
    expect(await pixelsOf(page, GAIN)).toBeGreaterThan(500);

    await page.locator('.results button.route', { has: page.getByTitle('2', { exact: true }) }).click();
    await page.getByLabel('Headway').fill('4');
    await page.keyboard.press('Enter');
    await press('Remove route');
    expect(await edits()).toEqual(['Add N1: A to E, 3 stops, every 10 min', 'Run 2 every 4 min', 'Remove 2']);
    await press('Undo');
    await press('Undo');
    await press('Redo');
    await page.reload();
    expect(await edits()).toEqual(['Add N1: A to E, 3 stops, every 10 min', 'Run 2 every 4 min']);
    await press('Save');
    await page.getByText('Its runs are stored in town.db').waitFor();
    expect(readFileSync(file, 'utf8').startsWith(SCENARIO)).toBe(true);

    const json = (...args: string[]) => JSON.parse(hyperpath(folder, ...args, '--db', 'fresh.db', '--json').stdout);
    const [before, after] = json('run', 'scenario.yaml').runs.map(({ totals }) => totals);
    const { riders, routes } = json('compare', 'base', 'variant-1');
    expect(riders.minutesWon).toBeGreaterThan(1000);
    expect(await noteOf(page, 'Boardings')).toBe(`${amount(before.boardings)} → ${amount(after.boardings)}`);
    expect(await noteOf(page, 'Weighted minutes in all')).toBe(
      `${amount(riders.minutesWon)} won, ${amount(riders.minutesLost)} lost`,
    );
    const shown = (await cellsOf(page, '.results')).map((cells) => cells[1]);
    expect(shown.sort()).toEqual(routes.map(({ boardings }) => amount(boardings.b)).sort());

    const [download] = await Promise.all([page.waitForEvent('download'), button('Download report').click()]);
    expect(download.suggestedFilename()).toBe('variant-1-comparison.html');
    expect(readFileSync(await download.path(), 'utf8')).toContain(
      `"minutesWon":${Number(riders.minutesWon.toPrecision(9))}`,
    );
    await page.locator('.results').getByText(MARKUP).waitFor();
    await press('Stops');
    await page.locator('.results').getByText(MARKUP).waitFor();
    expect(await page.locator('img').count()).toBe(0);
    expect(problems).toEqual([]);
  });

  test('takes the best headways for the shown period only, and says who loses', async () => {
    const { page, problems, press, edits } = await workbench(
      `${SCENARIO}periods: { early: 07:00-08:00, late: 08:00-09:00 }\n`,
    );
    await press('Find the best headways');
    await press('Search');
    await page.getByText(/trips would cost more.*Most is lost from/).waitFor();
    await press('Take these as edits for early');
    expect(await edits()).toEqual([1, 2, 3].map(() => expect.stringMatching(/^Run .* \(only early\)$/)));
    expect(problems).toEqual([]);
  });

  test('can be worked by keyboard alone', async () => {
    const { page, problems, file, edits } = await workbench();
    const { keyboard } = page;
    const tabTo = async (name: RegExp) => {
      await edits();
      const nameInFocus = () =>
        page.evaluate(() => {
          const element = document.activeElement as HTMLInputElement;
          return element === document.body
            ? ''
            : (element.ariaLabel ?? element.labels?.[0]?.textContent ?? element.textContent ?? '');
        });
      for (let presses = 0; !name.test(await nameInFocus()); presses++) {
        expect(presses, `presses of Tab to reach ${name}`).toBeLessThan(80);
        await keyboard.press('Tab');
      }
    };
    const enter = async (name: RegExp, ...typed: string[]) => {
      await tabTo(name);
      for (const text of typed.length > 0 ? typed : ['']) await keyboard.type(`${text}\n`);
    };
    const PLACE = /^Find a place/;

    await enter(/^Riders of a segment/);
    await enter(PLACE, 'A', 'B');
    await page.getByText('They come from').waitFor();
    expect((await cellsOf(page, '.finding'))[0]).toEqual(['A', expect.stringMatching(/\d/), '100.0%']);
    await keyboard.press('Escape');
    await enter(/^Journey between/);
    await enter(PLACE, 'A', 'D');
    await page.getByText('Weighted cost', { exact: true }).waitFor();
    await keyboard.press('Escape');
    await enter(/^Travel times/);
    await enter(PLACE, 'E');
    await page.getByText('Share of zones').waitFor();
    await keyboard.press('Escape');

    await enter(/^1[AD] - [AD]$/);
    await enter(/^Shorten/);
    await enter(PLACE, 'D', 'C');
    await enter(/^Extend$/);
    await enter(PLACE, 'C');
    await tabTo(/^Map$/);
    await keyboard.press('ArrowRight');
    await keyboard.press('Shift+Enter');
    await enter(/^Extend it/);
    await enter(/^Divert/);
    await enter(PLACE, 'A', 'D', 'B');
    await enter(/^Skip a stop/);
    await enter(PLACE, 'B');
    await edits();
    await keyboard.press('Control+z');
    await keyboard.press('Escape');
    await enter(/^Close a stretch/);
    await enter(PLACE, 'C', 'E');
    expect(await edits()).toEqual([
      'Cut 1 back from D to C',
      'Extend 1 from C to New stop 1',
      'Divert 1 between A and B',
      'Close C to E',
    ]);

    await enter(/^Find the best headways/);
    await enter(/^Search$/);
    await page.getByText('Take these as edits').waitFor();
    await enter(/^Take these as edits/);
    await enter(/^Rename variant/);
    await page.locator('dialog input:focus').waitFor();
    await keyboard.type('by keys\n');
    await edits();
    await keyboard.press('Control+s');
    await page.getByText('Its runs are stored').waitFor();
    const kinds = (await readScenario(file)).variants['by keys'].edits?.map((edit) => Object.keys(edit)[0]);
    expect([...new Set(kinds)]).toEqual(['shorten', 'extend', 'divert', 'closeStretch', 'setHeadway']);
    expect(problems).toEqual([]);
  });
});
