import type { LoadedRoute } from '../../model/report/loaded-network.js';
import { MODES } from './colors.js';

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** Tells whether a text has every word that was typed, whatever its case and accents. */
export function finderOf(typed: string): (text: string) => boolean {
  const words = folded(typed).split(/\s+/);
  return (text) => {
    const plain = folded(text);
    return words.every((word) => plain.includes(word));
  };
}

export function routeWords({ name, id, longName, mode }: LoadedRoute): string {
  return [name, id, longName, MODES[mode].label].join(' ');
}
