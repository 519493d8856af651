import type { Command } from 'commander';
import { type FeedOverview, type Inspection, inspectFeeds, type Suggestion } from '../../index.js';
import { sumOf } from '../../model/grouping.js';
import { counted, formatNumber } from '../../model/text/wording.js';
import { dayOf, formatClock, WEEKDAY_NAMES, weekdayOf } from '../../model/time.js';
import { scenarioOfFeeds, takingFeeds } from '../feed-arguments.js';
import { jsonOption, type ScenarioFlags, scenarioOption } from '../options.js';
import { print, printable, printJson, printNotices, shellWord } from '../output.js';
import { supervise } from '../progress.js';

const AGENCIES_SHOWN = 5;
const BAR_WIDTH = 40;

function withWeekday(date: string): string {
  return `${WEEKDAY_NAMES[weekdayOf(dayOf(date))]} ${date}`;
}

/** One bar for each hour, from the first with service to the last. */
function chart(tripsByHour: number[]): string[] {
  const most = Math.max(...tripsByHour);
  const width = formatNumber(most).length;
  const bars = tripsByHour.map((trips, hour) => {
    const bar = '█'.repeat(Math.ceil((BAR_WIDTH * trips) / most));
    return `  ${formatClock(hour * 3600)}  ${formatNumber(trips).padStart(width)} ${bar}`.trimEnd();
  });
  return bars.slice(tripsByHour.findIndex(Boolean), tripsByHour.findLastIndex(Boolean) + 1);
}

function fareRange({ version, currency, lowest, highest }: NonNullable<FeedOverview['fares']>): string {
  const range = [...new Set([lowest, highest])].map((price) => formatNumber(price, 2)).join(' to ');
  return `${range}${currency ? ` ${currency}` : ''} for an adult (Fares v${version})`;
}

function describe(feed: FeedOverview, { date, ordinaryDate }: Inspection): string[] {
  const agencies = feed.agencies.slice(0, AGENCIES_SHOWN).map((agency) => agency.name ?? agency.id ?? 'unnamed');
  if (feed.agencies.length > AGENCIES_SHOWN) agencies.push(`and ${feed.agencies.length - AGENCIES_SHOWN} more`);
  const facts = {
    Agencies: agencies.join('; '),
    'Time zone': feed.timezone ?? 'not given',
    Modes: feed.modes.map(({ mode, routes }) => `${mode} (${counted(routes, 'route')})`).join(', '),
    Size: `${counted(feed.stops, 'stop')}, ${counted(feed.trips, 'trip')}, ${counted(feed.stopTimes, 'stop time')}`,
    Dates: feed.dates ? `${feed.dates.first} to ${feed.dates.last}` : 'none',
    ...(feed.fares && { Fares: fareRange(feed.fares) }),
    'Run picks': ordinaryDate ? withWeekday(ordinaryDate) : 'no date',
  };
  const total = counted(Math.round(sumOf(feed.vehicleTripsByHour, Number)), 'vehicle trip');
  const service =
    feed.whyNoService || !date
      ? [`No service${date ? ` on ${withWeekday(date)}` : ''}. ${feed.whyNoService}`]
      : [`${total} on ${withWeekday(date)}, by hour of departure`, ...chart(feed.vehicleTripsByHour)];
  return [feed.name, ...Object.entries(facts).map(([label, fact]) => `  ${label.padEnd(11)}${fact}`), '', ...service];
}

function describeSuggestion({ key, value, reason }: Suggestion): string {
  const pairs = value && typeof value === 'object' && Object.entries(value).map((pair) => pair.join(': '));
  return `  --set ${shellWord(`${key}=${pairs ? `{ ${pairs.join(', ')} }` : (value ?? '...')}`)}\n      ${reason}`;
}

function describeSuggestions(suggestions: Suggestion[], sources: string[]): string {
  const lines =
    suggestions.length > 0
      ? ['Suggested settings:', ...suggestions.map(describeSuggestion)]
      : ['Suggested settings: none, as the defaults suit this feed.'];
  // A URL may hold a token.
  const feeds = sources.map((source) => (source.includes('://') ? 'URL' : shellWord(source))).join(' ');
  const isScenario = sources.length === 0 || sources.some((source) => /\.ya?ml$/i.test(source));
  return [
    ...lines,
    ...(isScenario ? [] : ['', 'Try next, to write a scenario that runs:', `  hyperpath init ${feeds}`]),
  ].join('\n');
}

export function register(program: Command): void {
  takingFeeds(
    program.command('inspect').description('describe GTFS feeds: agencies, modes, dates, trips by hour, faults'),
  )
    .addOption(scenarioOption('date'))
    .addOption(jsonOption())
    .action(async (given: string[], flags: ScenarioFlags & { json?: boolean }) => {
      const inspection = await inspectFeeds(await scenarioOfFeeds(given, flags), { ...supervise(), date: flags.date });
      for (const [index, feed] of inspection.feeds.entries()) {
        if (!flags.json) print((index > 0 ? '\n' : '') + describe(feed, inspection).map(printable).join('\n'));
        printNotices(feed.notices);
      }
      if (flags.json) printJson(inspection);
      else print(`\n${describeSuggestions(inspection.suggestions, [...given, ...(flags.feed ?? [])])}`);
    });
}
