import type { Step } from '../steps.js';

export const STREETS: Step[] = [];
