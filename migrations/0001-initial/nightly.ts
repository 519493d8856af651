export const NIGHTLY: string[] = [];
