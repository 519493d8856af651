import type { NoticeExample } from '../../../model/notices.js';
import type { RunFacts, RunResults } from '../../../model/report/report.js';
import { card, h } from '../dom.js';
import { amount } from '../numbers.js';
import { table } from '../table.js';

type Entry = [key: string, value: string];

/** Dotted keys with their values. A list of one needs no number. */
function flattened(value: unknown, key: string = ''): Entry[] {
  if (value === null || value === undefined) return [];
  if (typeof value !== 'object')
    return [[key, /^[0-9a-f]{64}$/.test(String(value)) ? String(value).slice(0, 12) : String(value)]];
  if (Array.isArray(value) && value.length === 1) return flattened(value[0], key);
  return Object.entries(value).flatMap(([name, inner]) => flattened(inner, key ? `${key}.${name}` : name));
}

/** By the scenario's keys, and without the costs that a class only repeats from the run. */
function settingsOf(run: RunFacts): Entry[] {
  const all = new Map(flattened(run.settings));
  return [...all]
    .filter(([key, value]) => all.get(/^classes\.(?:\d+\.)?(cost\..*)/.exec(key)?.[1] ?? '') !== value)
    .filter(([key]) => key !== 'classes.name')
    .map(([key, value]) => [key.replace(/^classes\.(?!\d)/, ''), value]);
}

function entryList(entries: Entry[]): HTMLElement {
  const items = entries.map(([key, value]) => h('div', {}, h('dt', {}, key), h('dd', {}, value)));
  return h('dl', { class: 'entries' }, ...items);
}

export function settingsCard(run: RunFacts): HTMLElement {
  return card(
    'settings',
    'Inputs and settings',
    `What run ${run.name} was asked. Its optimality gap is ${Number(run.totals.gap.toPrecision(2))}.`,
    h('h3', {}, 'Inputs'),
    entryList(flattened(run.inputs)),
    h('h3', {}, 'Settings'),
    entryList(settingsOf(run)),
  );
}

export function differencesCard(before: RunFacts, after: RunFacts): HTMLElement {
  const [earlier, later] = [before, after].map(
    (run) => new Map([...flattened({ inputs: run.inputs }), ...settingsOf(run)]),
  );
  const keys = [...new Set([...earlier.keys(), ...later.keys()])].filter((key) => earlier.get(key) !== later.get(key));
  const rows = table<string>(
    [
      { title: 'Input or setting', value: (key) => key },
      { title: before.name, value: (key) => earlier.get(key) ?? '–' },
      { title: after.name, value: (key) => later.get(key) ?? '–' },
    ],
    keys,
  );
  const lead = keys.length > 0 ? 'The inputs and settings that differ.' : 'The runs have the same inputs and settings.';
  return card('differences', 'What was changed', lead, keys.length > 0 && rows);
}

function exampleItem({ file, line, text }: NoticeExample): HTMLElement {
  const place = [file, line && `line ${line}`].filter(Boolean).join(', ');
  return h('li', {}, place ? `${place}: ${text}` : text);
}

export function noticesCard(notices: RunResults['notices']): HTMLElement {
  const items = notices.map(({ severity, message, count, code, about, examples }) =>
    h(
      'details',
      { class: 'notice' },
      h('summary', {}, h('span', { class: severity }, severity), h('span', {}, message), h('b', {}, amount(count))),
      h('p', {}, h('code', {}, code), `, about the ${about}`),
      h('ul', {}, ...examples.map(exampleItem)),
    ),
  );
  const lead =
    items.length > 0 ? 'What was repaired or is in doubt. Open one for examples.' : 'None: nothing needed repair.';
  return card('notices', 'Notices', lead, ...items);
}
