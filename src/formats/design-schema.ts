import * as z from 'zod';
import { DEFAULTS, ELEMENT_PATTERNS } from '../design/design.ts';
import { listed } from '../design/wording.ts';
import { isRecord } from './document.ts';

// The schema checks kinds and fills in defaults; design/validation.ts checks the values.

const number = z.number('a number');
const section = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> =>
  z.object(shape, 'an object');

// MATLAB's jsonencode writes a list of one as a bare number, and null as [].
const numbers = z.preprocess(
  (value) => (typeof value === 'number' ? [value] : value),
  z.array(number, 'a list of numbers'),
);
const numberOrNull = z.preprocess(
  (value) => (Array.isArray(value) && value.length === 0 ? null : value),
  z.number('a number or null').nullable(),
);

export const designSchema = section({
  name: z.preprocess((value) => value ?? '', z.string('text')).default(''),
  array: section({
    columns: number,
    rows: number,
    subarraySize: number,
    spacing: section({
      horizontal: number.default(DEFAULTS.spacing),
      vertical: number.default(DEFAULTS.spacing),
    }).prefault({}),
    phaseBits: numberOrNull.default(null),
    failedElements: numbers.default([]),
    element: z.enum(ELEMENT_PATTERNS, listed(ELEMENT_PATTERNS, 'or')).default('isotropic'),
  }),
  beams: section({
    elevationEdgesDeg: numbers,
    azimuthRangeDeg: z
      .tuple([number, number], 'a list of two numbers')
      .default([...DEFAULTS.azimuthRangeDeg]),
  }),
  grouping: numbers,
  constraints: section({
    srlSlack: number.default(DEFAULTS.srlSlack),
    lockedColumns: numbers.default([]),
  }).prefault({}),
  optimization: section({
    method: z.string('text'),
    objective: z.string('text'),
    seed: number,
    settings: z.record(z.string(), number, 'an object'),
  }).optional(),
});

/** A warning for each key that the schema would drop in silence. */
export function unknownKeys(value: unknown, schema: unknown = designSchema, path = ''): string[] {
  const inner = schema instanceof z.ZodPrefault || schema instanceof z.ZodOptional ? schema.unwrap() : schema;
  if (!(inner instanceof z.ZodObject) || !isRecord(value)) return [];
  const shape = new Map<string, unknown>(Object.entries(inner.shape));
  return Object.keys(value).flatMap((key) =>
    shape.has(key)
      ? unknownKeys(value[key], shape.get(key), `${path}${key}.`)
      : `The key ${JSON.stringify(path + key)} is unknown and was ignored. ` +
        `The keys there are ${listed([...shape.keys()], 'and')}.`,
  );
}
