import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run, writeReport } from '../../src/index.js';
import { writeFiles } from '../support/scratch.js';
import { townOf } from '../support/town.js';
import { browserPath, useBrowser } from './browser.js';

const open = browserPath && useBrowser();

/** For each arrow beside a Hebrew letter: where that text's last letter before it, the arrow and the next letter are. */
function placesOfArrows() {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const found = [];
  while (walker.nextNode()) {
    const text = walker.currentNode;
    const match = /([א-ת])[^א-ת]*(→)[^א-ת]*([א-ת])/d.exec(text.textContent);
    if (!match || !text.parentElement.checkVisibility()) continue;
    const boxes = match.indices.slice(1).map(([start, end]) => {
      const range = new Range();
      range.setStart(text, start);
      range.setEnd(text, end);
      return range.getBoundingClientRect();
    });
    if (boxes[0].width === 0) continue;
    const inOrder = boxes.slice(1).every((box, at) => box.left > boxes[at].left || box.top >= boxes[at].bottom - 1);
    found.push([text.parentElement.closest('section')?.id, inOrder]);
  }
  return found;
}

test.skipIf(!open)(
  'a report’s arrows point forwards between Hebrew names, and 338 of a million is not 0%',
  async () => {
    const stops = 'stop_id,stop_name,stop_lat,stop_lon\nA,חיפה,32.8,35\nB,עכו,32.9,35.1';
    const { scenario, folder } = townOf('R every 10: A 0, B 10', 'A B 999662, B A 338', {
      feed: { 'stops.txt': stops },
    });
    writeFiles(folder, { 'counts.csv': 'from_stop_id,to_stop_id,count\nA,B,900000\nB,A,5\n' });
    await run({ ...scenario, counts: join(folder, 'counts.csv') });
    await writeReport(scenario.db, join(folder, 'report.html'));
    const { page } = await open(join(folder, 'report.html'));
    expect(await page.locator('.headlines').innerText()).toContain('0.03%');
    const arrows = await page.evaluate(placesOfArrows);
    expect(arrows.filter(([, inOrder]) => !inOrder)).toEqual([]);
    expect(arrows.map(([card]) => card)).toEqual(expect.arrayContaining(['counts', 'fullest', 'one-more-vehicle']));
  },
);
