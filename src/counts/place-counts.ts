import type { Count, CountSite, PlacedCount, UnmatchedReason } from '../model/counts.js';
import { InputError } from '../model/errors.js';
import { groupBy, sumOf } from '../model/grouping.js';
import type { NoticeLog } from '../model/notices.js';
import { counted, formatNumber } from '../model/text/wording.js';
import type { CountMatcher, Match } from './match.js';
import {
  COUNTS_BY_STOP_CODE,
  COUNTS_COMBINED,
  COUNTS_NAME_DISAGREES,
  COUNTS_REPEATED,
  COUNTS_SAME_PLACE,
  COUNTS_UNMATCHED,
} from './notices.js';
import type { CountFile, CountRow } from './rows.js';

/** A count with its place in a network, or the reason why it has none. */
export type LocatedCount = (PlacedCount & { reason: null }) | (Count & { reason: UnmatchedReason });

/** A file in which a smaller share of the counts is known to the feeds is taken to be of something else. */
const LEAST_KNOWN = 0.1;

interface Group {
  rows: CountRow[];
  match: Match;
}

export function isPlaced(count: LocatedCount): count is PlacedCount & { reason: null } {
  return count.reason === null;
}

function siteKey({ flow, positions }: CountSite): string {
  return `${flow} ${positions}`;
}

function spelling({ kind, feed, route, directionId, stop, toStop }: CountRow): string {
  return JSON.stringify([kind, feed, route, directionId, stop, toStop]);
}

/** One value from all the rows of a count. */
function combined({ rows: all, match }: Group, file: CountFile, notices: NoticeLog): number | null {
  const filled = all.filter((row) => row.observed !== null);
  // GTFS-ride may give a total beside the trips that make it up.
  const rows = filled.some((row) => !row.time?.tripId) ? filled.filter((row) => !row.time?.tripId) : filled;
  if (rows.length <= 1) return rows[0]?.observed ?? null;
  const place = { file: rows[0].file, line: rows[0].line };
  const parts = [...groupBy(rows, (row) => `${spelling(row)} ${row.part}`).values()];
  const repeated = parts.find((part) => part.length > 1);
  const differences = (): string[] => (repeated ? file.differences(repeated[0].line, repeated[1].line) : []);
  // The stops on either side of a street often have one name, and a row each.
  const areNamesakes = match.isByName && rows.length <= match.stops.length && differences().length === 0;
  const way = file.repeats ?? (areNamesakes ? 'sum' : 'mean');
  const text = `${match.label}: ${counted(rows.length, 'row')}`;
  if (!repeated || file.repeats || areNamesakes) notices.add(COUNTS_COMBINED, { ...place, text });
  else {
    const isFirst = !notices.list().some(({ code, count }) => code === COUNTS_REPEATED.code && count >= 5);
    const columns = isFirst ? differences().slice(0, 4).join(', ') : '';
    notices.add(COUNTS_REPEATED, { ...place, text: columns ? `${text}, which differ in ${columns}` : text });
  }
  return sumOf(parts, (part) => sumOf(part, (row) => Number(row.observed)) / (way === 'sum' ? 1 : part.length));
}

function refuseStranger(groups: Group[], { path }: CountFile, matcher: CountMatcher): void {
  const known = groups.filter(({ match }) => match.isKnown).length;
  if (groups.length < 2 || known >= LEAST_KNOWN * groups.length) return;
  const { rows, match } = groups.find((group) => !group.match.isKnown) as Group;
  const [[stop], [line]] = [matcher.network.stops, matcher.network.lines];
  const [text, example] =
    match.site === 'unknown_route'
      ? [`route "${rows[0].route}"`, `route ${line.routeId}, "${line.routeName}"`]
      : [`stop "${[rows[0].stop, rows[0].toStop].filter(Boolean).join('" or "')}"`, `stop ${stop.id}, "${stop.name}"`];
  const cause = `${known > 0 ? `Only ${formatNumber(known)}` : 'None'} of the ${formatNumber(groups.length)} counts match the network. There is no ${text}.`;
  const remedy = `Check that the file is of this feed, which has for instance ${example}. \`stopColumn\` and \`routeColumn\` choose other columns, and \`filter\` keeps a part of a larger file.`;
  throw new InputError(cause, { file: path, line: rows[0].line, remedy });
}

function locate(file: CountFile, matcher: CountMatcher, notices: NoticeLog): LocatedCount[] {
  const ids = file.rows.flatMap(({ stop, toStop, stopCode }) =>
    [stop === stopCode ? [] : (stop ?? []), toStop ?? []].flat(),
  );
  const codesFirst = matcher.stops.areCodes(ids);
  if (codesFirst) notices.add(COUNTS_BY_STOP_CODE, { file: file.rows[0].file, text: `such as ${ids[0]}` });
  const spelled = [...groupBy(file.rows, spelling)].map(([key, rows]) => {
    const match = matcher.match(rows[0], codesFirst);
    // "Main St (northbound)" and "Main St (southbound)" are two parts of what the feed calls Main St.
    return { rows, match, key: match.isByName && typeof match.site !== 'string' ? siteKey(match.site) : key };
  });
  const groups = [...groupBy(spelled, ({ key }) => key).values()].map(
    (alike): Group => ({ rows: alike.flatMap(({ rows }) => rows), match: alike[0].match }),
  );
  refuseStranger(groups, file, matcher);
  return groups.map((group): LocatedCount => {
    const [{ file: name, line, kind, feed, route, directionId, stop, toStop }] = group.rows;
    const { label, site, otherName } = group.match;
    if (otherName)
      notices.add(COUNTS_NAME_DISAGREES, { file: name, line, text: `${stop} is ${label}, not ${otherName}` });
    const weight = sumOf(group.rows, (row) => row.weight) / group.rows.length;
    const count = { file: name, line, kind, label, feed, route, directionId, stop, toStop, weight };
    const observed = combined(group, file, notices);
    if (typeof site !== 'string' && observed !== null) return { ...count, observed, site, reason: null };
    const reason = typeof site === 'string' ? site : 'blank_count';
    notices.add(COUNTS_UNMATCHED, { file: name, line, text: `${label}: ${reason}` });
    return { ...count, observed, reason };
  });
}

/** Finds each count's place, and makes one count of the rows of a file that are of the same thing. */
export function placeCounts(files: CountFile[], matcher: CountMatcher, notices: NoticeLog): LocatedCount[] {
  const counts = files.flatMap((file) => locate(file, matcher, notices));
  for (const [first, ...others] of groupBy(counts.filter(isPlaced), ({ site }) => siteKey(site)).values()) {
    for (const { file, line, label } of others)
      notices.add(COUNTS_SAME_PLACE, { file, line, text: `${label}, as on line ${first.line} of ${first.file}` });
  }
  return counts;
}
