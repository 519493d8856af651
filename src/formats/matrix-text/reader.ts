import type { TextOptions } from '../encoding/decode.js';
import { readText, startOfText } from '../table/text-source.js';
import { emmeParser } from './emme.js';
import { matrixMarketParser } from './matrix-market.js';
import type { MatrixFacts, MatrixParser, MatrixSink } from './text-matrix.js';
import { tntpParser } from './tntp.js';
import { visumParser } from './visum.js';

export interface TextMatrixFormat {
  /** Matches the start of such a file. */
  signature: RegExp;
  parser: (sink: MatrixSink) => MatrixParser;
  holdsSeveral?: boolean;
}

const FORMATS: TextMatrixFormat[] = [
  { signature: /^\s*(?:\*.*\n\s*)*\$[OVES][A-Z]{0,3}(?:;[A-Z]\d*)*[ \t]*(?:\n|$)/i, parser: visumParser },
  { signature: /^\s*%%MatrixMarket/i, parser: matrixMarketParser },
  { signature: /^\s*(?:~.*\n\s*)*<(?:NUMBER OF|TOTAL OD|END OF META)/i, parser: tntpParser },
  { signature: /^\s*(?:[c/].*\n\s*)*(?:t\s+matri|[ad]\s+matrix\s*=)/i, parser: emmeParser, holdsSeveral: true },
];

/** The modelling tool's format that a text file is in. Nothing for a table. */
export async function textMatrixFormat(
  file: string,
  encoding: string | undefined,
): Promise<TextMatrixFormat | undefined> {
  const start = await startOfText(file, encoding);
  return FORMATS.find(({ signature }) => signature.test(start));
}

export async function readTextMatrix(
  format: TextMatrixFormat,
  sink: MatrixSink,
  options: TextOptions,
  afterPiece: (line: number) => void,
): Promise<MatrixFacts> {
  const parser = format.parser(sink);
  let [held, line] = ['', 0];
  const take = (text: string): void => {
    line++;
    const trimmed = text.replaceAll('\x1a', '').trim();
    if (trimmed !== '') parser.read(trimmed, line);
  };
  for await (const piece of readText(sink.file, options)) {
    // A return at the very end may be the first half of a line's end.
    const lines = (held + piece).split(/\r*\n|\r(?!$)/);
    held = String(lines.pop());
    for (const text of lines) take(text);
    afterPiece(line);
  }
  take(held);
  return parser.finish();
}
