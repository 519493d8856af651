import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NO_PART, PricedPaths, ROOT } from '../../src/fares/fit/priced-paths.js';
import { fared, file, zonedStops } from './support.js';

const lists = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: 'max' });

// A convex problem is solved exactly where no part can move, within its bound, to lower the error.
it('no change of one part brings a fit nearer to its table', () => {
  const STOPS = 12;
  const line = fc.shuffledSubarray([...Array(STOPS).keys()], { minLength: 2 });
  fc.assert(
    fc.property(lists(line, 1, 4), lists(fc.integer({ min: 0, max: 20 }), 30, 30), (lines, prices) => {
      const paths = new PricedPaths(STOPS);
      const partsOfPath: number[][] = [];
      for (const stops of lines) {
        const segments = stops.slice(1).map((stop, at) => paths.segmentPart(stops[at], stop));
        const steps = [paths.addStep(ROOT, NO_PART)];
        for (const [at, part] of segments.entries()) steps.push(paths.addStep(steps[at], part));
        for (let from = 0; from < stops.length; from++) {
          for (let to = from + 1; to < stops.length; to++) {
            paths.addPath(stops[from], steps[from], steps[to], to - from + prices[partsOfPath.length % 30]);
            partsOfPath.push([paths.boardingPart(stops[from]), ...segments.slice(from, to)]);
          }
        }
      }
      const { parts, errors } = paths.fit();
      const slope = new Float64Array(parts.length);
      for (const [path, used] of partsOfPath.entries()) {
        const error = used.reduce((sum, part) => sum + parts[part], 0) - paths.prices[path];
        expect(Math.abs(errors[path] - error)).toBeLessThan(1e-9);
        for (const part of used) slope[part] += error;
      }
      expect(Math.min(...parts)).toBeGreaterThanOrEqual(0);
      expect(Math.max(...slope.map((each, part) => Math.abs(Math.min(each, parts[part]))))).toBeLessThan(0.01);
    }),
    { seed: 15, numRuns: 40 },
  );
});

it('on lines that branch, every trip pays what a table of borders crossed asks for it', async () => {
  // Each line leaves a stop of an earlier one, and each of its stops may begin a new zone.
  const branches = lists(fc.record({ from: fc.nat(), borders: lists(fc.nat(2), 1, 4) }), 2, 4);
  await fc.assert(
    fc.asyncProperty(branches, async (lines) => {
      const above: number[][] = [[0]];
      const [zoneOf, borderAt] = [[0], [0]];
      const timetable = lines.flatMap(({ from, borders }, route) => {
        const calls = [from % above.length];
        for (const border of borders) {
          const [before, stop] = [calls[calls.length - 1], above.length];
          above.push([...above[before], stop]);
          zoneOf.push(border > 0 ? stop : zoneOf[before]);
          borderAt.push(border);
          calls.push(stop);
        }
        return [calls, calls.toReversed()].map(
          (stops, way) =>
            `R${route} every 10 direction=${way}: ${stops.map((stop, at) => `S${stop} ${20 * at}`).join(', ')}`,
        );
      });
      const priceOf = (a: number, b: number) =>
        [...above[a], ...above[b]]
          .filter((stop) => above[a].includes(stop) !== above[b].includes(stop))
          .reduce((sum, stop) => sum + borderAt[stop], 1.5);
      const zones = [...new Set(zoneOf)];
      const table = zones.flatMap((a) => zones.map((b) => [`${a}-${b}`, a, b, priceOf(a, b)]));
      const feed = {
        ...zonedStops(zoneOf.map((zone, stop) => `S${stop}:${zone}`).join(' ')),
        ...file(
          'fare_attributes',
          'fare_id,price,currency_type',
          ...table.map(([id, , , price]) => `${id},${price},EUR`),
        ),
        ...file('fare_rules', 'fare_id,origin_id,destination_id', ...table.map((row) => row.slice(0, 3).join())),
      };
      const pairs = zoneOf.flatMap((_, a) => zoneOf.flatMap((_, b) => (a === b ? [] : [[a, b]])));
      const { fares } = await fared(timetable.join('\n'), pairs.map(([a, b]) => `S${a} S${b}`).join(', '), { feed });
      expect(fares).toEqual(pairs.map(([a, b]) => priceOf(a, b)));
    }),
    { seed: 16, numRuns: Number(process.env.PROPERTY_RUNS ?? 6) },
  );
});
