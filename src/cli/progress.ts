import type { Progress, Supervision } from '../index.js';
import { clipped, formatNumber } from '../model/text/wording.js';
import { catchInterruptions, interruption } from './exit.js';
import { printable } from './printable.js';

const BAR_WIDTH = 20;
const REDRAW_SECONDS = 0.1;
const LOG_SECONDS = 10;
const CLEAR_LINE = '\r\x1b[K';

let isDrawn = false;

export function clearProgress(): void {
  if (isDrawn) process.stderr.write(CLEAR_LINE);
  isDrawn = false;
}

function formatSeconds(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

function describe({ step, done, total, detail }: Progress, seconds: number, withBar: boolean): string {
  const parts = [step];
  if (total) {
    const share = Math.min(1, done / total);
    const filled = Math.round(share * BAR_WIDTH);
    if (withBar) parts.push(`${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)}`);
    if (withBar || share >= 0.01) parts.push(`${Math.floor(share * 100)}%`);
    if (share > 0 && share < 1 && seconds > 0.5) parts.push(`${formatSeconds(seconds / share - seconds)} left`);
  } else if (done > 0 && !detail) {
    parts.push(formatNumber(done));
  }
  return printable(clipped([...parts, ...(detail ? [detail] : [])].join('  '), 300));
}

/** Shows progress on standard error: one line that is redrawn on a terminal, and a few plain lines in a log. */
export function supervise(): Supervision {
  catchInterruptions();
  const { stderr } = process;
  const onTerminal = stderr.isTTY && process.env.TERM !== 'dumb';
  const steps = new Map<string, { started: number; shown: number }>();
  const onProgress = (progress: Progress): void => {
    const now = performance.now() / 1000;
    const step = steps.get(progress.step) ?? { started: now, shown: -Infinity };
    steps.set(progress.step, step);
    if (now - step.shown < (onTerminal ? REDRAW_SECONDS : LOG_SECONDS)) return;
    step.shown = now;
    const line = describe(progress, now - step.started, onTerminal);
    stderr.write(onTerminal ? CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1) : `${line}\n`);
    isDrawn = onTerminal;
  };
  return { onProgress, signal: interruption };
}
