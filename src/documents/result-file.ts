import * as z from 'zod';
import { version as release } from '../../package.json';
import { recordOf } from '../numerics/collections.ts';
import { BEAM_NAMES, beamName, chooseBeams, isOwnBeam, type OwnBeam } from '../design/beams.ts';
import { InputError } from '../design/input-error.ts';
import { counted } from '../design/wording.ts';
import { ESTIMATOR_IDS, isOwnContender } from '../estimation/registry.ts';
import { withoutContent } from '../scenario/channel.ts';
import { splitSaved } from '../scenario/scenario.ts';
import { isSweptKey, SETTING_KEYS, type SettingKey } from '../scenario/settings.ts';
import { MEASURE_KEYS, type MeasureKey, type Samples } from '../experiments/measures.ts';
import { cautions, notesOnFigures, notesOnMethod } from '../experiments/notes.ts';
import { checkedPlan } from '../experiments/plan.ts';
import { summariseAll } from '../experiments/summary.ts';
import {
  createSweep,
  isPartial,
  ownTrials,
  type Point,
  type Sweep,
  variedDimensions,
} from '../experiments/sweep.ts';
import { variantsToRegroup } from '../experiments/variants.ts';
import { fromBase64, toBase64 } from '../encoding/base64.ts';
import { formatJson } from '../encoding/json.ts';
import { MOST_MEGABYTES } from '../encoding/limits.ts';
import { designIn, toDesignFile } from './design-file.ts';
import { conforming, envelope, opened } from './document.ts';
import { FIRST_COLUMNS, RELEASED_SAMPLES } from './migrations.ts';
import { channelIn, channelSchema, oneOf, settingSchema } from './scenario-schema.ts';
import { number, shardSchema, text } from './schema-parts.ts';

const list = <T extends z.ZodType>(item: T): z.ZodArray<T> => z.array(item, 'a list');
const numbers = list(number);

/** A setting that a file lacks is newer than the file, and had its default. */
function listOrValue(key: SettingKey): z.ZodType {
  const schema = isSweptKey(key) ? numbers : settingSchema(key);
  return FIRST_COLUMNS.includes(key) ? schema : schema.optional();
}

/** Base64 in a file, and the numbers themselves in the browser's database. A measure that no trial has may be missing. */
const samplesSchema = z.union([text, z.instanceof(Float32Array)], 'text').nullish();

/** The points and the notes are computed afresh from the samples. */
const resultSchema = z.object({
  release: text,
  shard: shardSchema,
  settings: z.object(
    {
      beams: list(oneOf(BEAM_NAMES)),
      symbols: number.optional(),
      estimators: list(
        z.union(
          [oneOf(ESTIMATOR_IDS), z.object({ name: text })],
          'an estimator’s name, or your own as {"name": …}',
        ),
      ).nullable(),
      ...(recordOf(SETTING_KEYS, listOrValue) as object),
      groups: numbers,
      subarraySize: numbers,
      phaseBits: list(number.nullable().transform((bits) => bits ?? Infinity)),
      channel: channelSchema,
      trials: number,
      seed: number,
    },
    'an object',
  ),
  ownBeam: z.object({ weights: text, fileName: text.optional() }, 'an object').optional(),
  designs: list(z.unknown()),
  groupings: list(numbers),
  samples: list(
    z.object(
      {
        at: z.record(text, z.unknown(), 'an object'),
        failure: text.nullable(),
        tiltsDeg: numbers.nullable().default(null),
        ...recordOf(MEASURE_KEYS, () => samplesSchema),
      },
      'an object',
    ),
  ),
});

const damaged = (what: string, field: string): InputError =>
  new InputError(`${what}, so the file is damaged. Copy it again, or run the sweep again.`, field);

function singlesIn(coded: string | Float32Array, field: string): Float32Array {
  if (typeof coded !== 'string') return coded;
  const bytes = fromBase64(coded);
  if (!bytes || bytes.length % 4 !== 0)
    throw damaged('This is not Base64 of single-precision numbers', field);
  return new Float32Array(bytes.buffer);
}

function decodeSamples(
  coded: Partial<Record<MeasureKey, z.infer<typeof samplesSchema>>>,
  most: number,
  field: string,
): Samples {
  const errors = singlesIn(coded.errors ?? '', `${field}.errors`);
  const samples = recordOf(MEASURE_KEYS, (key) => {
    if (key === 'errors') return errors;
    return singlesIn(coded[key] ?? new Float32Array(errors.length).fill(NaN), `${field}.${key}`);
  });
  if (errors.length > most || MEASURE_KEYS.some((key) => samples[key].length !== errors.length))
    throw damaged('The samples do not match the number of trials', field);
  if (errors.some((error) => error < 0 || error === Infinity))
    throw damaged('An error is not a ratio of powers', field);
  return samples;
}

function ownBeamIn({ weights, fileName }: { weights: string; fileName?: string }): OwnBeam {
  const bytes = fromBase64(weights);
  if (!bytes || bytes.length % 16 !== 0)
    throw damaged('This is not Base64 of complex numbers', 'ownBeam.weights');
  return { weights: new Float64Array(bytes.buffer), fileName };
}

/** Each point takes the samples that have its coordinates, on the axes along which the sweep's points differ. */
function restoreSamples(sweep: Sweep, samples: z.infer<typeof resultSchema>['samples']): void {
  const dimensions = variedDimensions(sweep.plan);
  const keyOf = (at: Partial<Record<(typeof dimensions)[number], unknown>>): string =>
    JSON.stringify(dimensions.map((dimension) => at[dimension]));
  if (samples.length !== sweep.points.length)
    throw damaged(
      `The settings make ${counted(sweep.points.length, 'point')}, not ${samples.length}`,
      'samples',
    );
  const places = new Map(samples.map(({ at }, place) => [keyOf(at), place]));
  for (const { at, tally } of sweep.points) {
    const place = places.get(keyOf(at));
    if (place === undefined) throw damaged(`No samples are of the point ${keyOf(at)}`, 'samples');
    const { failure, tiltsDeg } = samples[place];
    tally.restore({
      samples: decodeSamples(samples[place], ownTrials(sweep), `samples[${place}]`),
      failure,
      tiltsDeg,
    });
  }
}

export interface ParsedResult {
  sweep: Sweep;
  /** The Beam Studio that made it. */
  release: string;
}

/** The sweep in a result file's JSON. */
export function resultIn(document: unknown): ParsedResult {
  const file = conforming(resultSchema, opened(document, 'result'));
  const plan = checkedPlan(
    file.designs.map((design) => splitSaved(designIn(design).design).design),
    {
      ...file.settings,
      channel: channelIn(file.settings.channel),
      beams: chooseBeams(file.settings.beams, file.ownBeam && ownBeamIn(file.ownBeam)),
    },
  );
  if (file.groupings.length !== variantsToRegroup(plan).length)
    throw damaged('The groupings do not match the settings', 'groupings');
  const sweep = createSweep(plan, file);
  restoreSamples(sweep, file.samples);
  return { sweep, release: file.release };
}

/** A sample takes 16 / 3 characters of Base64, and the file must stay within what can be read again, with room for its points. */
const MOST_FILED_ESTIMATES =
  1e5 * Math.floor(((MOST_MEGABYTES - 12) * 2 ** 20) / ((16 / 3) * MEASURE_KEYS.length) / 1e5);

/** Refuses a sweep whose result file would be too large to read. Shards count together, as they are merged into one file. */
export function checkResultFits({ plan, points }: Sweep): void {
  if (points.length * plan.trials <= MOST_FILED_ESTIMATES) return;
  throw new InputError(
    `A JSON result holds up to ${counted(MOST_FILED_ESTIMATES, 'estimate')}, and ${counted(points.length, 'point')} of ${counted(plan.trials, 'trial')} make more. Split the sweep, or write CSV.`,
  );
}

/** A result's trials may be joined with new ones only if this release made them, because estimators improve. */
export const isOwnRelease = (made: string): boolean => made === release;

/** The settings, designs, groupings and weights, which together identify a sweep. */
function definitionOf({ plan: { designs, ...settings }, groupings }: Sweep): object {
  const own = settings.beams.find(isOwnBeam);
  return {
    settings: {
      ...settings,
      beams: settings.beams.map(beamName),
      estimators:
        settings.estimators?.map((each) => (isOwnContender(each) ? { name: each.name } : each)) ?? null,
      channel: withoutContent(settings.channel),
    },
    designs: designs.map(toDesignFile),
    groupings,
    ...(own && { ownBeam: { fileName: own.fileName, weights: toBase64(own.weights) } }),
  };
}

/** A point's samples, in the form that `encode` gives them. */
function storedSamples(
  sweep: Sweep,
  { at, tally }: Point,
  encode: (values: Float32Array) => unknown,
): object {
  const samples = tally.upTo(ownTrials(sweep));
  const held = MEASURE_KEYS.filter(
    (key) => RELEASED_SAMPLES.includes(key) || !samples[key].every(Number.isNaN),
  );
  const { failure, tiltsDeg } = tally;
  return { at, failure, ...(tiltsDeg && { tiltsDeg }), ...recordOf(held, (key) => encode(samples[key])) };
}

/** A result for the browser's database. Its samples stay typed arrays, as encoding them as text would take seconds. */
export const toResultRecord = (sweep: Sweep, madeBy = release): object => ({
  ...envelope('result'),
  release: madeBy,
  shard: sweep.shard,
  ...(JSON.parse(JSON.stringify(definitionOf(sweep))) as object),
  samples: sweep.points.map((point) => storedSamples(sweep, point, (values) => values.slice())),
});

/** The text of a result file, in pieces, as a long run's samples are large. */
export function* serializeResult(sweep: Sweep, madeBy = release): Generator<string, void> {
  const points = summariseAll(sweep);
  const head = formatJson({
    ...envelope('result'),
    release: madeBy,
    partial: isPartial(sweep),
    shard: sweep.shard,
    notes: [...cautions(sweep, points), ...notesOnMethod(sweep), ...notesOnFigures(sweep, points)],
    points,
    ...definitionOf(sweep),
  });
  yield `${head.slice(0, head.lastIndexOf('\n}'))},\n  "samples": [`;
  for (const [index, point] of sweep.points.entries())
    yield `${index > 0 ? ',' : ''}\n    ${JSON.stringify(storedSamples(sweep, point, toBase64))}`;
  yield '\n  ]\n}\n';
}
