import { InvalidArgumentError, Option } from 'commander';
import { type Override, readScenario, type Scenario } from '../index.js';
import { DEFAULT_DATABASE, DEFAULT_PERIOD } from '../model/defaults.js';

export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(value);
}

export function jsonOption(): Option {
  return new Option('--json', 'print the result as one JSON document');
}

/** For commands that only read. Those that take a scenario leave the default to it. */
export function dbOption(): Option {
  return new Option('--db <file>', 'the database').default(DEFAULT_DATABASE);
}

export function runOption(): Option {
  return new Option('--run <name>', 'the run, by name or run_id (default: the latest)');
}

export interface ScenarioFlags {
  feed?: string[];
  links?: string;
  date?: string;
  period?: string;
  zones?: string;
  demand?: string;
  db?: string;
  name?: string;
  skims?: boolean;
  report?: string;
  threads?: number;
  set?: string[];
}

const SCENARIO_FLAGS: Record<keyof ScenarioFlags, { key?: string; option: () => Option }> = {
  feed: {
    key: 'feeds',
    option: () => new Option('--feed <path>', 'a GTFS zip, folder or URL; repeat for several').argParser(repeatable),
  },
  links: { key: 'links', option: () => new Option('--links <file>', 'a plain link table, in place of feeds') },
  date: {
    key: 'date',
    option: () =>
      new Option(
        '--date <YYYY-MM-DD>',
        'the day of service, or such as "next ordinary Wednesday" (default: the most ordinary weekday)',
      ),
  },
  period: {
    key: 'period',
    option: () => new Option('--period <HH:MM-HH:MM>', `the time of day (default: ${DEFAULT_PERIOD})`),
  },
  zones: {
    key: 'zones.file',
    option: () => new Option('--zones <file>', 'zone_id, lat and lon (default: the stops and stations)'),
  },
  demand: {
    key: 'demand.file',
    option: () => new Option('--demand <file>', 'origin, destination and trips, for the whole period'),
  },
  db: { key: 'db', option: () => new Option('--db <file>', `the database (default: ${DEFAULT_DATABASE})`) },
  name: { key: 'name', option: () => new Option('--name <name>', 'the name of the run (default: base)') },
  skims: { key: 'skims', option: () => new Option('--skims', 'store the times and costs of each pair with demand') },
  report: {
    key: 'report',
    option: () => new Option('--report <file>', 'write each run’s report; {name} stands for its name'),
  },
  threads: {
    key: 'threads',
    option: () => new Option('--threads <n>', 'how many threads assign (default: all cores)').argParser(wholeNumber),
  },
  set: {
    option: () =>
      new Option('--set <key=value>', 'set any key of the scenario; repeat for several').argParser(repeatable),
  },
};

export function scenarioOption(flag: keyof ScenarioFlags): Option {
  return SCENARIO_FLAGS[flag].option();
}

/** The flags, then `more`, then each `--set`. */
export function overridesOf(flags: ScenarioFlags, more: Override[] = []): Override[] {
  const overrides = Object.entries(SCENARIO_FLAGS).flatMap(([flag, { key }]): Override[] => {
    const value = flags[flag as keyof ScenarioFlags];
    return key && value !== undefined ? [[key, value]] : [];
  });
  return [...overrides, ...more, ...(flags.set ?? [])];
}

export function scenarioOf(file: string | undefined, flags: ScenarioFlags, more: Override[] = []): Promise<Scenario> {
  const withoutPeriods: Override[] = flags.period === undefined ? [] : [['periods', {}]];
  return readScenario(file ?? {}, overridesOf(flags, [...withoutPeriods, ...more]));
}
