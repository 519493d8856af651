import type { Page } from '../../model/report/report.js';
import { showPage } from './show-page.js';

showPage(JSON.parse(document.getElementById('page-data')?.textContent ?? '') as Page);
