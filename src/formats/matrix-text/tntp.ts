import { type MatrixFacts, type MatrixParser, type MatrixSink, pairsIn, unexpected } from './text-matrix.js';

/** The trip tables of Transportation Networks for Research: a line `Origin 1`, and then `2 : 10.0; 3 : 30.0;`. */
export function tntpParser({ file, cell }: MatrixSink): MatrixParser {
  let origin: string | undefined;
  let total: number | undefined;
  return {
    read: (whole: string, line: number): void => {
      const stated = /^<TOTAL OD FLOW>\s*([\d.e+]+)/i.exec(whole);
      if (stated) total = Number(stated[1]);
      if (/^[<~]/.test(whole)) return;
      const [, named, text] = /^(?:origin\s+(\S+)\s*)?([^~]*)/i.exec(whole) as RegExpExecArray;
      origin = named ?? origin;
      const pairs = pairsIn(text);
      if (origin === undefined) throw unexpected(file, line, 'a line such as Origin 1, as a file of trips has', whole);
      if (!pairs) throw unexpected(file, line, 'destinations with trips, as in 2 : 10.0;', whole);
      for (const [to, value] of pairs) cell(origin, to, value, line);
    },
    finish: (): MatrixFacts => ({ description: 'TNTP', total }),
  };
}
