import { InputError } from '../../model/errors.js';
import { MODES, type Mode } from '../../model/network/modes.js';
import type { Network } from '../../model/network/network.js';
import { qualified } from '../../model/network/stop-names.js';
import type { FullSkimsSettings } from '../../model/settings/analysis.js';
import { Skim } from '../../strategy/codes.js';
import type { LineGroups } from '../../strategy/kernel-skims.js';
import { shareInts } from '../../strategy/shared-arrays.js';
import type { TransitCosts } from '../../strategy/transit-costs.js';

/** `code` is the short name that demand models use. */
interface SkimKind {
  name: string;
  code: string;
  skim: number;
}

export interface SkimMatrix {
  /** In the file. */
  name: string;
  skim: number;
  factor: number;
}

const PLAIN: SkimKind[] = [
  { name: 'cost_minutes', code: 'COST', skim: Skim.costMinutes },
  { name: 'ride_minutes', code: 'IVT', skim: Skim.rideMinutes },
  { name: 'first_wait_minutes', code: 'IWAIT', skim: Skim.firstWaitMinutes },
  { name: 'transfer_wait_minutes', code: 'XWAIT', skim: Skim.transferWaitMinutes },
  { name: 'access_minutes', code: 'WACC', skim: Skim.accessMinutes },
  { name: 'transfer_walk_minutes', code: 'WAUX', skim: Skim.transferWalkMinutes },
  { name: 'egress_minutes', code: 'WEGR', skim: Skim.egressMinutes },
  { name: 'boardings', code: 'BOARDS', skim: Skim.boardings },
  { name: 'km', code: 'KM', skim: Skim.km },
];
const CROWDING: SkimKind[] = [
  { name: 'crowding_cost_minutes', code: 'CROWD', skim: Skim.crowdingCostMinutes },
  { name: 'crowding_wait_minutes', code: 'CROWDWAIT', skim: Skim.crowdingWaitMinutes },
];
const FARE: SkimKind = { name: 'fare', code: 'FARE', skim: Skim.value };
const CHOICE: SkimKind = { name: 'choice_cost_minutes', code: 'CHOICE', skim: Skim.choiceCostMinutes };

/** The zones of a zones file; without one, the served stations and the served stops that are in no station. */
export function skimZones({ zones, stops }: Network): Int32Array {
  const known = new Set(zones.map(({ feed, stopId }) => qualified({ feed: String(feed), id: String(stopId) })));
  const served = new Set(
    stops.map((stop) => {
      const station = qualified({ feed: stop.feed, id: stop.parentStation ?? stop.id });
      return known.has(station) ? station : qualified(stop);
    }),
  );
  const isKept = (zone: number): boolean => {
    const { feed, stopId } = zones[zone];
    return feed === null || served.has(qualified({ feed, id: String(stopId) }));
  };
  return shareInts([...zones.keys()].filter(isKept));
}

function kindNamed(kinds: SkimKind[], text: string): SkimKind {
  const kind = kinds.find(({ name, code }) => name === text.toLowerCase() || code === text.toUpperCase());
  if (kind) return kind;
  const some = [...PLAIN, ...CROWDING, FARE, CHOICE].map(({ name, code }) => `${name} (${code})`).join(', ');
  throw new InputError(`There is no skim "${text}".`, {
    remedy: `Choose among ${some}, and ride_minutes_MODE (IVT_MODE).`,
  });
}

function filled(pattern: string, fields: Record<string, string>): string {
  return pattern.replace(/\{([^{}]*)\}/g, (_, key: string) => {
    if (Object.hasOwn(fields, key)) return fields[key];
    const known = Object.keys(fields).map((field) => `{${field}}`);
    throw new InputError(`The name pattern cannot hold {${key}}.`, { remedy: `Use ${known.join(', ')}.` });
  });
}

/** What to write, and how to group the lines for it. A mode that is asked for and does not run gives zeros. */
export function skimMatrices(
  { lines }: Network,
  settings: FullSkimsSettings,
  { isCongested, costs }: { isCongested?: boolean; costs?: TransitCosts },
  fields: Record<string, string>,
): { matrices: SkimMatrix[]; groups: LineGroups } {
  const running = MODES.filter((mode) => lines.some((line) => line.mode === mode));
  const modes = [...new Set([...running, ...MODES])];
  const ofMode = (mode: Mode): SkimKind => ({
    name: `ride_minutes_${mode}`,
    code: `IVT_${mode.toUpperCase()}`,
    skim: Skim.count + Math.min(modes.indexOf(mode), running.length),
  });
  const all = [...PLAIN, ...CROWDING, FARE, CHOICE, ...MODES.map(ofMode)];
  const kinds = settings.matrices
    ? [...new Set(settings.matrices.map((text) => kindNamed(all, text.trim())))]
    : [
        ...PLAIN,
        ...(isCongested ? CROWDING : []),
        ...(costs?.fares ? [FARE] : []),
        ...(costs && !costs.isPlain ? [CHOICE] : []),
        ...running.map(ofMode),
      ];
  const matrices = kinds.map(({ name, code, skim }) => ({
    name: filled(settings.names, { name, code, ...fields }),
    skim,
    factor: name.includes('_minutes') ? settings.scale : 1,
  }));
  if (new Set(matrices.map(({ name }) => name)).size < matrices.length) {
    throw new InputError(`The pattern "${settings.names}" gives every skim the same name.`, {
      remedy: 'Put {name} or {code} in it.',
    });
  }
  const count = Math.max(running.length, ...kinds.map(({ skim }) => skim - Skim.count + 1));
  return { matrices, groups: { count, ofLine: shareInts(lines.map((line) => modes.indexOf(line.mode))) } };
}
