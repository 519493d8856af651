import { InputError } from '../../model/errors.js';
import { coordinateOf } from '../table/numbers.js';
import { cutShort, type MatrixFacts, type MatrixParser, type MatrixSink, unexpected, wordsOf } from './text-matrix.js';

/**
 * Visum's $O lists origin, destination and value. Its $V gives the number of zones, their ids, and then every value
 * row by row. Both start with a mode if the first line has an M, and with hours and a factor unless it has an N.
 */
export function visumParser({ file, zone, cell }: MatrixSink): MatrixParser {
  let form = '';
  let awaited: string[] = [];
  const head: Record<string, string> = {};
  let factor = 1;
  let isOver = false;
  const ids: string[] = [];
  let values = 0;

  const begin = (text: string): void => {
    form = /^\$([A-Z]*)/i.exec(text)?.[1].toUpperCase() ?? '';
    if (!/^[OV]/.test(form)) {
      const remedy = 'Save the matrix in the $O or $V format, or as OMX.';
      throw new InputError(`Visum's $${form.slice(0, 8)} format cannot be read.`, { file, remedy });
    }
    awaited = [
      ...(form.includes('M') ? ['mode'] : []),
      ...(form.includes('N') ? [] : ['start', 'end', 'factor']),
      ...(form[0] === 'V' ? ['number of zones'] : []),
    ];
  };
  const readHead = (words: string[], text: string, line: number): void => {
    const wanted = awaited[0] === 'start' ? 'the hours from and to' : `the ${awaited[0]}`;
    if (words.length !== (awaited[0] === 'start' ? 2 : 1)) throw unexpected(file, line, wanted, text);
    for (const word of words) {
      const name = String(awaited.shift());
      head[name] = word;
      if (name === 'factor') factor = coordinateOf(word);
      if (!(factor > 0) || (name === 'number of zones' && !/^\d+$/.test(word)))
        throw unexpected(file, line, wanted, text);
    }
  };
  const readSquare = (word: string, line: number): void => {
    const size = Number(head['number of zones']);
    if (ids.length < size) {
      if (ids.includes(word)) throw unexpected(file, line, `${size} different zone numbers`, `${word} again`);
      zone(word, line);
      ids.push(word);
    } else if (values++ < size * size) {
      cell(ids[Math.floor((values - 1) / size)], ids[(values - 1) % size], word, line, factor);
    }
  };

  return {
    read: (text: string, line: number): void => {
      if (text[0] === '*' || isOver) return;
      const words = wordsOf(text);
      if (form === '') begin(text);
      // The zones' names follow.
      else if (/^\$NAME/i.test(text)) isOver = true;
      else if (awaited.length > 0) readHead(words, text, line);
      // Visum draws a line of one dash under its ids.
      else if (text === '-' && values === 0) return;
      else if (form[0] === 'V') for (const word of words) readSquare(word, line);
      else if (words.length === 3) cell(words[0], words[1], words[2], line, factor);
      else throw unexpected(file, line, 'an origin, a destination and a value', text);
    },
    finish: (): MatrixFacts => {
      if (awaited.length > 0) {
        throw new InputError(`The file ends before its ${awaited[0]}.`, { file, remedy: 'Export the matrix again.' });
      }
      const size = Number(head['number of zones'] ?? 0);
      if (values !== size * size) throw cutShort(file, values, size * size);
      const scope =
        head.factor === undefined ? '' : ` for the hours ${head.start} to ${head.end}, times its factor of ${factor}`;
      return { description: `Visum's $${form[0]} format${scope}` };
    },
  };
}
