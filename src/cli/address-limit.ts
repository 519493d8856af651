import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';

/** Without it, each WebAssembly memory reserves 10 GB of addresses: the kernel's, and those of OMX and downloads. */
const FLAG = '--disable-wasm-trap-handler';

/** Whether `ulimit -v` is set, as it is on many clusters, and Node was started without the flag that copes with it. */
export function isAddressLimitInTheWay(): boolean {
  if ([...process.execArgv, process.env.NODE_OPTIONS].some((flags) => flags?.includes(FLAG))) return false;
  try {
    return /^Max address space\s+\d/m.test(readFileSync('/proc/self/limits', 'latin1'));
  } catch {
    return false;
  }
}

/** Runs this command in a second process, since the flag can only be given at the start. Gives its exit code. */
export async function runWithinAddressLimit(): Promise<number> {
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], { stdio: 'inherit' });
  // A terminal sends Ctrl-C to both processes, and a second one would end the command abruptly.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  return code ?? 128 + constants.signals[signal];
}
