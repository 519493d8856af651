import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Page, PageContent } from '../model/report/report.js';
import type { Backdrop } from '../model/report/zone-map.js';

const BASE_MAP_HOST = 'https://tiles.openfreemap.org';
export const BASE_MAP_URL: string = `${BASE_MAP_HOST}/planet`;

/** Whatever a feed holds, the page can reach nothing but the base map and the given sources. */
export function policyOf(scripts: string, ...reachable: string[]): string {
  return [
    "default-src 'none'",
    `script-src ${scripts}`,
    "style-src 'unsafe-inline'",
    'img-src data: blob:',
    'worker-src blob: data:',
    ['connect-src blob: data:', BASE_MAP_HOST, ...reachable].join(' '),
  ].join('; ');
}

export function bundled(name: string): string {
  return readFileSync(createRequire(import.meta.url).resolve(`#dist/report/${name}`), 'utf8');
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Nine digits keep a position to 10 cm, and halve the size of the file. */
function shortened(_key: string, value: unknown): unknown {
  return typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(9)) : value;
}

/** One HTML file with its data, script and styles inside. The script sets all data as text, never as markup. */
export function renderPage(title: string, content: PageContent, backdrop?: Backdrop): string {
  const page: Page = { title, baseMapUrl: BASE_MAP_URL, backdrop, content };
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policyOf("'unsafe-inline' blob: data:")}">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>${bundled('page.css')}</style>
</head>
<body>
<noscript><h1>${escapeHtml(title)}</h1><p>Save this file and open it in a web browser, with JavaScript on.</p></noscript>
<script id="page-data" type="application/json">${JSON.stringify(page, shortened).replaceAll('<', '\\u003c')}</script>
<script>${bundled('page.js')}</script>
</body>
</html>
`;
}
