export const COUNTS: string[] = [];
