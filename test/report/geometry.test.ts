import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Mode } from '../../src/model/network/modes.js';
import type { LoadedNetwork, LonLat } from '../../src/model/report/loaded-network.js';
import { profilesOf } from '../../src/report/browser/profiles.js';
import { usesByStretch, volumeOf } from '../../src/report/browser/stretch-uses.js';
import { Path } from '../../src/report/geometry/path.js';
import { Plane, type XY } from '../../src/report/geometry/plane.js';
import { cutAtStops } from '../../src/report/geometry/segment-paths.js';
import { drawNetworks } from '../../src/report/geometry/stretches.js';

const plane = new Plane([[0, 0]]);

/** Points written as `x,y x,y`, in metres. */
function points(text: string) {
  return text.split(' ').map((point) => point.split(',').map(Number) as XY);
}

interface TestLine {
  stops: string[];
  volume: number;
  mode?: Mode;
  shape?: string;
}

function networkOf(stopsAt: Record<string, XY>, lines: TestLine[]) {
  const names = Object.keys(stopsAt);
  const network = {
    stops: names.map((name) => ({ name, at: plane.toLonLat(stopsAt[name]) })),
    routes: lines.map(({ mode = 'bus' }) => ({ mode })),
    lines: lines.map(({ stops, volume }, id) => ({
      id,
      route: id,
      stops: stops.map((stop) => names.indexOf(stop)),
      volumes: stops.map((_, call) => (call < stops.length - 1 ? volume : 0)),
      boardings: stops.map((_, call) => (call === 0 ? volume : 0)),
      alightings: stops.map((_, call) => (call === stops.length - 1 ? volume : 0)),
      capacity: 100,
      seats: 50,
    })),
  } as LoadedNetwork;
  const shapes = new Map<number, LonLat[]>();
  for (const [id, { shape }] of lines.entries())
    if (shape)
      shapes.set(
        id,
        points(shape).map((xy) => plane.toLonLat(xy)),
      );
  return { network, shapes };
}

function bandsOf(stopsAt: Record<string, XY>, lines: TestLine[]) {
  const shaped = networkOf(stopsAt, lines);
  const drawing = drawNetworks([shaped]);
  return usesByStretch(shaped.network, drawing).map((uses, index) => ({
    ...drawing.stretches[index],
    volume: volumeOf(uses),
  }));
}

function described(stopsAt: Record<string, XY>, lines: TestLine[]) {
  return bandsOf(stopsAt, lines)
    .map((band) => `${band.fromName}${band.toName} ${band.volume}`)
    .sort();
}

describe('cutting a shape at its stops', () => {
  const lengths = (stops: string, shape: string) =>
    cutAtStops(points(stops), points(shape)).map((path) => Math.round(path.meters));

  test('a segment follows the shape round a corner', () => {
    expect(cutAtStops(points('0,10 1010,1000'), points('0,0 1000,0 1000,1000'))[0].points).toEqual(
      points('0,0 1000,0 1000,1000'),
    );
  });

  test('a loop ends at the end of its shape, not at the start', () => {
    expect(lengths('0,0 1000,1000 0,0', '0,0 1000,0 1000,1000 0,1000 0,0')).toEqual([2000, 2000]);
  });

  test('on an out-and-back shape a stop goes to the pass that keeps the order', () => {
    expect(lengths('0,0 500,9 2000,5 500,1 0,10', '0,0 2000,0 2000,10 0,10')).toEqual([500, 1505, 1505, 500]);
  });

  test('a shape drawn for the other direction is turned round', () => {
    expect(lengths('1000,1000 500,0 0,0', '0,0 1000,0 1000,1000')).toEqual([1500, 500]);
  });

  test('a stop far from the shape is joined by a straight line', () => {
    expect(lengths('0,0 1000,0 1000,3000', '0,0 1000,0')).toEqual([1000, 3000]);
  });
});

describe('bands', () => {
  const street: Record<string, XY> = { A: [0, 0], B: [1000, 0], C: [2000, 0], D: [1500, 8] };

  test('lines add up in each direction, and an express adds to the stopping line', () => {
    const lines = [
      { stops: ['A', 'B', 'C'], volume: 10 },
      { stops: ['A', 'C'], volume: 5 },
      { stops: ['C', 'B', 'A'], volume: 1 },
    ];
    expect(described(street, lines)).toEqual(['AB 15', 'BA 1', 'BC 15', 'CB 1']);
  });

  test('buses that use different stops of one street add up', () => {
    const lines = [
      { stops: ['A', 'B', 'C'], volume: 10 },
      { stops: ['A', 'D', 'C'], volume: 5 },
    ];
    expect(described(street, lines)).toEqual(['AB 15', 'BD 15', 'DC 15']);
  });

  test('a line on another street, or under it, keeps its own band', () => {
    const lines: TestLine[] = [
      { stops: ['A', 'B'], volume: 10 },
      { stops: ['A', 'B'], volume: 5, shape: '0,0 0,400 1000,400 1000,0' },
      { stops: ['A', 'B'], volume: 2, mode: 'metro' },
    ];
    expect(described(street, lines)).toEqual(['AB 10', 'AB 2', 'AB 5']);
  });

  test('summing loses no passenger-kilometre on any street grid', () => {
    const grid = Object.fromEntries(
      Array.from({ length: 16 }, (_, i) => [`s${i}`, [(i % 4) * 500, (i >> 2) * 500] as XY]),
    );
    const line = fc.record({
      stops: fc.shuffledSubarray(Object.keys(grid), { minLength: 2 }),
      volume: fc.integer({ min: 1, max: 99 }),
    });
    const total = (parts: [XY[], number][]) =>
      parts.reduce((sum, [path, volume]) => sum + new Path(path).meters * volume, 0);
    fc.assert(
      fc.property(fc.array(line, { minLength: 1, maxLength: 6 }), (lines) => {
        const drawn = total(bandsOf(grid, lines).map((band) => [band.path.map((at) => plane.toXY(at)), band.volume]));
        expect(drawn / total(lines.map(({ stops, volume }) => [stops.map((stop) => grid[stop]), volume]))).toBeCloseTo(
          1,
          3,
        );
      }),
      { seed: 8, numRuns: 60 },
    );
  });
});

test('a load profile takes in short workings, and leaves a branch its own', () => {
  const stops = { A: [0, 0], B: [1, 0], C: [2, 0], D: [3, 0] } as Record<string, XY>;
  const { network } = networkOf(stops, [
    { stops: ['B', 'C'], volume: 5 },
    { stops: ['A', 'B', 'C', 'D'], volume: 10 },
    { stops: ['A', 'D'], volume: 1 },
  ]);
  for (const line of network.lines) line.route = 0;
  const profiles = profilesOf(network, network.routes[0]).map(({ calls }) =>
    calls.map((call) => `${call.stop.name} +${call.boardings} -${call.alightings} ${call.volume}/${call.capacity}`),
  );
  expect(profiles).toEqual([
    ['A +10 -0 10/100', 'B +5 -0 15/200', 'C +0 -5 10/100', 'D +0 -10 0/0'],
    ['A +1 -0 1/100', 'D +0 -1 0/0'],
  ]);
});
