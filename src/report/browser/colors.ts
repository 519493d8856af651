import type { Mode } from '../../model/network/modes.js';
import type { LoadedRoute } from '../../model/report/loaded-network.js';

export interface Swatch {
  label: string;
  color: string;
}

/** Rising classes: a value belongs to the first whose `upTo` it does not pass. */
export type Scale = (Swatch & { upTo: number })[];

const LIGHTEST = 0.62;

export const INK = '#14212e';

export const GAIN = '#0072b2';
export const LOSS = '#d55e00';

/** The common modes take Okabe and Ito's colours, which the colour-blind can tell apart. Bands stack in this order. */
export const MODES: Record<Mode, Swatch> = {
  metro: { label: 'Metro', color: '#0072b2' },
  rail: { label: 'Rail', color: '#cc79a7' },
  monorail: { label: 'Monorail', color: '#882255' },
  tram: { label: 'Tram', color: '#009e73' },
  cable_tram: { label: 'Cable tram', color: '#117733' },
  trolleybus: { label: 'Trolleybus', color: '#d55e00' },
  bus: { label: 'Bus', color: '#e69f00' },
  coach: { label: 'Coach', color: '#8c6d31' },
  ferry: { label: 'Ferry', color: '#56b4e9' },
  aerial_lift: { label: 'Aerial lift', color: '#332288' },
  funicular: { label: 'Funicular', color: '#999933' },
  other: { label: 'Other', color: '#666666' },
};

export const LOAD_SCALE: Scale = [
  { upTo: 0.5, label: 'Up to 50%', color: '#a3c4dc' },
  { upTo: 0.8, label: '50 to 80%', color: '#3b82b8' },
  { upTo: 1, label: '80 to 100%', color: '#f0b030' },
  { upTo: 1.25, label: '100 to 125%', color: '#d55e00' },
  { upTo: Infinity, label: 'Over 125%', color: '#7a1435' },
];

export const LIGHT_TO_DARK: string[] = ['#c5cfe0', '#9a9bcb', '#8c62b0', '#81238a', '#45004b'];

export function colorOn(scale: Scale, value: number): string {
  return (scale.find((step) => value <= step.upTo) ?? scale[scale.length - 1]).color;
}

function channelsOf(color: string): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
}

function lightness(color: string): number {
  const [red, green, blue] = channelsOf(color).map((value) => (value / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** A feed's colour, darkened if it would fade into the page. White is the default of GTFS, and so no colour. */
export function feedColor(text: string | null | undefined): string | undefined {
  const digits = /^#?(?!ffffff)([0-9a-f]{6})$/i.exec(text ?? '')?.[1];
  if (!digits) return undefined;
  const keep = Math.min(1, (LIGHTEST / lightness(`#${digits}`)) ** (1 / 2.2));
  // Yellow turns to gold, not olive, if it loses less red than green.
  const channels = channelsOf(`#${digits}`).map((value, at) => Math.round(value * keep ** [0.4, 1.2, 1][at]));
  return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

export function routeColor(route: LoadedRoute): string {
  return feedColor(route.color) ?? MODES[route.mode].color;
}

export function textColorOn(color: string): string {
  return lightness(color) > 0.22 ? INK : '#ffffff';
}
