import { ALL_RIDERS, BASE } from '../../model/defaults.js';
import type { InputError } from '../../model/errors.js';
import type { ClassSettings } from '../../model/runs/results.js';
import { layeredAccessibility } from '../../model/settings/accessibility.js';
import { type CheckSettings, COUNTS_CHECKS } from '../../model/settings/checks.js';
import { congestionSchema } from '../../model/settings/congestion.js';
import { costSettings } from '../../model/settings/cost.js';
import type { DemandSettings } from '../../model/settings/demand.js';
import type { FareSettings } from '../../model/settings/fares.js';
import type { Layer, RiderClass } from '../../model/settings/layers.js';
import { layered } from '../../model/settings/overrides.js';
import type { Scenario } from '../../model/settings/scenario.js';
import { mostSimilar } from '../../model/text/similar.js';
import type { PlacedEdit } from '../../network/edits/apply.js';
import { settingError } from './read-scenario.js';

/** One variant in one period, with every layer of the scenario applied. */
export interface RunPlan
  extends Pick<
    Scenario,
    | 'date'
    | 'period'
    | 'network'
    | 'cost'
    | 'vehicles'
    | 'congestion'
    | 'checks'
    | 'counts'
    | 'select'
    | 'accessibility'
  > {
  name: string;
  /** The name without its period, under which periods are summed. */
  sumName: string;
  variant: string;
  periodName: string | null;
  classes: ClassSettings[];
  edits: PlacedEdit[];
  /** The network settings before the variant's own. */
  baseNetwork: Scenario['network'];
}

const PATTERN_KEYS = ['file', 'mapping', 'sheet', 'matrix', 'tripsColumn'] as const;

function demandOf(base: DemandSettings, layers: RiderClass[], names: Record<string, string>): DemandSettings {
  let demand = { ...base };
  for (const { demand: layer = {} } of layers) {
    const source = layer.file || layer.gravity ? { file: layer.file, gravity: layer.gravity } : {};
    demand = { ...layered(demand, layer), ...source, scale: demand.scale * (layer.scale ?? 1) };
  }
  const filled = (text: string): string =>
    text.replace(/\{(period|class)\}/g, (pattern, name: string) => names[name] ?? pattern);
  for (const key of PATTERN_KEYS) demand[key] &&= filled(demand[key]);
  demand.fitTo &&= demand.fitTo.map((counts) => ({ ...counts, file: filled(counts.file) }));
  return demand;
}

/** Rows are added to earlier rows. Anything else takes the place of what came before. */
function faresOf(base: FareSettings, layers: RiderClass[]): FareSettings {
  let joined = base;
  for (const fares of layers.map((layer) => layer.fares)) {
    if (fares) joined = fares === 'feed' || joined === 'feed' || fares.length === 0 ? fares : [...joined, ...fares];
  }
  return joined;
}

function classesOf(scenario: Scenario, period: Layer, variant: Layer, periodName: string | null): ClassSettings[] {
  const given = Object.entries(scenario.classes);
  return (given.length > 0 ? given : [[ALL_RIDERS, {}] as const]).map(([name, own]) => {
    const layers: RiderClass[] = [period, own, period.classes?.[name] ?? {}, variant, variant.classes?.[name] ?? {}];
    return {
      name,
      cost: costSettings(scenario.cost, ...layers.map((layer) => layer.cost)),
      fares: faresOf(scenario.fares, layers),
      modes: layers.findLast((layer) => layer.modes)?.modes ?? null,
      demand: demandOf(scenario.demand, layers, { class: name, ...(periodName && { period: periodName }) }),
    };
  });
}

function editsOf(scenario: Scenario, variant: string, periodName: string | null): PlacedEdit[] {
  return (scenario.variants[variant]?.edits ?? []).flatMap(({ periods, ...edit }, at) => {
    if (periods && !periods.includes(periodName ?? '')) return [];
    const where = `In variant ${variant}${periodName ? `, period ${periodName}` : ''}`;
    const refuse = (cause: string, remedy: string): InputError =>
      settingError(scenario, ['variants', variant, 'edits', at], `${where}, ${cause}`, remedy);
    return [{ edit, refuse }];
  });
}

const ASSUMPTIONS: string[] = ['cost', 'network', 'congestion', 'checks', 'select', 'classes'];

/** Whether a variant only assumes other things of the same riders and service, so that the counts apply to it. */
function onlyAssumes(variant: Layer = {}): boolean {
  const layers = [variant, ...Object.values(variant.classes ?? {})];
  return layers.every((layer) => Object.keys(layer).every((key) => ASSUMPTIONS.includes(key)));
}

function planOf(scenario: Scenario, variantName: string, periodName: string | null): RunPlan {
  const period = periodName === null ? undefined : scenario.periods[periodName];
  const variant = scenario.variants[variantName];
  const isBase = variantName === BASE;
  const sumName = isBase ? (scenario.name ?? BASE) : [scenario.name ?? [], variantName].flat().join('-');
  const baseNetwork = layered(scenario.network, period?.network);
  const checks: CheckSettings = layered(scenario.checks, period?.checks, variant?.checks);
  // Nobody has counted the riders of a what-if.
  const isCounted = isBase || onlyAssumes(variant);
  for (const key of isBase ? [] : COUNTS_CHECKS)
    if (!isCounted || variant?.checks?.[key] === undefined) delete checks[key];
  const classes = classesOf(scenario, period ?? {}, variant ?? {}, periodName);
  const counts = [period?.counts ?? scenario.counts, ...classes.map(({ demand }) => demand.fitTo ?? [])];
  const congestion = layered(scenario.congestion, period?.congestion, variant?.congestion);
  const [issue] = congestionSchema.safeParse(congestion).error?.issues ?? [];
  if (issue) {
    const layer = variant?.congestion ? ['variants', variantName] : ['periods', String(periodName)];
    throw settingError(
      scenario,
      [...layer, 'congestion'],
      `${layer.join('.')}.congestion is not valid.`,
      `${issue.message}.`,
    );
  }
  return {
    name: periodName === null ? sumName : `${sumName}-${periodName}`,
    sumName,
    variant: variantName,
    periodName,
    date: period?.date ?? scenario.date,
    period: period?.period ?? scenario.period,
    baseNetwork,
    network: layered(baseNetwork, variant?.network),
    edits: editsOf(scenario, variantName, periodName),
    cost: layered(scenario.cost, period?.cost, variant?.cost),
    classes,
    vehicles: [...scenario.vehicles, ...(period?.vehicles ?? []), ...(variant?.vehicles ?? [])],
    congestion,
    checks,
    select: variant?.select ?? period?.select ?? scenario.select,
    counts: (isCounted && counts.find((files) => files.length > 0)) || [],
    accessibility: layeredAccessibility(scenario.accessibility, period?.accessibility, variant?.accessibility),
  };
}

function refuseUnknownNames(scenario: Scenario): void {
  const expectKnown = (section: 'classes' | 'periods', name: string, path: PropertyKey[]): void => {
    const known = Object.keys(scenario[section]);
    if (known.includes(name)) return;
    const remedy = known.length > 0 ? `Did you mean ${mostSimilar(name, known)}?` : `Add it under \`${section}\`.`;
    throw settingError(scenario, path, `There is no "${name}" among the scenario's ${section}.`, remedy);
  };
  for (const section of ['periods', 'variants'] as const) {
    for (const [layer, { classes = {} }] of Object.entries(scenario[section])) {
      for (const name of Object.keys(classes)) expectKnown('classes', name, [section, layer, 'classes', name]);
    }
  }
  for (const [variant, { edits = [] }] of Object.entries(scenario.variants)) {
    for (const [at, { periods = [] }] of edits.entries()) {
      for (const name of periods) expectKnown('periods', name, ['variants', variant, 'edits', at, 'periods']);
    }
  }
}

/** Every run of a scenario: the base in each period, then each variant. */
export function planRuns(scenario: Scenario): RunPlan[] {
  refuseUnknownNames(scenario);
  const periods = Object.keys(scenario.periods);
  const plans = [...new Set([BASE, ...Object.keys(scenario.variants)])].flatMap((variant) =>
    (periods.length > 0 ? periods : [null]).map((period) => planOf(scenario, variant, period)),
  );
  // Names become file names, and some file systems ignore case.
  const twin = plans.find(
    (plan, at) => plans.findIndex(({ name }) => name.toLowerCase() === plan.name.toLowerCase()) < at,
  );
  if (!twin) return plans;
  const cause = `Two runs would be named ${twin.name}.`;
  throw settingError(scenario, ['variants', twin.variant], cause, 'Rename a variant or a period.');
}
