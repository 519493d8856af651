import { z } from 'zod';

type Bare<Field> = Field extends z.ZodDefault<infer Inner> ? Inner : Field;
type Overrides<Shape extends z.ZodRawShape> = { [Key in keyof Shape]: z.ZodOptional<Bare<Shape[Key]>> };

/** The same keys, all optional and without defaults, so that a layer changes only what it names. */
export function overridesOf<Shape extends z.ZodRawShape>(
  schema: z.ZodObject<Shape, z.core.$strict>,
): z.ZodObject<Overrides<Shape>, z.core.$strict> {
  const fields = Object.entries(schema.shape as unknown as Record<string, z.ZodType>).map(([key, field]) => {
    const bare = field instanceof z.ZodDefault ? (field.unwrap() as z.ZodType) : field;
    return [key, bare.optional().describe(field.description ?? '')];
  });
  return z.strictObject(Object.fromEntries(fields) as Overrides<Shape>);
}

/** `base` with each layer's keys over it in turn. */
export function layered<T extends object>(base: T, ...layers: (Partial<T> | undefined)[]): T {
  const given = layers.flatMap((layer) => Object.entries(layer ?? {})).filter(([, value]) => value !== undefined);
  return { ...base, ...Object.fromEntries(given) };
}
