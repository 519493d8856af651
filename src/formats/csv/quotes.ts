const QUOTE = 34;

function skipPadding(text: string, from: number, separator: string): number {
  let at = from;
  while ((text[at] === ' ' || text[at] === '\t') && text[at] !== separator) at++;
  return at;
}

function cellEnd(text: string, from: number, separator: string): number {
  const end = text.indexOf(separator, from);
  return end < 0 ? text.length : end;
}

/**
 * The cells of a row whose quoted cells all close properly; `open` if the text ends inside one, `stray` if text
 * follows a closing mark. A mark inside a cell that starts without one, as in 12" Street, is plain text.
 */
export function splitStrictly(text: string, separator: string): string[] | 'open' | 'stray' {
  const cells: string[] = [];
  for (let at = 0; at <= text.length; at++) {
    at = skipPadding(text, at, separator);
    if (text.charCodeAt(at) !== QUOTE) {
      const end = cellEnd(text, at, separator);
      cells.push(text.slice(at, end).trim());
      at = end;
      continue;
    }
    let close = text.indexOf('"', at + 1);
    let doubled = false;
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) {
      doubled = true;
      close = text.indexOf('"', close + 2);
    }
    if (close < 0) return 'open';
    const cell = text.slice(at + 1, close);
    cells.push((doubled ? cell.replaceAll('""', '"') : cell).trim());
    at = skipPadding(text, close + 1, separator);
    if (at < text.length && text[at] !== separator) return 'stray';
  }
  return cells;
}

function quoteCount(text: string): number {
  return text.split('"').length - 1;
}

/** How well the pieces from `first` to `last` make one quoted cell: 0 not at all, 2 if its inner marks pair up. */
function fitAsQuoted(pieces: string[], first: number, last: number, separator: string): number {
  const cell = pieces
    .slice(first, last + 1)
    .join(separator)
    .trim();
  if (cell.length < 2 || !cell.startsWith('"') || !cell.endsWith('"')) return 0;
  return quoteCount(cell) % 2 === 0 ? 2 : 1;
}

/** Joins the pieces between separators into cells. A quoted cell ends at the first piece that fits well enough. */
function joinPieces(pieces: string[], separator: string, leastFit: number): string[] {
  const cells: string[] = [];
  for (let first = 0; first < pieces.length; first++) {
    const piece = pieces[first].trim();
    let last = piece.startsWith('"') ? first : pieces.length;
    while (last < pieces.length && fitAsQuoted(pieces, first, last, separator) < leastFit) {
      // A piece that opens a cell of its own cannot be the rest of this one.
      last = last - first > 20 || /^\s*"[^"\s]/.test(pieces[last + 1] ?? '') ? pieces.length : last + 1;
    }
    if (last === pieces.length && fitAsQuoted(pieces, first, first, separator) > 0) last = first;
    if (last === pieces.length) {
      cells.push(piece);
      continue;
    }
    const cell = pieces
      .slice(first, last + 1)
      .join(separator)
      .trim();
    cells.push(
      cell
        .slice(1, -1)
        .replace(/["\\]"/g, '"')
        .trim(),
    );
    first = last;
  }
  return cells;
}

/** The cells of one line with stray quotation marks: the reading that comes closest to the table's width. */
export function splitLeniently(text: string, separator: string, width: number): string[] {
  const pieces = text.split(separator);
  const readings = [
    joinPieces(pieces, separator, 2),
    joinPieces(pieces, separator, 1),
    pieces.map((piece) => piece.trim().replace(/^"([^"]*)"$/, '$1')),
  ];
  return readings.reduce((best, cells) =>
    Math.abs(cells.length - width) < Math.abs(best.length - width) ? cells : best,
  );
}
