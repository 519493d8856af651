import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';
import { writeFiles } from '../support/scratch.js';

export const SAMPLE = resolve('data/sample');
const FOUR_LINES = resolve('data/four-lines');

/** Names that would do harm if they were taken for markup or a formula. */
export const MARKUP = '</script><img src=x onerror="window.hacked=1"><!--';
export const FORMULA = '=HYPERLINK("x")';

const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;

/** A folder for the tests of one file, and the command run in it. */
export function workplace() {
  const folder = mkdtempSync(join(tmpdir(), 'hyperpath-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const attempt = (...args: string[]) =>
    spawnSync(process.execPath, [resolve('dist/src/cli/main.js'), ...args], { cwd: folder, encoding: 'utf8' });
  const hyperpath = (...args: string[]) => {
    const { status, stdout, stderr } = attempt(...args);
    if (status !== 0) throw new Error(`hyperpath ${args.join(' ')}: ${stderr}`);
    return stdout;
  };

  /** The four-line example with 1,200 trips and odd names. A has a station; line 1 has a shape with a corner. */
  function runFourLines(...args: string[]) {
    cpSync(FOUR_LINES, path('four'), { recursive: true });
    writeFiles(path('four'), {
      'demand.csv': 'origin,destination,trips\nA,B,1200\nB,A,7\n',
      'feed/agency.txt': `agency_id,agency_name,agency_url,agency_timezone\nA,${quoted(MARKUP)},https://example.org,Europe/Paris\n`,
      'feed/stops.txt': `stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station
S,Station,10,20,1,\nA,${quoted(MARKUP)},10,20,0,S\nB,${quoted(FORMULA)},10.02,20.06,0,\nX,Crossing,10,20.02,0,\nY,Été,10,20.04,0,\n`,
      'feed/trips.txt':
        'route_id,service_id,trip_id,direction_id,shape_id\n1,WK,T1,0,bent\n2,WK,T2,0,\n3,WK,T3,0,\n4,WK,T4,0,\n',
      'feed/shapes.txt':
        'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\nbent,10,20,1\nbent,10.02,20,2\nbent,10.02,20.06,3\n',
    });
    hyperpath('run', 'four/scenario.yaml', '--db', 'hyperpath.db', ...args);
  }

  return { folder, path, db: path('hyperpath.db'), attempt, hyperpath, runFourLines };
}
