import type { CountFit } from '../../index.js';
import { formatNumber } from '../../model/text/wording.js';
import { formatTable } from './table.js';

const FIGURES = ['observed', 'modelled', 'percent_rmse', 'r_squared', 'within_15', 'within_25', 'hourly_geh_under_5'];

const CAVEATS = {
  flows_too_small: 'so small that double the count would pass',
  flows_too_large: 'so large that a miss of a tenth would fail',
};

function rowOf(fit: CountFit): unknown[] {
  const shares = [fit.percentWithin15, fit.percentWithin25, fit.percentHourlyGehUnder5];
  return [
    ...[fit.kind, fit.matched, fit.unmatched, formatNumber(fit.observed), formatNumber(fit.modelled)],
    ...[fit.percentRmse?.toFixed(1), fit.rSquared?.toFixed(3), ...shares.map((share) => share?.toFixed(1).concat('%'))],
  ];
}

export async function describeFits(fits: CountFit[]): Promise<string> {
  const caveats = fits.flatMap(({ kind, gehCaveat }) =>
    gehCaveat && kind !== 'all' ? `GEH is meaningless for the ${kind} counts: most are ${CAVEATS[gehCaveat]}.` : [],
  );
  return [await formatTable(['kind', 'matched', 'unmatched', ...FIGURES], fits.map(rowOf), FIGURES), ...caveats].join(
    '\n',
  );
}

/** One line for a run's summary. Mixing kinds would flatter the figures. */
export function fitLine(fits: CountFit[]): string {
  const kinds = fits.filter((fit) => fit.kind !== 'all' && fit.percentRmse !== null);
  return kinds.map((fit) => `${fit.kind} ${fit.percentRmse?.toFixed(1)}%`).join(', ');
}
