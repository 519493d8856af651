import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROUNDS: number = Number(process.env.HYPERPATH_BENCH_ROUNDS ?? 3);

export interface Timed {
  seconds: number;
  cost: number;
}

export interface Process {
  seconds: number;
  peakMegabytes: number;
  stdout: string;
}

/** Takes turns between the contestants, so that a machine whose speed drifts treats them alike. */
export function inRounds<Works extends Record<string, () => unknown>>(
  works: Works,
  rounds: number = ROUNDS,
): { [Name in keyof Works]: ReturnType<Works[Name]>[] } {
  const results = Object.fromEntries(Object.keys(works).map((name): [string, unknown[]] => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, work] of Object.entries(works)) results[name].push(work());
  }
  return results as ReturnType<typeof inRounds<Works>>;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function medianSeconds(rounds: { seconds: number }[]): number {
  return median(rounds.map(({ seconds }) => seconds));
}

export function timed(work: () => number): Timed {
  const start = performance.now();
  const cost = work();
  return { seconds: (performance.now() - start) / 1000, cost };
}

const ROOT: URL = new URL('../../', import.meta.url);
export const CLI: string = fileURLToPath(
  new URL(JSON.parse(readFileSync(new URL('package.json', ROOT), 'utf8')).bin.hyperpath, ROOT),
);
export const REPORT_MEMORY: string = new URL('report-memory.mjs', import.meta.url).href;

/** Runs Node to its end, by the clock on the wall. */
export function node(args: string[]): Process {
  const start = performance.now();
  const done = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1e9 });
  const seconds = (performance.now() - start) / 1000;
  if (done.status !== 0) throw new Error(`node ${args.join(' ')} failed: ${done.stderr}`);
  const kilobytes = Number([...done.stderr.matchAll(/^peak (\d+)$/gm)].at(-1)?.[1]);
  return { seconds, peakMegabytes: kilobytes / 1024, stdout: done.stdout };
}

/** The command of the package in a folder. */
export function commandOf(folder: string): (...args: string[]) => Process {
  const cli = join(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).bin.hyperpath);
  return (...args) => node(['--import', REPORT_MEMORY, cli, ...args]);
}

export const hyperpath: (...args: string[]) => Process = commandOf(fileURLToPath(ROOT));

export function report(label: string, text: string): void {
  console.log(`  ${label.padEnd(44)} ${text}`);
}

/** The median of each round's ratio, and their range. */
export function ratio(above: { seconds: number }[], below: { seconds: number }[]): string {
  const ratios = above.map(({ seconds }, round) => seconds / below[round].seconds);
  const shown = (value: number): string => value.toFixed(value < 10 ? 2 : 1);
  const range = ratios.length > 1 ? ` (${shown(Math.min(...ratios))} to ${shown(Math.max(...ratios))})` : '';
  return `${shown(median(ratios))}×${range}`;
}
