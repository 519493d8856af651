import { z } from 'zod';

/** A name, which YAML reads as a number if it looks like one. */
export const nameSchema = z.union([z.string().min(1), z.number()]).transform(String);
