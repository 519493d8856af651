import { clipped } from './text/wording.js';

/** `warning`: the result may be wrong or incomplete. `info`: something was repaired or is worth knowing. */
export type Severity = 'warning' | 'info';

/** One kind of repair or doubt. Scripts match on the code, so it never changes. */
export interface NoticeKind {
  code: string;
  severity: Severity;
  message: string;
}

/** One case of a notice, with its place where that is known. */
export interface NoticeExample {
  file?: string;
  line?: number;
  text: string;
}

/** A kind of repair or doubt, with how often it arose and its first few examples. */
export interface Notice extends NoticeKind {
  count: number;
  examples: NoticeExample[];
}

export const EXAMPLES_KEPT = 5;
const LONGEST_EXAMPLE = 600;

/** Counts every occurrence and keeps a few. */
export class NoticeLog {
  private readonly byCode: Map<string, Notice> = new Map();

  add(kind: NoticeKind, example?: NoticeExample, count: number = 1): void {
    let notice = this.byCode.get(kind.code);
    if (!notice) {
      notice = { code: kind.code, severity: kind.severity, message: kind.message, count: 0, examples: [] };
      this.byCode.set(kind.code, notice);
    }
    notice.count += count;
    if (!example || notice.examples.length >= EXAMPLES_KEPT) return;
    const text = clipped(example.text, LONGEST_EXAMPLE);
    const isKept = notice.examples.some(
      (kept) => kept.file === example.file && kept.line === example.line && kept.text === text,
    );
    if (!isKept) notice.examples.push({ ...example, text });
  }

  list(): Notice[] {
    return [...this.byCode.values()];
  }
}
