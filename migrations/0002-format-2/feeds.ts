import type { Step } from '../steps.js';

export const FEEDS: Step[] = [];
