/** How far a long step has come. */
export interface Progress {
  step: string;
  done: number;
  /** Absent when the size of the step is not known beforehand. */
  total?: number;
  detail?: string;
}

/** Lets a caller watch and stop a long step. */
export interface Supervision {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}
