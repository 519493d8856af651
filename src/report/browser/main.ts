import type { Page } from '../../model/report/report.js';
import { showComparison } from './comparison-page.js';
import { showRun } from './run-page.js';
import { showStrategy } from './strategy-page.js';

const page: Page = JSON.parse(document.getElementById('page-data')?.textContent ?? '');

if (page.content.kind === 'run') showRun(page, page.content);
else if (page.content.kind === 'comparison') showComparison(page, page.content);
else showStrategy(page, page.content);
