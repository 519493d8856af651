import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readCounts } from '../../counts/read-counts.js';
import { writeText } from '../../formats/files/whole-file.js';
import { DEFAULT_PERIOD } from '../../model/defaults.js';
import { InputError } from '../../model/errors.js';
import { sumOf } from '../../model/grouping.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import { isUrl } from '../../model/settings/feeds.js';
import type { Suggestion } from '../../model/suggestion.js';
import { refuseUnwritable } from '../additions/run-files.js';
import { inspectFeeds } from '../feeds/inspect-feeds.js';
import { type Override, readScenario, settingsGiven } from '../scenario/read-scenario.js';
import { startingScenario } from './starting-scenario.js';

/** Where `init` writes, and what it is told besides the feeds. */
export interface InitOptions extends Supervision {
  /** Defaults to scenario.yaml. */
  out?: string;
  /** Replace the file if it exists. */
  force?: boolean;
  /** Settings to write as they are, such as `zones.file`. They win over suggestions. */
  overrides?: Override[];
}

/** What `init` wrote. */
export interface InitResult {
  out: string;
  /** Whether the scenario makes up its demand, because none was given. */
  synthetic: boolean;
  suggestions: Suggestion[];
  notices: Notice[];
}

/** Made-up demand between this many stops would have millions of pairs. */
const MOST_STOPS_AS_ZONES = 1500;
/** Roughly the riders that a bus takes on in one trip. */
const TRIPS_PER_VEHICLE_TRIP = 30;

function isOneLocalFile(path: string): boolean {
  return !isUrl(path) && !/\{(period|class)\}/.test(path);
}

function refuseMissing(path: string | undefined): void {
  if (path && isOneLocalFile(path) && !existsSync(path)) {
    throw new InputError('There is no such file.', { file: path, remedy: 'Check the path.' });
  }
}

export async function initScenario(feeds: string[], options: InitOptions): Promise<InitResult> {
  const out = resolve(options.out ?? 'scenario.yaml');
  if (!/\.ya?ml$/i.test(out))
    throw new InputError('A scenario is a YAML file.', { file: out, remedy: 'End its name with .yaml.' });
  if (existsSync(out) && !options.force) {
    throw new InputError('The file exists already.', {
      file: out,
      remedy: 'Name another with --out, or replace it with --force.',
    });
  }
  refuseUnwritable(out);
  const scenario = readScenario({ feeds }, options.overrides);
  if (scenario.feeds.length === 0)
    throw new InputError('No feed was given.', { remedy: 'Name a GTFS zip, folder or URL.' });
  const counts = [...scenario.counts, ...(scenario.demand.fitTo ?? [])];
  for (const input of [scenario.zones, scenario.demand, ...counts]) refuseMissing(input?.file);
  // A refusal now can be met with a flag. After this it would mean editing the scenario.
  for (const settings of counts) if (isOneLocalFile(settings.file)) await readCounts(settings, new NoticeLog());
  const { signal, onProgress } = options;
  const fixedDate = scenario.date && /^\d/.test(scenario.date) ? scenario.date : undefined;
  const found = await inspectFeeds(scenario.feeds, { signal, onProgress, date: fixedDate, area: scenario.area });
  if (found.feeds.every((feed) => feed.whyNoService)) {
    const remedy = found.feeds.map((feed) => feed.whyNoService).join('\n');
    throw new InputError(`Nothing runs${found.date ? ` on ${found.date}` : ''}.`, { remedy });
  }

  const synthetic = !scenario.demand.file && !scenario.demand.gravity && !scenario.demand.fitTo;
  const peak = sumOf(found.feeds, (feed) => 2 * Math.max(...feed.vehicleTripsByHour));
  const trips = Number((peak * TRIPS_PER_VEHICLE_TRIP).toPrecision(1));
  const needsGrid = synthetic && !scenario.zones && sumOf(found.feeds, (feed) => feed.stops) > MOST_STOPS_AS_ZONES;
  const filled: (Suggestion | false)[] = [
    { key: 'date', value: found.date, reason: '' },
    ...found.suggestions,
    { key: 'period', value: DEFAULT_PERIOD, reason: '' },
    needsGrid && {
      key: 'zones.h3Resolution',
      value: 'auto',
      reason: 'A grid of hexagons stands in for your own `file` of zones.',
    },
    synthetic && {
      key: 'demand.gravity',
      value: { trips },
      reason: 'These trips are made up, for a first picture. Put `file: demand.csv` in their place.',
    },
    { key: 'report', value: 'report.html', reason: '' },
  ];
  const text = startingScenario(
    settingsGiven({ feeds }, options.overrides),
    filled.filter((each) => each !== false),
    dirname(out),
  );
  await writeText(out, (append) => append(text));
  return { out, synthetic, suggestions: found.suggestions, notices: found.feeds.flatMap((feed) => feed.notices) };
}
