import { isUtf8 } from 'node:buffer';
import { chmodSync, existsSync, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { stringify } from 'yaml';
import { writeWhole } from '../../formats/files/whole-file.js';
import { InputError } from '../../model/errors.js';
import { hashOf } from '../../model/hash.js';
import { NoticeLog } from '../../model/notices.js';
import type { Scenario, ScenarioInput } from '../../model/settings/scenario.js';
import { type Override, readScenario, settingError, settingsGiven } from '../scenario/read-scenario.js';
import { scenarioText } from '../scenario/scenario-text.js';
import { movedScenario } from '../scenario-file/change-scenario.js';
import { FileChangedError } from './faults.js';
import { type Variant, variantsInFile, withVariants } from './variants.js';
import { withVariantsText } from './variants-text.js';

const NEW_FILE_STEM = 'workbench';

/** The scenario that the workbench was opened on, as it was when it was read. */
export interface ScenarioSource {
  file: string;
  overrides: Override[];
  scenario: Scenario;
  /** Null while the file is yet to be written. */
  bytes: Buffer | null;
  text: string;
}

function bytesOf(file: string): Buffer | null {
  return existsSync(file) ? readFileSync(file) : null;
}

function refuseLinkTable(scenario: Scenario): Scenario {
  if (!scenario.links) return scenario;
  throw settingError(scenario, ['links'], 'A link table has no routes or stops to edit.', 'Use a scenario on feeds.');
}

export function sourceOfFile(path: string, overrides: Override[]): ScenarioSource {
  const text = scenarioText(path, new NoticeLog());
  const [file, bytes] = [resolve(path), readFileSync(path)];
  const scenario = refuseLinkTable(readScenario(path, overrides));
  if (!isDeepStrictEqual(settingsGiven(path, overrides).variants, settingsGiven(path).variants))
    throw new InputError('The workbench takes variants only from the file.', { remedy: 'Leave them out of --set.' });
  // Its own text has the file's line ends, but may hold spaces that only the reader mends.
  const isKept = isUtf8(bytes) && bytes.toString().replace(/^\ufeff|\r(?=\n)/g, '') === text;
  return { file, overrides, scenario, bytes, text: isKept ? bytes.toString() : text };
}

function isOfSameInputs(file: string, scenario: Scenario): boolean {
  try {
    return hashOf({ ...readScenario(file), variants: {} }) === hashOf({ ...scenario, variants: {} });
  } catch {
    return false;
  }
}

/** Settings that have no file get one in the working folder: a new one, or the one that an earlier session saved. */
export function sourceOfSettings(settings: ScenarioInput, overrides: Override[]): ScenarioSource {
  const scenario = refuseLinkTable(readScenario(settings, overrides));
  for (let number = 1; ; number++) {
    const file = resolve(`${NEW_FILE_STEM}${number > 1 ? `-${number}` : ''}.yaml`);
    if (existsSync(file)) {
      if (isOfSameInputs(file, scenario)) return sourceOfFile(file, []);
      continue;
    }
    const text = movedScenario(stringify(settingsGiven(settings, overrides)), dirname(file), dirname(file), () => true);
    return { file, overrides: [], scenario, bytes: null, text };
  }
}

export function readAgain(source: ScenarioSource): ScenarioSource {
  return existsSync(source.file) ? sourceOfFile(source.file, source.overrides) : { ...source, bytes: null };
}

function refuseIfChanged({ file, bytes }: ScenarioSource): void {
  if (!isDeepStrictEqual(bytesOf(file), bytes)) throw new FileChangedError(basename(file));
}

/** An anchor can tie a variant's edits to other parts of the file, which would then change with them. */
function refuseMisreading({ file, overrides, scenario }: ScenarioSource, list: Variant[], written: string): void {
  const plain = (each: Scenario): string => hashOf(withVariants(each, variantsInFile(each)));
  try {
    if (plain(readScenario(written, overrides)) === plain(withVariants(scenario, list))) return;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  throw new InputError('The variants cannot be written into this file without changing something else in it.', {
    file,
    remedy: 'Write out the anchors (& and *) under `variants`, and save again. Your edits are kept meanwhile.',
  });
}

/** Writes the variants into the file, unless it has changed on disk or would not read back as they are. */
export async function saveVariants(source: ScenarioSource, list: Variant[]): Promise<ScenarioSource> {
  const { file, bytes, scenario, overrides } = source;
  refuseIfChanged(source);
  const [, mark, rest] = /^(\ufeff?)(.*)$/s.exec(source.text) as string[];
  const text = mark + withVariantsText(rest, variantsInFile(scenario), list);
  await writeWhole(bytes ? realpathSync(file) : file, (temporary) => {
    // A link's target may lie in another folder than the one that its paths start from.
    writeFileSync(temporary, movedScenario(text, dirname(file), dirname(temporary)));
    refuseMisreading(source, list, temporary);
    writeFileSync(temporary, text);
    refuseIfChanged(source);
    if (bytes) chmodSync(temporary, statSync(file).mode);
  });
  return sourceOfFile(file, overrides);
}
