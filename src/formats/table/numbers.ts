import { InputError } from '../../model/errors.js';
import type { NoticeLog } from '../../model/notices.js';
import type { Cell } from './cells.js';
import { NUMBER_AMBIGUOUS, NUMBER_MARKS_MIXED } from './notices.js';

export type DecimalMark = '.' | ',';

const OTHER_MARK: Record<DecimalMark, DecimalMark> = { '.': ',', ',': '.' };
const POWERS_OF_TEN: number[] = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const DASH = /^[-–—−]+$/;
const FULL_WIDTH = /[０-９．，－]/g;
const MISSING = /^(|\.|na|n\/a|nan|null|none)$/i;
const AMBIGUOUS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const SPACED_THOUSANDS = /^[-+]?[1-9]\d{0,2}(?:[\s'’]\d{3})+(?:[.,]\d*)?$/;
// Groups of two are Indian: 12,34,567.
const WRITTEN_WITH: Record<DecimalMark, RegExp> = {
  '.': /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  ',': /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};

/** Whether a cell says that there is no value, as an empty one or R's `NA` does. */
export function isMissing(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && MISSING.test(cell));
}

function numberWith(mark: DecimalMark, text: string): number {
  if (!WRITTEN_WITH[mark].test(text)) return Number.NaN;
  const value = Number(text.replaceAll(OTHER_MARK[mark], '').replace(',', '.'));
  return Number.isFinite(value) ? value : Number.NaN;
}

interface Sighting {
  text: string;
  line: number;
}

export interface NumberContext {
  file: string;
  notices: NoticeLog;
  /** The mark that goes with the file's separator. Asked for only when the numbers leave a doubt. */
  usualMark: () => Promise<DecimalMark | undefined>;
  /** The setting that states the decimal mark, for messages. */
  setting?: string;
}

/**
 * Reads the numbers of one column or matrix. 1.234 and 1,234 are taken with a decimal point until a mark is proved;
 * after the last number, `settle` says from all that was seen whether they must be read again with a comma.
 */
export class NumberReader {
  private readonly proof: Partial<Record<DecimalMark, Sighting>> = {};
  private readonly doubt: Partial<Record<DecimalMark, Sighting>> = {};
  /** The mark that was stated, or first proved. */
  private known: DecimalMark | undefined;
  private assumedPoint: boolean = false;
  private doubts: number = 0;
  private doubtEndsInZero: boolean = false;
  private sawSmallWhole: boolean = false;
  private sawUngroupedThousand: boolean = false;

  /** With a `mark`, there is nothing to settle, and numbers written in the other way are not numbers. */
  constructor(private readonly mark?: DecimalMark) {
    this.known = mark;
  }

  /** The decimal mark that was stated or proved. Nothing if neither was, or if both were proved. */
  get knownMark(): DecimalMark | undefined {
    return this.proof['.'] && this.proof[','] ? undefined : this.known;
  }

  /** NaN if the cell is not a number. A dash is zero. */
  read(cell: Cell, line: number): number {
    if (typeof cell === 'number') return Number.isFinite(cell) ? cell : Number.NaN;
    const { length } = cell;
    let digits = 0;
    let point = -1;
    for (let at = 0; at < length; at++) {
      const code = cell.charCodeAt(at);
      if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
      else if ((code === 46 || code === 44) && point < 0 && length > 1) point = at;
      else return this.readSpelled(cell, line);
    }
    if (length === 0) return Number.NaN;
    if (point < 0) {
      if (digits >= 1000) this.sawUngroupedThousand = true;
      else if (digits > 0) this.sawSmallWhole = true;
      return length <= 15 ? digits : numberWith('.', cell);
    }
    const written = cell.charCodeAt(point) === 46 ? '.' : ',';
    const mayBeAmbiguous = point === length - 4 && point <= 3 && cell[0] !== '0';
    if (written !== this.known || (mayBeAmbiguous && !this.mark && !this.doubt[written])) {
      return this.readSpelled(cell, line);
    }
    // Up to 15 digits are exact, so one division rounds just as parsing the text would.
    if (length <= 16) return digits / POWERS_OF_TEN[length - 1 - point];
    return length < 300 && written === '.' ? Number(cell) : numberWith(written, cell);
  }

  /** Lets a cell that is no data, such as a total of 1.935.359, prove the mark where nothing else has. */
  learnFrom(cell: Cell, line: number): void {
    const trial = new NumberReader();
    trial.read(cell, line);
    if (trial.known && !this.known) this.read(cell, line);
  }

  private readSpelled(cell: string, line: number): number {
    if (DASH.test(cell)) return 0;
    let text = cell.replace('−', '-').replace(FULL_WIDTH, (character) => character.normalize('NFKC'));
    const isSpaced = SPACED_THOUSANDS.test(text);
    if (isSpaced) text = text.replace(/[\s'’]/g, '');
    if (this.mark) return numberWith(this.mark, text);
    const withPoint = numberWith('.', text);
    if (AMBIGUOUS.test(text)) {
      this.doubt[text.includes('.') ? '.' : ','] ??= { text, line };
      this.doubts++;
      this.doubtEndsInZero ||= text.endsWith('0');
      this.assumedPoint ||= !this.known;
      return numberWith(this.known ?? '.', text);
    }
    const withComma = numberWith(',', text);
    if (Number.isNaN(withPoint) === Number.isNaN(withComma)) return withPoint;
    const proved = Number.isNaN(withComma) ? '.' : ',';
    this.proof[proved] ??= { text, line };
    this.known ??= proved;
    return proved === '.' ? withPoint : withComma;
  }

  /** True if the numbers must be read again, by a reader with a decimal comma. */
  async settle(context: NumberContext): Promise<boolean> {
    const { file, notices, setting } = context;
    const { '.': point, ',': comma } = this.proof;
    const doubt = this.doubt[','] ?? this.doubt['.'];
    const advice = setting ? `Set ${setting} to point or comma.` : 'Write the numbers without thousands separators.';
    if (point && comma) {
      const text = `${point.text} on line ${point.line} and ${comma.text} on line ${comma.line}`;
      if (doubt) {
        const remedy = 'Write all numbers with the same decimal mark.';
        throw new InputError(`${doubt.text} is ambiguous beside ${text}.`, { file, line: doubt.line, remedy });
      }
      notices.add(NUMBER_MARKS_MIXED, { file, line: Math.max(point.line, comma.line), text });
    }
    if (!doubt) return false;
    if (point || comma) return comma !== undefined && this.assumedPoint;
    const mark = this.likeliestMark(await context.usualMark());
    if (!mark) {
      throw new InputError(`${doubt.text} may be ${numberWith('.', doubt.text)} or ${numberWith(',', doubt.text)}.`, {
        file,
        line: doubt.line,
        remedy: advice,
      });
    }
    const text = `${doubt.text} was read as ${numberWith(mark, doubt.text)}. If that is wrong: ${advice}`;
    notices.add(NUMBER_AMBIGUOUS, { file, line: doubt.line, text }, this.doubts);
    return mark === ',';
  }

  private likeliestMark(usual: DecimalMark | undefined): DecimalMark | undefined {
    if (this.doubt['.'] && this.doubt[',']) return usual;
    const written = this.doubt['.'] ? '.' : ',';
    if (this.sawUngroupedThousand || (written === '.' && usual === '.')) return written;
    // A format that drops the zeros of 7.000 would drop that of 1.040 too, and would seldom leave three places.
    if (this.sawSmallWhole && (this.doubtEndsInZero || this.doubts >= 30)) return OTHER_MARK[written];
    return written === '.' ? '.' : usual;
  }
}

/** Whether a cell is a number, however it is written. */
export function looksNumeric(cell: Cell | undefined): boolean {
  return cell !== undefined && !Number.isNaN(new NumberReader().read(cell, 0));
}

/** Whether a cell could stand in a column of numbers. */
export function isValue(cell: Cell | undefined): boolean {
  return isMissing(cell) || looksNumeric(cell);
}

/** A coordinate, which has no thousands, so that a lone mark of either kind is the decimal one. NaN if it is none. */
export function coordinateOf(cell: Cell | undefined): number {
  if (typeof cell !== 'string') return cell ?? Number.NaN;
  if (DASH.test(cell)) return Number.NaN;
  const text = cell.replace(/\s*°$/, '').replace('−', '-');
  return AMBIGUOUS.test(text) ? Number(text.replace(',', '.')) : new NumberReader().read(text, 0);
}
