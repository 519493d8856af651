import { closest, distance } from 'fastest-levenshtein';
import { z } from 'zod';

export interface SettingFault {
  path: PropertyKey[];
  cause: string;
  remedy: string;
}

interface JsonSchema {
  properties?: Record<string, JsonSchema>;
  items?: JsonSchema;
  anyOf?: JsonSchema[];
  additionalProperties?: JsonSchema | boolean;
  description?: string;
}

function choicesOf(schema: JsonSchema): JsonSchema[] {
  return schema.anyOf ? schema.anyOf.flatMap(choicesOf) : [schema];
}

function childrenOf(schemas: JsonSchema[], key: PropertyKey): JsonSchema[] {
  return schemas.flatMap(choicesOf).flatMap(({ properties, items, additionalProperties }) => {
    const child = typeof key === 'number' ? items : (properties?.[String(key)] ?? additionalProperties);
    return typeof child === 'object' ? [child] : [];
  });
}

function keysOf(schemas: JsonSchema[]): string[] {
  return schemas.flatMap(choicesOf).flatMap((schema) => Object.keys(schema.properties ?? {}));
}

/** The nearest key at the same level, unless the very key belongs in another section. */
function nearestKey(root: JsonSchema, path: PropertyKey[], key: string): string {
  const siblings = keysOf(path.reduce(childrenOf, [root]));
  const lower = key.toLowerCase();
  const section = keysOf([root]).find((name) => keysOf(childrenOf([root], name)).includes(key));
  const nearest = siblings.find((name) => name.toLowerCase().startsWith(lower)) ?? closest(key, siblings);
  return section && distance(key, nearest) > 2 ? `${section}.${key}` : [...path, nearest].join('.');
}

/** Puts the first thing wrong with some settings in plain words. */
export function explainIssue(schema: z.ZodType, issue: z.core.$ZodIssue): SettingFault {
  const root = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as JsonSchema;
  if (issue.code === 'unrecognized_keys') {
    const path = [...issue.path, issue.keys[0]];
    const remedy = `Did you mean ${nearestKey(root, issue.path, issue.keys[0])}?`;
    return { path, cause: `There is no setting ${path.join('.')}.`, remedy };
  }
  const name = issue.path.join('.') || 'The scenario';
  const given = issue.input === undefined ? 'is missing' : `cannot be ${JSON.stringify(issue.input)}`;
  const meaning = issue.path.reduce(childrenOf, [root])[0]?.description;
  return { path: issue.path, cause: `${name} ${given}.`, remedy: `${issue.message}.${meaning ? ` (${meaning})` : ''}` };
}
