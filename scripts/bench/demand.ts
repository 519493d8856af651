import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gravityDemand } from '../../src/demand/gravity.js';
import { readDemandFile } from '../../src/demand/read-demand.js';
import { demandSchema, type GravitySettings } from '../../src/model/settings/demand.js';
import type { ServedZone } from '../../src/model/zones.js';
import { median, ROUNDS } from './measure.js';

const ZONES = 2_000;

async function processorSeconds(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** Makes a dense matrix, and reads it as a plain CSV file and as one whose first row sends it to the general reader. */
export async function benchDemand(scratch: string): Promise<void> {
  const zones = Array.from({ length: ZONES }, (_, at): ServedZone => {
    const place = { lat: 19 + (at % 45) / 100, lon: -99 + Math.floor(at / 45) / 100 };
    return {
      id: String(at + 1),
      ...place,
      attributes: {},
      departuresPerHour: 1 + (at % 7),
      arrivalsPerHour: 1 + (at % 5),
    };
  });
  const settings = demandSchema.parse({ gravity: { trips: 1e6 } });
  const gravity = (): ReturnType<typeof gravityDemand> => gravityDemand(zones, settings.gravity as GravitySettings, {});
  const { zoneIds, firstCell, origin, trips } = (await gravity()).matrix;
  const rows = zoneIds.map((id, to) =>
    Array.from(
      trips.subarray(firstCell[to], firstCell[to + 1]),
      (value, at) => `${zoneIds[origin[firstCell[to] + at]]},${id},${value}\n`,
    ).join(''),
  );
  const [plain, general] = [join(scratch, 'plain.csv'), join(scratch, 'general.csv')];
  writeFileSync(plain, `origin,destination,trips\n${rows.join('')}`);
  writeFileSync(general, `origin,destination,trips\n# a comment\n${rows.join('')}`);
  const works = [gravity, () => readDemandFile(plain, settings, {}), () => readDemandFile(general, settings, {})];
  const seconds: number[][] = works.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, work] of works.entries()) seconds[at].push(await processorSeconds(work));
  }
  const [made, quick, slow] = seconds.map(median);
  console.log(
    `Demand of ${ZONES} zones, in processor seconds: gravity ${made.toFixed(2)}, plain CSV ${quick.toFixed(2)}`,
  );
  console.log(`The general reader takes ${(slow / quick).toFixed(1)} times as long.`);
}
