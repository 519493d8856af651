import type { Step } from '../steps.js';

export const SERVICE: Step[] = [];
