/** Works through one batch. `slot` is a number below the pool's `slotCount` that no other batch under way has. */
export type BatchRunner<Output> = (batch: number, slot: number) => Output;

/** Work that can be done batch by batch on any thread. Its input should be shared memory: it is sent with each batch. */
export interface Task<Input, Output> {
  /** The compiled module, under dist/, that exports this same `createTask`. */
  module: string;
  createTask(input: Input): BatchRunner<Output>;
}

export interface BatchMessage {
  job: number;
  module: string;
  input: unknown;
  batch: number;
  slot: number;
}
