import type { LoadedLine, LoadedNetwork } from '../../model/report/loaded-network.js';
import { colorOn, LIGHT_TO_DARK, LOAD_SCALE, MODES, routeColor, type Scale, type Swatch } from './colors.js';
import { amount, maxOf } from './numbers.js';
import type { Use } from './stretch-uses.js';

/** One way to colour the bands. Uses of a stretch with the same `layerOf` make one band, and bands stack by it. */
export interface Coloring {
  name: string;
  title: string;
  swatches: Swatch[];
  layerOf(use: Use): number;
  colorOf(uses: Use[]): string;
}

const MODE_ORDER: string[] = Object.keys(MODES);

export function hasExposure({ lines }: LoadedNetwork): boolean {
  return lines.some((line) => line.minutesSavedPerTrip !== null);
}

export function minutesSavedOf(line: LoadedLine): number {
  return line.minutesSavedPerTrip ?? 0;
}

/** Classes with round limits that single out the lines where a vehicle helps most. */
function exposureScale({ lines }: LoadedNetwork): Scale {
  const values = lines.map(minutesSavedOf).sort((a, b) => a - b);
  const rounded = [0.4, 0.65, 0.85, 0.95].map((share) =>
    Number(values[Math.floor(share * values.length)].toPrecision(2)),
  );
  const limits = [...new Set(rounded), Infinity];
  return limits.map((upTo, index) => ({
    upTo,
    color: LIGHT_TO_DARK[index + LIGHT_TO_DARK.length - limits.length],
    label: upTo === Infinity ? `Over ${amount(limits[index - 1])}` : `Up to ${amount(upTo)}`,
  }));
}

function byWorstLine(name: string, title: string, scale: Scale, value: (use: Use) => number): Coloring {
  return { name, title, swatches: scale, layerOf: () => 0, colorOf: (uses) => colorOn(scale, maxOf(uses, value)) };
}

export function loadFactorOf(use: Use): number {
  return use.volume / use.line.capacity;
}

/** The first is shown at first: by route where colour by mode would say nothing. */
export function coloringsOf(network: LoadedNetwork): Coloring[] {
  const modes = new Set<string>(network.routes.map((route) => route.mode));
  const byMode: Coloring = {
    name: 'Mode',
    title: 'Mode',
    swatches: Object.entries(MODES).flatMap(([mode, swatch]) => (modes.has(mode) ? [swatch] : [])),
    layerOf: (use) => MODE_ORDER.indexOf(use.route.mode),
    colorOf: (uses) => MODES[uses[0].route.mode].color,
  };
  const byRoute: Coloring = {
    name: 'Route',
    title: 'Route',
    // The table of routes is the key.
    swatches: [],
    layerOf: (use) => use.line.route,
    colorOf: (uses) => routeColor(uses[0].route),
  };
  const routesDiffer = new Set(network.routes.map(routeColor)).size > 1;
  return [
    ...(modes.size === 1 && routesDiffer ? [byRoute, byMode] : [byMode, byRoute]),
    byWorstLine('Load factor', 'Load against capacity, fullest line', LOAD_SCALE, loadFactorOf),
    ...(hasExposure(network)
      ? [
          byWorstLine('Exposure', 'Minutes saved by one more trip, best line', exposureScale(network), (use) =>
            minutesSavedOf(use.line),
          ),
        ]
      : []),
  ];
}
