import { describe, expect, test } from 'vitest';
import { NoticeLog } from '../../src/model/notices.js';
import { editSchema } from '../../src/model/settings/edits.js';
import { applyEdits } from '../../src/network/edits/apply.js';
import type { LocatedPlace, Service, ServiceLine } from '../../src/network/service.js';

/** Stops A to F lie 1.112 km apart on a meridian. Those in lower case are their namesakes across the street. */
function serviceOf(...patterns: string[]): Service {
  const places = [...'ABCDEFabcdef'].map(
    (id, at): LocatedPlace => ({
      feed: 'f',
      id,
      name: `${id.toUpperCase()} Street`,
      lat: 0.01 * (at % 6),
      lon: at < 6 ? 0 : 1e-7,
      locationType: 0,
      parentStation: null,
    }),
  );
  const lines = patterns.map((stops) => ({
    feed: 'f',
    routeId: 'R',
    routeName: 'R',
    mode: 'bus',
    directionId: null,
    headsign: 'as in the feed',
    vehicleTrips: 12,
    schedule: { arrivalsAt: () => [], departuresAt: () => [] },
    calls: [...stops].map((id, at) => ({
      stop: places.find((place) => place.id === id),
      canBoard: at < stops.length - 1,
      canAlight: at > 0,
      dwellMinutes: 0,
      rideMinutes: at < stops.length - 1 ? 4 : 0,
    })),
  }));
  return { periodMinutes: 120, places, lines: lines as unknown as ServiceLine[], transferRules: [] };
}

function applied(service: Service, ...edits: object[]) {
  const refuse = (cause: string, remedy: string) => new Error(`${cause} ${remedy}`);
  const notices = new NoticeLog();
  applyEdits(
    service,
    edits.map((edit) => ({ edit: editSchema.parse(edit), refuse })),
    notices,
  );
  return { lines: service.lines, notices: notices.list().filter(({ code }) => code !== 'edit_applied') };
}

const edited = (patterns: string[], edit: object) => applied(serviceOf(...patterns), edit).lines;

/** Such as `A 4 B(1) 4 C`: stops, with their dwell if any, and the rides between them. */
const course = ({ calls }: ServiceLine) =>
  calls
    .map(({ stop, dwellMinutes }) => stop.id + (dwellMinutes ? `(${dwellMinutes})` : ''))
    .reduce((text, stop, at) => `${text} ${Number(calls[at - 1].rideMinutes.toFixed(2))} ${stop}`);

const Z = { id: 'Z', lat: 0.04, lon: 0 };

test.each([
  [
    'extends both directions, whichever side of the street they use',
    ['ABC', 'cba'],
    { extend: { from: 'C', stops: ['D', Z], rideMinutes: [2, 3], dwellMinutes: 1 } },
    ['A 4 B 4 C(1) 2 D(1) 3 Z', 'Z 3 D(1) 2 c(1) 4 b 4 a'],
  ],
  [
    "extends at the line's own speed, and leaves a short turn alone",
    ['ABC', 'AB'],
    { extend: { from: 'C Street', stops: ['E'] } },
    ['A 4 B 4 C 8 E', 'A 4 B'],
  ],
  ['extends at a speed', ['BC'], { extend: { from: 'B', stops: ['A'], speedKmh: 60 } }, ['A 1.11 B 4 C']],
  [
    'extends a ring at both its ends',
    ['BCDB'],
    { extend: { from: 'B', stops: ['A'], rideMinutes: [1] } },
    ['A 1 B 4 C 4 D 4 B 1 A'],
  ],
  [
    'shortens both directions and the short turns beyond the new end',
    ['ABCDE', 'edcba', 'ABCD', 'AB', 'DE'],
    { shorten: { from: 'E', to: 'C' } },
    ['A 4 B 4 C', 'c 4 b 4 a', 'A 4 B 4 C', 'A 4 B'],
  ],
  [
    'diverts both directions',
    ['ABCD', 'dcba'],
    { divert: { from: 'A', to: 'C', stops: ['F', Z], rideMinutes: [1, 2, 3] } },
    ['A 1 F 2 Z 3 C 4 D', 'd 4 c 3 Z 2 F 1 a'],
  ],
  [
    'diverts one way, past the stops in between',
    ['ABCD', 'dcba'],
    { divert: { from: 'A', to: 'D', oneWay: true, rideMinutes: [7] } },
    ['A 7 D', 'd 4 c 4 b 4 a'],
  ],
])('%s', (_, patterns, edit, courses) => {
  const lines = edited(patterns, edit);
  expect(lines.map(course)).toEqual(courses);
  for (const { calls, vehicleTrips } of lines) {
    expect(vehicleTrips).toBe(12);
    expect(calls.map((call) => [call.canBoard, call.canAlight])).toEqual(
      calls.map((_, at) => [at < calls.length - 1, at > 0]),
    );
  }
});

test('a line with a new end shows it, and one with new times has no timetable', () => {
  const [out, back] = edited(['ABC', 'cba'], { extend: { from: 'C', stops: ['D'] } });
  expect([out.headsign, back.headsign]).toEqual(['D Street', 'as in the feed']);
  expect([out.schedule, back.schedule]).toEqual([undefined, undefined]);
  expect(edited(['ABC'], { divert: { from: 'A', to: 'C' } })[0].schedule).toBeUndefined();
  expect(edited(['ABC'], { shorten: { from: 'C', to: 'B' } })[0].schedule).toBeDefined();
});

test.each([
  [{ extend: { from: 'B', stops: ['F'] } }, /no such line begins or ends at "B".*such as D Street/],
  [{ extend: { from: 'D', stops: ['F'], rideMinutes: [1, 2] } }, /one value of rideMinutes for each/],
  [{ shorten: { from: 'B', to: 'C' } }, /no such line begins or ends at "B" and calls at "C"/],
  [{ shorten: { from: 'D', to: 'F' } }, /no such line begins or ends at "D" and calls at "F"/],
  [{ shorten: { from: 'D', to: 'A' } }, /no service at all/],
  [{ divert: { from: 'B', to: 'b' } }, /are one place/],
  [{ divert: { from: 'C', to: 'A', oneWay: true } }, /no such line calls at "C" and then at "A"/],
  [{ divert: { from: 'A', to: 'C', speedKmh: 9, rideMinutes: [1] } }, /not both/],
])('%j is refused', (edit, message) => {
  expect(() => edited(['ABCD'], edit)).toThrow(message);
});

describe('where the way back has stops of other names', () => {
  /** Those stops lie so many metres to the east. */
  function street(meters: number, hasDirections = true) {
    const service = serviceOf('ABCD', 'dcba');
    for (const place of service.places.slice(6))
      Object.assign(place, { name: place.id + place.id, lon: meters / 111_195 });
    for (const [at, line] of service.lines.entries()) line.directionId = hasDirections ? at : null;
    return service;
  }
  const EDITS: [object, string[]][] = [
    [{ extend: { from: 'D', stops: ['F'], rideMinutes: [2] } }, ['A 4 B 4 C 4 D 2 F', 'F 2 d 4 c 4 b 4 a']],
    [{ shorten: { from: 'D', to: 'B' } }, ['A 4 B', 'b 4 a']],
    [{ divert: { from: 'A', to: 'C', rideMinutes: [5] } }, ['A 5 C 4 D', 'd 4 c 5 a']],
  ];

  test.each(EDITS)('%j takes the nearest, and says so', (edit, courses) => {
    for (const hasDirections of [true, false]) {
      const { lines, notices } = applied(street(120, hasDirections), edit);
      expect(lines.map(course)).toEqual(courses);
      expect(notices.map(({ code }) => code)).toEqual(['edit_way_back_guessed']);
      expect(notices[0].examples[0].text).toMatch(/^route R: (dd|aa) \([da]\), 120 m from [DA] Street/);
    }
  });

  test.each(EDITS)('%j warns if none is near', (edit, [out]) => {
    const { lines, notices } = applied(street(400), edit);
    expect(lines.map(course)).toEqual([out, 'd 4 c 4 b 4 a']);
    expect(notices.map(({ code }) => code)).toEqual(['edit_one_way']);
  });

  test('a stretch warns until its way back is changed too, or left on purpose', () => {
    const codes = (...edits: object[]) => applied(street(20), ...edits).notices.map(({ code }) => code);
    const [out, back] = [
      { from: 'B', to: 'C' },
      { from: 'c', to: 'b' },
    ];
    expect(codes({ closeStretch: out })).toEqual(['edit_one_way']);
    expect(codes({ scaleSpeed: { ...out, factor: 2 } })).toEqual(['edit_one_way']);
    expect(codes({ closeStretch: out }, { closeStretch: back })).toEqual([]);
    expect(codes({ closeStretch: { ...out, oneWay: true } })).toEqual([]);
    expect(codes({ scaleSpeed: { ...out, factor: 2, direction: 0 } })).toEqual([]);
  });
});
