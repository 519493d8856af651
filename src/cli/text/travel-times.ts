import { InputError, type TravelTimes, type TravelTimesOptions, travelTimes } from '../../index.js';
import { counted, formatPercent, TIMES_ARE_MEANS } from '../../model/text/wording.js';
import { print, printable, printError, printJson } from '../output.js';
import { supervise } from '../progress.js';
import { formatTable } from './table.js';

const LIMITS: number[] = [15, 30, 45, 60, 90, 120];

async function describeTravelTimes({ run, from, zones }: TravelTimes): Promise<string> {
  const row = (label: string, count: number): unknown[] => [label, count, formatPercent(count / zones.length)];
  const within = (limit: number): number => zones.filter(({ minutes }) => minutes !== null && minutes <= limit).length;
  const limits = LIMITS.filter((_, at) => at === 0 || within(LIMITS[at - 1]) < within(Infinity));
  const rest = [
    row('longer', within(Infinity) - within(LIMITS[LIMITS.length - 1])),
    row('out of reach', zones.length - within(Infinity)),
  ];
  const rows = [...limits.map((limit) => row(`within ${limit}`, within(limit))), ...rest.filter(([, count]) => count)];
  return [
    printable(`From ${from.name} to ${counted(zones.length, 'zone')}, in run ${run.name}`),
    await formatTable(['minutes', 'zones', 'share'], rows, ['share']),
    `${TIMES_ARE_MEANS}\n--json lists each zone, --out FILE.html draws them, and --to explains one.`,
  ].join('\n\n');
}

/** What `explain` does with no destination. */
export async function timesFromPlace(
  db: string,
  flags: TravelTimesOptions & Record<string, unknown>,
  json?: boolean,
): Promise<void> {
  const { from, run, class: riders, out, ...others } = flags;
  const stray = Object.keys(others).find((flag) => others[flag] !== undefined);
  if (stray)
    throw new InputError(`--${stray} explains one pair, but no destination is given.`, { remedy: 'Add --to.' });
  const times = await travelTimes(db, { from, run, class: riders, out, ...supervise() });
  if (json) printJson(times);
  else print(await describeTravelTimes(times));
  if (out) printError(printable(`Wrote ${out}.`));
}
