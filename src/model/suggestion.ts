/** A setting that suits some feeds better than its default. */
export interface Suggestion {
  /** Its dotted key in a scenario. */
  key: string;
  /** Null where only the user can know it. */
  value: string | number | boolean | Record<string, number> | null;
  reason: string;
}
