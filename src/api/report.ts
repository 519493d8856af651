import type { CountFit, CountsResult } from '../model/counts.js';
import type { Supervision } from '../model/progress.js';
import type { ReportOptions, ReportResult } from '../model/report/report.js';
import type { CountsInput } from '../model/settings/counts.js';

import type { ExportOptions, ExportResult } from '../workflows/export/export.js';

export type { CountFit, CountsInput, CountsResult, ExportOptions, ExportResult, ReportOptions, ReportResult };

/** Writes one HTML file, with a load map, that opens without a network. */
export async function writeReport(db: string, out: string, options: ReportOptions = {}): Promise<ReportResult> {
  return (await import('../workflows/report/report.js')).reportStep(db, out, options);
}

/**
 * Writes a map layer (`segments`, `stops`, `lines`, `zones`) as GeoJSON, or any table or view as CSV, Parquet or
 * xlsx, as the name of `out` asks.
 */
export async function exportResults(
  db: string,
  name: string,
  out: string,
  options: ExportOptions = {},
): Promise<ExportResult> {
  return (await import('../workflows/export/export.js')).exportStep(db, { ...options, name, out });
}

/** Stores observed counts beside a run's figures, in place of any that it had, and says how well they agree. */
export async function compareCounts(
  db: string,
  counts: CountsInput | CountsInput[],
  options: Supervision & { run?: string | number } = {},
): Promise<CountsResult> {
  return (await import('../workflows/counts/counts.js')).countsStep(db, [counts].flat(), options);
}
