import type { CongestionSettings } from '../model/settings/congestion.js';

/** g: the extra cost of a minute on board, at a load over capacity, in a vehicle with this share of seats. */
export type Curve = (loadFactor: number, seatShare: number) => number;

export function curveOf({ curve, weight, exponent, seatedFactor }: CongestionSettings): Curve {
  if (curve === 'power') return (load) => weight * load ** exponent;
  if (curve === 'seated') {
    return (load, seatShare) =>
      load > 0 ? weight * load ** exponent * (1 - (1 - seatedFactor) * Math.min(1, seatShare / load)) : 0;
  }
  const shift = (2 * exponent - 1) / (2 * exponent - 2);
  return (load) => {
    const slack = exponent * (1 - load);
    return weight * Math.max(0, 1 + Math.sqrt(slack * slack + shift * shift) - slack - shift);
  };
}
