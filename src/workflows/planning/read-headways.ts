import { readFile } from 'node:fs/promises';
import { Document, visit } from 'yaml';
import { latestRunWithHeadways, loadHeadwayPlans } from '../../db/planning/headways.js';
import { findRun, type RunRecord } from '../../db/runs/runs.js';
import { reading } from '../../db/store.js';
import { writeText } from '../../formats/files/whole-file.js';
import { InputError } from '../../model/errors.js';
import type { RunHeadways } from '../../model/planning/headways.js';
import type { Edit } from '../../model/settings/edits.js';

/** Whose headways to read, and where to write them. */
export interface HeadwaysOptions {
  /** The run, by name or id. The default is the latest that optimised its headways. */
  run?: string | number;
  /** A .yaml file for all the run's edits, with `setHeadway` in the place of `optimiseHeadways`. */
  out?: string;
}

/** A variant's `edits`, one on each line. */
function editsText({ settings, period_name: period }: RunRecord): string {
  const { edits }: { edits: Edit[] } = JSON.parse(settings);
  const document = new Document({ edits: edits.map((edit) => ({ ...edit, ...(period && { periods: [period] }) })) });
  visit(document, {
    Collection(_, node, parents): void {
      node.flow = parents.length > 4;
    },
  });
  return document.toString({ lineWidth: 0 });
}

export function headwaysStep(db: string, { run, out }: HeadwaysOptions): Promise<RunHeadways> {
  if (out !== undefined && !/\.ya?ml$/i.test(out))
    throw new InputError('Edits are written as YAML.', { file: out, remedy: 'End its name with .yaml.' });
  return reading(db, async (store) => {
    const record = await findRun(store, run ?? (await latestRunWithHeadways(store)));
    const plans = await loadHeadwayPlans(store, record.run_id);
    if (plans.length === 0) {
      throw new InputError(`Run ${record.name} did not optimise its headways.`, {
        file: store.path,
        remedy: 'Run a variant with the edit `optimiseHeadways`, and name it with --run.',
      });
    }
    if (out !== undefined) {
      await refuseScenario(out);
      await writeText(out, (append) => append(editsText(record)));
    }
    return { runId: record.run_id, runName: record.name, periodName: record.period_name, plans };
  });
}

/** A slip of the hand must not put a list of edits in the place of the scenario that they are meant for. */
async function refuseScenario(path: string): Promise<void> {
  const text = await readFile(path, 'utf8').catch(() => '');
  if (!/^(?!edits:)[^\s#-]/m.test(text)) return;
  throw new InputError('This file holds more than edits, so it is not overwritten.', {
    file: path,
    remedy: 'Name a new file, and copy its edits into a variant.',
  });
}
