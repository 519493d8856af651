import type { Step } from '../steps.js';

export const PLANNING: Step[] = [];
