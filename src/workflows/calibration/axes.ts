import { Axis, USUAL_RANGES } from '../../estimation/calibration/ranges.js';
import type { SettingRange } from '../../model/calibration.js';
import { InputError } from '../../model/errors.js';
import { costSettings } from '../../model/settings/cost.js';
import type { Scenario } from '../../model/settings/scenario.js';
import { readScenario } from '../scenario/read-scenario.js';

/** The settings that most often decide between routes. */
export const USUAL_KEYS: string[] = ['cost.transferPenaltyMinutes', 'cost.walkWeight', 'cost.waitWeight'];

const SEARCHABLE = /^((periods|classes)\.[^.]+\.)*(cost|network|congestion)\./;

function parsed(text: string): SettingRange {
  const [, key, low, high] = /^\s*([^=\s]+)\s*(?:=([^:]*):([^:]*))?$/.exec(text) ?? [];
  if (!key)
    throw new InputError(`"${text}" is not KEY or KEY=LOW:HIGH.`, { remedy: 'Write, say, cost.walkWeight=1:3.' });
  return { key, low: low?.trim() ? Number(low) : undefined, high: high?.trim() ? Number(high) : undefined };
}

function valueAt(tree: unknown, path: string[]): unknown {
  return path.reduce((part, key) => (part as Record<string, unknown> | null | undefined)?.[key], tree);
}

/** A class or period that does not set a key has the scenario's value, and a row of `cost.lines` has that of `cost`. */
function currentValue(scenario: Scenario, key: string): unknown {
  const path = key.split('.');
  const whole = { ...scenario, cost: costSettings(scenario.cost) };
  const section = path.findLast((name) => ['cost', 'network', 'congestion'].includes(name)) as string;
  return valueAt(whole, path) ?? valueAt(whole, [section, path[path.length - 1]]);
}

/** Setting a key would otherwise make up the class or period that it names. */
function refuseUnknownLayers(scenario: Scenario, key: string): void {
  for (const [, layers, name] of key.matchAll(/(periods|classes)\.([^.]+)/g)) {
    const known = Object.keys(scenario[layers as 'periods' | 'classes']);
    if (known.includes(name)) continue;
    throw new InputError(`${key} names "${name}", which is not among the scenario's ${layers}.`, {
      remedy: known.length > 0 ? `Name one of ${known.join(', ')}.` : `Leave out "${layers}.${name}.".`,
    });
  }
}

function axisOf(scenario: Scenario, range: SettingRange): Axis {
  const section = range.key in scenario.network ? 'network' : 'cost';
  const key = range.key.includes('.') ? range.key : `${section}.${range.key}`;
  if (!SEARCHABLE.test(key)) {
    const remedy = `Name a number under cost, network or congestion, such as ${USUAL_KEYS[0]}.`;
    throw new InputError(`${key} cannot be calibrated.`, { remedy });
  }
  refuseUnknownLayers(scenario, key);
  const name = key.slice(key.lastIndexOf('.') + 1);
  const current = currentValue(scenario, key);
  const usual = Object.hasOwn(USUAL_RANGES, name) ? USUAL_RANGES[name] : undefined;
  // The reader knows best what to say of a misspelt key, or of one that takes no number.
  if (!usual) readScenario(scenario, [[key, 1]]);
  const start = typeof current === 'number' ? current : undefined;
  // A default range reaches as far as the scenario's own value.
  const low = range.low ?? (usual && Math.min(usual[0], start ?? Infinity));
  const high = range.high ?? (usual && Math.max(usual[1], start ?? 0));
  if (low === undefined || high === undefined || !(low < high) || !Number.isFinite(high - low)) {
    const remedy = `Give two numbers, the lower first: ${key}=${usual?.join(':') ?? 'LOW:HIGH'}.`;
    throw new InputError(`${key} has no range to search.`, { remedy });
  }
  return new Axis(key, low, high, start ?? (low + high) / 2, name === 'draws' || name === 'maxIterations');
}

/** Checks the settings to be searched, each given as `KEY`, `KEY=LOW:HIGH` or a range. A text may list several. */
export function axesOf(scenario: Scenario, given: (string | SettingRange)[]): Axis[] {
  const ranges = given.flatMap((each) =>
    typeof each === 'string' ? each.split(',').filter(Boolean).map(parsed) : each,
  );
  const axes = ranges.map((range) => axisOf(scenario, range));
  if (axes.length === 0) throw new InputError('No setting is named.', { remedy: `Name some, such as ${USUAL_KEYS}.` });
  const twin = axes.find(({ key }, at) => axes.findIndex((axis) => axis.key === key) < at);
  if (twin) throw new InputError(`${twin.key} is named twice.`, { remedy: 'Name each setting once.' });
  for (const end of ['low', 'high'] as const)
    readScenario(
      scenario,
      axes.map((axis) => [axis.key, axis[end]]),
    );
  return axes;
}
