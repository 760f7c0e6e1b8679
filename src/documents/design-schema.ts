import * as z from 'zod';
import { DEFAULTS, ELEMENT_PATTERNS, OFF } from '../design/design.ts';
import type { Bounds } from '../design/input-error.ts';
import {
  ANGLE,
  GROUPS,
  MOST_ANTENNAS,
  PHASE_BITS,
  POLARIZATIONS,
  SIDE,
  SPACING,
  SRL_SLACK,
} from '../design/validation.ts';
import { listed } from '../design/wording.ts';
import { isRecord } from '../encoding/json.ts';
import { fieldOf, sectionsOf } from './document.ts';
import { scenarioSchema } from './scenario-schema.ts';
import { number, text } from './schema-parts.ts';

// The schema checks kinds and fills in defaults; design/validation.ts checks the values.

const section = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> =>
  z.object(shape, 'an object');

/** The bounds and the words go into the JSON Schema only. */
const within = ({ min, max }: Bounds, description?: string): z.ZodNumber =>
  number.meta({ minimum: min, maximum: max, description });
const whole = ({ min, max }: Bounds, description?: string): z.ZodNumber =>
  number.meta({ type: 'integer', minimum: min, maximum: max, description });

// MATLAB's jsonencode writes a list of one as a bare number, and null as [].
const emptyAsNull = (value: unknown): unknown => (Array.isArray(value) && value.length === 0 ? null : value);
const listOf = (item: z.ZodNumber, description: string): z.ZodType<number[]> =>
  z.preprocess(
    (value) => (typeof value === 'number' ? [value] : value),
    z.array(item, 'a list of numbers').meta({ description }),
  );
const phaseBits = z.preprocess(
  emptyAsNull,
  z
    .number('a number or null')
    .meta({ type: 'integer', minimum: PHASE_BITS.min, maximum: PHASE_BITS.max })
    .nullable()
    .meta({ description: 'Null for ideal phase shifters.' }),
);
const spacing = within(SPACING, 'In wavelengths.').default(DEFAULTS.spacing);

/** What a design file has beside the design itself. Metrics are computed afresh. */
export const FILE_KEYS = ['$schema', 'format', 'version', 'metrics'] as const;

export const designSchema = section({
  name: z.preprocess((value) => emptyAsNull(value) ?? '', text).default(''),
  array: section({
    columns: whole(SIDE),
    rows: whole(SIDE),
    subarraySize: whole(SIDE, 'M, the elements that one RF chain sums. It must divide the rows.'),
    polarizations: whole(POLARIZATIONS, 'Each element’s ports: 1, or 2 slanted by ±45°.').default(1),
    spacing: section({ horizontal: spacing, vertical: spacing }).prefault({}),
    phaseBits: phaseBits.default(null),
    failedElements: listOf(whole({ min: 0, max: MOST_ANTENNAS - 1 }), 'Each is column × rows + row.').default(
      [],
    ),
    element: z.enum(ELEMENT_PATTERNS, listed(ELEMENT_PATTERNS, 'or')).default('isotropic'),
  }),
  beams: section({
    elevationEdgesDeg: listOf(within(ANGLE), 'G + 1 rising edges, from the horizon.'),
    azimuthRangeDeg: z
      .tuple([within(ANGLE), within(ANGLE)], 'a list of two numbers')
      .default([...DEFAULTS.azimuthRangeDeg]),
  }),
  grouping: listOf(
    whole({ ...GROUPS, min: OFF }),
    'Each column’s group, from 1 (lowest) to G, or 0 for off.',
  ),
  constraints: section({
    srlSlack: within(SRL_SLACK, 'Scales the SRL limit.').default(DEFAULTS.srlSlack),
    lockedColumns: listOf(whole({ min: 0, max: SIDE.max - 1 }), 'The optimizer leaves these alone.').default(
      [],
    ),
  }).prefault({}),
  optimization: section({
    method: text,
    objective: text,
    seed: number,
    settings: z.record(z.string(), number, 'an object'),
    nmseBeforeDb: number.optional(),
    nmseAfterDb: number.optional(),
    lossBeforeDb: number.optional(),
    lossAfterDb: number.optional(),
  }).optional(),
  scenario: scenarioSchema.meta({ description: 'What the design is judged on.' }).optional(),
});

/** A warning for each key that the schema would drop in silence. */
export const unknownKeys = (value: unknown): string[] =>
  [...sectionsOf(designSchema, value)].flatMap(({ path, section, known }) =>
    Object.keys(isRecord(section) ? section : {})
      .filter((key) => !known.includes(key))
      .map(
        (key) =>
          `The key ${JSON.stringify(fieldOf([...path, key]))} is unknown and was ignored. ` +
          `The keys there are ${listed(known, 'and')}.`,
      ),
  );
