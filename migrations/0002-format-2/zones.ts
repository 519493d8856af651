import type { Step } from '../steps.js';

export const ZONES: Step[] = [];
