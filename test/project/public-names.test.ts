import { expect, test } from 'vitest';
import { pinnedNames, publicNames } from '../../scripts/fixtures/public-names.js';

const [pinned, present] = [pinnedNames(), await publicNames()];

test('every pinned name still exists', () => {
  const gone = pinned.filter((name) => !present.includes(name));
  expect(gone, 'Programs rely on these names. Keep them working beside any new ones.').toEqual([]);
});

test('every public name was pinned on purpose', () => {
  const added = present.filter((name) => !pinned.includes(name));
  expect(added, 'A released name stays for good. If these should, pin them with `npm run fixtures`.').toEqual([]);
});

test('names of every kind are found', () => {
  expect(present).toEqual(
    expect.arrayContaining([
      'export run',
      'export ScenarioInput',
      'command run --feed',
      'setting variants.*.cost.waitWeight',
      'setting congestion.model=crowded',
      'column segment_volumes.volume',
      'notice trips_unassigned',
    ]),
  );
});
