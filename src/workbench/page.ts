import { createHash } from 'node:crypto';
import { BASE_MAP_URL, bundled, policyOf } from '../report/html.js';

/** The page with its script and styles inside, and a policy under which no other script runs. */
export function workbenchPage(): { html: string; policy: string } {
  const script = bundled('workbench.js');
  const hash = createHash('sha256').update(script).digest('base64');
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Hyperpath workbench</title>
<link rel="icon" href="data:,">
<style>${bundled('workbench.css')}</style>
</head>
<body data-base-map="${BASE_MAP_URL}">
<noscript>The workbench needs JavaScript.</noscript>
<script>${script}</script>
</body>
</html>
`;
  return { html, policy: `${policyOf(`'sha256-${hash}' blob:`, "'self'")}; frame-ancestors 'none'; base-uri 'none'` };
}
