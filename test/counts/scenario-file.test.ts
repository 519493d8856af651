import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { changedScenario, movedScenario } from '../../src/workflows/scenario-file/change-scenario.js';
import { editYaml } from '../../src/workflows/scenario-file/edit-yaml.js';

const TEXT = `# Morning peak
name: feed
feeds: feed   # the agency's
demand: trips.csv
cost:
  walkWeight: 2.0   # from the survey
  # Not calibrated yet
  waitWeight: 2

vehicles:
  - {route: 01, seats: 40}
  - route: 02
    seats: 30
variants:
  cut:
`;

test('a change touches nothing but its own value', () => {
  const changes = [
    ['cost.walkWeight', 1.25],
    ['cost.spread', 0.1],
    ['vehicles.0.places', 70],
    ['vehicles.1.route', undefined],
    ['demand.scale', 2],
    ['variants.cut.edits.0', { close: { stops: ['a,b'] } }],
    ['network.detour', 1.2],
  ] as [string, unknown][];
  expect(changedScenario(TEXT, changes)).toBe(`# Morning peak
name: feed
feeds: feed   # the agency's
demand: { file: trips.csv, scale: 2 }
cost:
  walkWeight: 1.25   # from the survey
  # Not calibrated yet
  waitWeight: 2
  spread: 0.1

vehicles:
  - {route: 01, seats: 40, places: 70}
  - seats: 30
variants:
  cut:
    edits:
      - close:
          stops:
            - a,b
network:
  detour: 1.2
`);
});

test('a value that an alias or a merge supplies changes in one place only', () => {
  const text = 'a: &shared {x: 1, y: 2}\nb: *shared\nc:\n  <<: *shared\n';
  const edited = editYaml(editYaml(text, ['b', 'x'], 5), ['c', 'y'], 6);
  expect(parse(edited, { merge: true })).toEqual({ a: { x: 1, y: 2 }, b: { x: 5, y: 2 }, c: { x: 1, y: 6 } });
});

test('in another folder, paths lead to the same files and other text stays', () => {
  const moved = movedScenario(TEXT, '/study', '/study/out');
  expect(moved).toBe(TEXT.replace('feeds: feed', 'feeds: ../feed').replace('trips.csv', '../trips.csv'));
});

test('any change to any document reads back as that change', () => {
  const key = fc.constantFrom('a', 'b', 'c');
  const leaf = fc.oneof(fc.integer(), fc.constantFrom('x', 'a, b', '01', '# no', null, true));
  const section = (inner: fc.Arbitrary<unknown>) => fc.dictionary(key, inner, { noNullPrototype: true });
  const value = fc.oneof(
    leaf,
    section(fc.oneof(leaf, section(leaf))),
    fc.array(section(leaf), { minLength: 1, maxLength: 2 }),
  );
  const style = fc.record({ collectionStyle: fc.constantFrom('block', 'flow'), indentSeq: fc.boolean() });
  const change = fc.option(value, { nil: undefined });
  const property = fc.property(section(value), style, key, key, change, (tree, style, outer, inner, next) => {
    const path = [outer, Array.isArray(tree[outer]) ? 0 : inner];
    const expected = JSON.parse(JSON.stringify(tree));
    const isSection = typeof tree[outer] === 'object' && tree[outer] !== null;
    if (next !== undefined) expected[outer] = Object.assign(isSection ? expected[outer] : {}, { [path[1]]: next });
    else if (Array.isArray(tree[outer])) expected[outer].shift();
    else if (isSection) delete expected[outer][inner];
    expect(parse(editYaml(stringify(tree, style as object), path, next))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
