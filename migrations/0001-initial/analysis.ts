export const ANALYSIS: string[] = [];
