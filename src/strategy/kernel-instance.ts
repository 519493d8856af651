import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** The functions of `kernel/index.ts`. */
export interface Kernel {
  prepare(costsWillLast: boolean): void;
  solve(): void;
  choose(): void;
  costOrigins(lane: number, count: number): void;
  setOut(lane: number, count: number, share: number): void;
  load(): void;
  recordBoardings(): number;
  drain(): number;
  trace(lane: number, originCount: number): number;
  traceHasCycles(): number;
  skim(originCount: number): void;
}

export interface KernelInstance {
  kernel: Kernel;
  /** Gives so many zeroed bytes from `FIRST_ADDRESS` on. Earlier views of the memory are then void. */
  reset(bytes: number): ArrayBuffer;
  /** Sets the names that `kernel/state.ts` declares: numbers, or views of the kernel's memory. */
  bind(state: Record<string, number | boolean | ArrayBufferView>): void;
}

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

interface WebAssemblyApi {
  Memory: new (options: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<string, { value: number }> };
}

/** Node's own types leave this global out. */
const wasm: WebAssemblyApi = (globalThis as unknown as { WebAssembly: WebAssemblyApi }).WebAssembly;

const PAGE_BYTES = 65_536;
/** The kernel keeps its own few constants below this. */
export const FIRST_ADDRESS: number = PAGE_BYTES;

function withMemory<T>(take: () => T): T {
  try {
    return take();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message =
      'The system refused memory for the assignment. Under a limit on address space (ulimit -v), set ' +
      'NODE_OPTIONS=--disable-wasm-trap-handler, or lift the limit. A network may take at most 4 GB.';
    throw Object.assign(new Error(message, { cause: error }), { code: 'ENOMEM' });
  }
}

function instantiate(): KernelInstance {
  const memory = withMemory(() => new wasm.Memory({ initial: 1 }));
  const compiled = new wasm.Module(readFileSync(createRequire(import.meta.url).resolve('#dist/kernel.wasm')));
  const { exports } = new wasm.Instance(compiled, { env: { memory } });
  return {
    kernel: exports as unknown as Kernel,
    reset: (bytes) => {
      // New pages are zero already, and take no room until they are written to.
      new Uint8Array(memory.buffer).fill(0, FIRST_ADDRESS, FIRST_ADDRESS + bytes);
      const lacking = FIRST_ADDRESS + bytes - memory.buffer.byteLength;
      if (lacking > 0) withMemory(() => memory.grow(Math.ceil(lacking / PAGE_BYTES)));
      return memory.buffer;
    },
    bind: (state) => {
      for (const [name, value] of Object.entries(state)) {
        exports[name].value = typeof value === 'object' ? value.byteOffset : Number(value);
      }
    },
  };
}

let instance: KernelInstance | undefined;

/** A thread has one kernel and one memory, whatever it works on, since each memory reserves gigabytes of addresses. */
export function kernelOfThread(): KernelInstance {
  instance ??= instantiate();
  return instance;
}
