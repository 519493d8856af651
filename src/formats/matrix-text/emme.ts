import { InputError } from '../../model/errors.js';
import { printableCell } from '../table/cells.js';
import { type MatrixFacts, type MatrixParser, type MatrixSink, pairsIn, unexpected, wordsOf } from './text-matrix.js';

/** Such as `a matrix=mf10 am 0 'morning'`: the matrix's id, its name, and the value of cells that are not listed. */
const DECLARATION =
  /^[am]\s*(?:matrix\s*=\s*)?(m[fods]\w*(?:"[^"]*")?)\s*(?:name\s*=\s*)?('[^']*'|"[^"]*"|\S*)\s*(?:default\s*=\s*)?(\S*)/i;

/** EMME's batch text. Of its matrices only the full ones, whose ids start with mf, hold trips between zones. */
export function emmeParser({ file, chosen, cell }: MatrixSink): MatrixParser {
  const full = new Map<string, string>();
  let current: string | undefined;
  let taken: string | undefined;
  let hasCells = false;
  const refuseDefault = (line: number): never => {
    throw new InputError('A value is given for all zones at once, but the file does not list the zones.', {
      file,
      line,
      remedy: 'Export the matrix with a default value of 0, or as OMX.',
    });
  };

  const declare = ([, written, quoted, preset]: RegExpExecArray, line: number): void => {
    const name = quoted.replace(/['"]/g, '');
    current = written.toLowerCase();
    if (!current.startsWith('mf')) return;
    full.set(current, printableCell(name ? `${current} (${name})` : current));
    if (chosen === undefined || [current, name.toLowerCase()].includes(chosen.toLowerCase())) taken ??= current;
    // EMME would replace the earlier values, and adding them up would invent trips.
    if (taken === current && hasCells) {
      const remedy = 'Read the file into EMME, and export the matrix that results.';
      throw new InputError(`Matrix ${printableCell(current)} is given values a second time.`, { file, line, remedy });
    }
    if (taken === current && Math.abs(Number(preset)) > 0) refuseDefault(line);
  };
  const readCells = (text: string, line: number): void => {
    const [from, ...rest] = wordsOf(text);
    const pairs = rest.length === 2 && !text.includes(':') ? [rest] : pairsIn(rest.join(' '));
    if (!pairs?.length)
      throw unexpected(file, line, 'an origin and then destinations with values, as in 1 2: 10', text);
    hasCells = true;
    for (const [to, value] of pairs) {
      if (from !== 'all' && to !== 'all') cell(from, to, value, line);
      else if (Number(value) !== 0) refuseDefault(line);
    }
  };

  return {
    read: (text: string, line: number): void => {
      if (/^([c/]|[td]\s)/i.test(text)) return;
      const declaration = DECLARATION.exec(text);
      if (declaration) declare(declaration, line);
      else if (current === undefined) throw unexpected(file, line, 'a line such as a matrix=mf10', text);
      else if (current === taken) readCells(text, line);
    },
    finish: (): MatrixFacts => {
      if (full.size === 0)
        throw new InputError('The file has no full matrix.', { file, remedy: 'Export one of type mf.' });
      if (taken !== undefined && (chosen !== undefined || full.size === 1)) {
        return { description: `EMME's batch text, matrix ${full.get(taken)}` };
      }
      throw new InputError(chosen ? `There is no matrix "${chosen}".` : 'The file has more than one matrix.', {
        file,
        remedy: `Set demand.matrix to the id or name of one of: ${[...full.values()].join(', ')}.`,
      });
    },
  };
}
