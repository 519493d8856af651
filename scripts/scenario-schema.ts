// Writes docs/scenario.schema.json. Run it after changing a setting: npx tsx scripts/scenario-schema.ts
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { SHORT_FORMS, scenarioSchema } from '../src/model/settings/scenario.js';

type Schema = z.core.JSONSchema.BaseSchema;

const NAMED_SECTIONS: string[] = ['periods', 'classes', 'variants'];

function either(schema: Schema, ...others: Schema[]): Schema {
  const { description, ...rest } = schema;
  return { description, anyOf: [...others, rest] };
}

/** The reader writes out short forms before it checks a scenario, but an editor sees them as they are typed. */
function withShortForms(section: Schema): Schema {
  const entries = Object.entries(section.properties as Record<string, Schema>).map(([key, schema]): [string, Schema] => {
    if (NAMED_SECTIONS.includes(key)) {
      const entry = withShortForms(schema.additionalProperties as Schema);
      return [key, { ...schema, additionalProperties: either(entry, { type: key === 'periods' ? 'string' : 'null' }) }];
    }
    if (!(key in SHORT_FORMS)) return [key, schema];
    if (schema.type !== 'array') return [key, either(schema, { type: 'string' })];
    const item = either(schema.items as Schema, { type: 'string' });
    return [key, either({ ...schema, items: item }, item)];
  });
  return { ...section, properties: Object.fromEntries(entries) };
}

export function scenarioJsonSchema(): Schema {
  const schema = z.toJSONSchema(scenarioSchema, { io: 'input', target: 'draft-7' });
  return { title: 'Hyperpath scenario', ...withShortForms(schema) };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const path = new URL('../docs/scenario.schema.json', import.meta.url);
  writeFileSync(path, `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`);
}
