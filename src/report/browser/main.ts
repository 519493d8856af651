import type { Page } from '../../model/report.js';
import { showRun } from './run-page.js';
import { showStrategy } from './strategy-page.js';

const page: Page = JSON.parse(document.getElementById('page-data')?.textContent ?? '');

if (page.content.kind === 'run') showRun(page, page.content);
else if (page.content.kind === 'strategy') showStrategy(page, page.content.strategy);
