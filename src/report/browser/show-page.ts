import type { Page, RunFacts } from '../../model/report/report.js';
import { showAccessibility, showAccessibilityChange } from './accessibility-pages.js';
import { showComparison } from './comparison-page.js';
import { showCritical } from './critical-page.js';
import { showRun } from './run-page.js';
import { showStrategy } from './strategy-page.js';
import { showTravelTimes } from './travel-times-page.js';

function haveNoRiders(...runs: RunFacts[]): boolean {
  return runs.every(({ totals }) => totals.tripsTotal === 0);
}

/** Fills the document's body. Runs that were made for their accessibility alone show nothing of riders. */
export function showPage(page: Page): void {
  const { content } = page;
  if (content.kind === 'run') {
    (content.accessibility && haveNoRiders(content.run) ? showAccessibility : showRun)(page, content);
  } else if (content.kind === 'comparison') {
    const isAlone = content.accessibility && haveNoRiders(content.before.run, content.after.run);
    (isAlone ? showAccessibilityChange : showComparison)(page, content);
  } else if (content.kind === 'travelTimes') showTravelTimes(page, content);
  else if (content.kind === 'critical') showCritical(page, content);
  else showStrategy(page, content);
}
