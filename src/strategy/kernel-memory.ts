/** The memory that the kernel works in. Every thread shares it, so there is one copy of the graph. */
export interface KernelMemory {
  /** Survives being sent to another thread, unlike the identity of an object. */
  id: string;
  pages: { buffer: SharedArrayBuffer; grow(pages: number): number };
}

interface WebAssemblyApi {
  Memory: new (options: { initial: number; maximum: number; shared: true }) => KernelMemory['pages'];
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
}

/** Node's own types leave this global out. */
export const wasm: WebAssemblyApi = (globalThis as unknown as { WebAssembly: WebAssemblyApi }).WebAssembly;

/** The kernel reads and writes in groups, so it may pass the end of an array by this many elements. */
export const OVERRUN = 24;
const PAGE_BYTES = 65_536;
const MOST_PAGES = 65_536;

type Numbers = Int32Array | Float64Array | Uint8Array;

interface NumbersType<T extends Numbers> {
  new (buffer: SharedArrayBuffer, byteOffset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

export function newKernelMemory(): KernelMemory {
  return { id: crypto.randomUUID(), pages: new wasm.Memory({ initial: 1, maximum: MOST_PAGES, shared: true }) };
}

/** Returns the address of so many zeroed bytes. Growing is atomic, so any thread may ask. Nothing is ever freed. */
export function allocate({ pages }: KernelMemory, bytes: number): number {
  return pages.grow(Math.ceil(bytes / PAGE_BYTES)) * PAGE_BYTES;
}

export function viewAt<T extends Numbers>(
  { pages }: KernelMemory,
  type: NumbersType<T>,
  address: number,
  length: number,
): T {
  // Another thread may have grown the memory since this one last looked.
  if (pages.buffer.byteLength < address + length * type.BYTES_PER_ELEMENT) pages.grow(0);
  return new type(pages.buffer, address, length);
}

/** A copy of the values in the kernel's memory. */
export function placed<T extends Numbers>(memory: KernelMemory, values: T): T {
  const copy = viewAt(
    memory,
    values.constructor as NumbersType<T>,
    allocate(memory, values.byteLength + OVERRUN * values.BYTES_PER_ELEMENT),
    values.length,
  );
  copy.set(values);
  return copy;
}
