import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { type ScenarioInput, type ServeOptions, serve } from '../../src/index.js';
import { scratch } from '../support/scratch.js';
import { DATE, feedOf } from '../support/town.js';

const TIMETABLE = `
  1 every 10 direction=0: A 0, B 4, C 9, D 15
  1 every 10 direction=1: D 0, C 6, B 11, A 15
  2 every 20 direction=0: A 0, C 8, E 14
  2 every 20 direction=1: E 0, C 6, A 14
  3 at 07:05 07:35 08:20: B 0, E 7`;

export const DEMAND = 'origin,destination,trips\nA,C,900\nA,D,300\nB,E,120\nE,A,200\nD,B,150\n';
export const SCENARIO = `# A small town.\nfeeds: [feed]\ndate: ${DATE}\ndemand: demand.csv # by survey\ndb: town.db\n`;

/** A folder with a small town, and the path of its scenario. */
export function town(scenario = SCENARIO, files: Record<string, string> = {}) {
  const feed = Object.entries(feedOf(TIMETABLE)).map(([name, text]) => [`feed/${name}`, text.replaceAll('Stop ', '')]);
  const folder = scratch({ ...Object.fromEntries(feed), 'demand.csv': DEMAND, 'scenario.yaml': scenario, ...files });
  return { folder, file: join(folder, 'scenario.yaml'), db: join(folder, 'town.db') };
}

/** Asks a workbench as its page does. A fault is thrown. */
export function clientOf(url: string) {
  const { origin, searchParams } = new URL(url);
  const headers = { Authorization: `Bearer ${searchParams.get('token')}` };
  const post = (name: string, body: unknown = {}) =>
    fetch(`${origin}/api/${name}`, { method: 'POST', headers, body: JSON.stringify(body) });
  const answerOf = async (response: Response) => {
    const text = await response.text();
    if (!response.ok) throw new Error(text);
    const { answer, fault } = JSON.parse(text.trim().split('\n').at(-1) as string);
    if (fault) throw Object.assign(new Error(fault.message), fault);
    return answer;
  };
  const ask = async (name: string, body?: unknown) => answerOf(await post(name, body));
  const change = async (made: object) => ask('change', { revision: (await ask('state')).revision, change: made });
  return { post, answerOf, ask, change, edit: (...edits: object[]) => change({ kind: 'edit', edits }) };
}

export async function opened(source: string | ScenarioInput, options: ServeOptions = {}) {
  const serving = await serve(source, { ...options, overrides: [['threads', 1], ...(options.overrides ?? [])] });
  onTestFinished(serving.close);
  return { ...serving, ...clientOf(serving.url) };
}
