// Writes docs/scenario.schema.json. Run it after changing a setting: npx tsx scripts/scenario-schema.ts
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { SHORT_FORMS, scenarioSchema } from '../src/model/settings/scenario.js';

type Schema = z.core.JSONSchema.BaseSchema;

const NAMED_SECTIONS: string[] = ['periods', 'classes', 'variants'];
const SHORTEST_SHARED = 100;

function either(schema: Schema, ...others: Schema[]): Schema {
  const { description, ...rest } = schema;
  return { description, anyOf: [...others, rest] };
}

function withShortForm(schema: Schema): Schema {
  if (schema.anyOf) return { ...schema, anyOf: schema.anyOf.map(withShortForm) };
  if (schema.type === 'object') return either(withShortForms(schema), { type: 'string' });
  if (schema.type !== 'array') return schema;
  const item = either(schema.items as Schema, { type: 'string' });
  return either({ ...schema, items: item }, item);
}

/** The reader writes out short forms before it checks a scenario, but an editor sees them as they are typed. */
function withShortForms(section: Schema): Schema {
  const entries = Object.entries(section.properties as Record<string, Schema>).map(
    ([key, schema]): [string, Schema] => {
      if (NAMED_SECTIONS.includes(key)) {
        const entry = withShortForms(schema.additionalProperties as Schema);
        return [
          key,
          { ...schema, additionalProperties: either(entry, { type: key === 'periods' ? 'string' : 'null' }) },
        ];
      }
      if (!(key in SHORT_FORMS)) return [key, schema];
      return [key, withShortForm(schema)];
    },
  );
  return { ...section, properties: Object.fromEntries(entries) };
}

/** Moves each setting that is written out more than once to `definitions`. */
function withoutRepeats(root: Schema): Schema {
  const whole = JSON.stringify(root);
  const names = new Map<string, string>();
  const definitions: Record<string, unknown> = {};
  const shared = (key: string, schema: unknown): unknown => {
    const text = JSON.stringify(schema);
    if (text.length < SHORTEST_SHARED || whole.indexOf(text) === whole.lastIndexOf(text)) return within(schema);
    if (!names.has(text)) {
      let name = key;
      for (let number = 2; [...names.values()].includes(name); number++) name = `${key}${number}`;
      names.set(text, name);
      definitions[name] = within(schema);
    }
    return { $ref: `#/definitions/${names.get(text)}` };
  };
  const mapped = (object: object, change: (key: string, value: never) => unknown): object =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(key, value as never)]));
  const within = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(within);
    return mapped(value, (key, part) => (key === 'properties' ? mapped(part, shared) : within(part)));
  };
  return { ...(within(root) as Schema), definitions };
}

export function scenarioJsonSchema(): Schema {
  const schema = z.toJSONSchema(scenarioSchema, { io: 'input', target: 'draft-7' });
  return withoutRepeats({ title: 'Hyperpath scenario', ...withShortForms(schema) });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const path = fileURLToPath(new URL('../docs/scenario.schema.json', import.meta.url));
  writeFileSync(path, JSON.stringify(scenarioJsonSchema()));
  execFileSync('npx', ['biome', 'format', '--write', path], { stdio: 'inherit' });
}
