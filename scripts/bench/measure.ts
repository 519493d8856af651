import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Every time is the least of this many, for us and for the peer alike. */
export const REPEATS = 3;

export interface Timed {
  seconds: number;
  cost: number;
}

export interface Process {
  seconds: number;
  peakMegabytes: number;
  stdout: string;
}

export function bestOf<T extends { seconds: number }>(work: () => T, repeats: number = REPEATS): T {
  return Array.from({ length: repeats }, work).reduce((best, each) => (each.seconds < best.seconds ? each : best));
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
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Runs Node to its end, by the clock on the wall. */
export function node(args: string[]): Process {
  const start = performance.now();
  const done = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1e9 });
  const seconds = (performance.now() - start) / 1000;
  if (done.status !== 0) throw new Error(`node ${args.join(' ')} failed: ${done.stderr}`);
  const kilobytes = Number([...done.stderr.matchAll(/^peak (\d+)$/gm)].at(-1)?.[1]);
  return { seconds, peakMegabytes: kilobytes / 1024, stdout: done.stdout };
}

export function hyperpath(...args: string[]): Process {
  return node(['--import', REPORT_MEMORY, CLI, ...args]);
}

export function report(label: string, text: string): void {
  console.log(`  ${label.padEnd(44)} ${text}`);
}

export function ratio(above: number, below: number): string {
  return `${(above / below).toFixed(above / below < 10 ? 2 : 1)}×`;
}
