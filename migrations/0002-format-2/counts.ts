import type { Step } from '../steps.js';

export const COUNTS: Step[] = [];
