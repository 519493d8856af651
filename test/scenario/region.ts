import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { contentsOf } from '../db/contents.js';
import { BASICS, town } from '../nightly/support.js';
import { CLI } from '../support/cli.js';

const VARIANTS = [1, 2, 3, 4, 5, 6, 7].map((n) => `  v${n}: { edits: [setHeadway: { route: Red, minutes: ${n} }] }\n`);
const YAML = `variants:\n${VARIANTS.join('')}`;

/** The folder that docs/cluster.md speaks of: Hyperpath installed, and a `region.yaml` of eight runs. */
export function region() {
  const command = 'node_modules/.bin/hyperpath';
  const project = town({
    'region.yaml': BASICS + YAML,
    [command]: `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
  });
  chmodSync(join(project.folder, command), 0o755);
  const expectWhole = async () => {
    await project.play(YAML);
    const contents = (db: string) => contentsOf(db, undefined, /^(source|inputs|settings)$/);
    expect(contents(join(project.folder, 'region.db'))).toEqual(contents(project.db));
  };
  return { ...project, expectWhole };
}
