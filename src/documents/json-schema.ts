import * as z from 'zod';
import { designSchema } from './design-schema.ts';
import { envelope } from './document.ts';

/** The JSON Schema of a design file. What ties fields together, as M to the rows, is beyond it. */
export function designJsonSchema(): object {
  const { format, version } = envelope('design');
  const file = z
    .object({
      $schema: z.string().optional(),
      format: z.literal(format),
      version: z.literal(version),
      ...designSchema.shape,
      metrics: z.unknown().optional().meta({ description: 'Written on export, and ignored on reading.' }),
    })
    .meta({ title: 'Beam Studio design' });
  return z.toJSONSchema(file, {
    // The schema describes what the validator gives, but a file need not hold what has a default.
    override: ({ zodSchema, jsonSchema }) => {
      if (!(zodSchema instanceof z.ZodObject)) return;
      const fields = Object.entries<z.ZodType>(zodSchema.shape);
      jsonSchema.required = fields.flatMap(([key, field]) => (field.safeParse(undefined).success ? [] : key));
    },
  });
}
