import * as z from 'zod';
import { version as release } from '../../../package.json';
import { BEAM_KINDS } from '../../design/beams.ts';
import { InputError } from '../../design/input-error.ts';
import { counted, listed } from '../../design/wording.ts';
import { labelOf } from '../../channels/imported.ts';
import { ESTIMATOR_IDS } from '../../estimation/registry.ts';
import { SAMPLE_KINDS, type Samples } from '../../experiments/batch.ts';
import { cautions, notesOnMethod } from '../../experiments/notes.ts';
import { CHANNEL_NAMES, planSweep } from '../../experiments/plan.ts';
import { summariseAll } from '../../experiments/summary.ts';
import { createSweep, isPartial, ownTrials, type Sweep } from '../../experiments/sweep.ts';
import { variantsToRegroup } from '../../experiments/variants.ts';
import { fromBase64, toBase64 } from '../encoding/base64.ts';
import { formatJson } from '../encoding/json.ts';
import { designIn, toDesignFile } from './design-file.ts';
import { conforming, envelope, type FileFormat, opened } from './document.ts';

export const RESULT_FORMAT: FileFormat = { kind: 'result', version: 1 };

const number = z.number('a number');
const text = z.string('text');
const list = <T extends z.ZodType>(item: T): z.ZodArray<T> => z.array(item, 'a list');
const numbers = list(number);
const oneOf = <const Names extends readonly string[]>(names: Names): z.ZodType<Names[number]> =>
  z.enum(names, listed(names, 'or'));

const labelSchema = z.object({
  name: text,
  count: number,
  digest: text,
  reading: z.record(text, z.union([text, number, z.boolean()])),
  panel: z.object({ columns: number, rows: number }).nullable(),
});

/** The points and the notes are computed afresh from the samples. */
const resultSchema = z.object({
  release: text,
  shard: z.object({ index: number, count: number }, 'an object'),
  settings: z.object(
    {
      beams: list(oneOf(BEAM_KINDS)),
      estimators: list(oneOf(ESTIMATOR_IDS)),
      snrDb: numbers,
      paths: numbers,
      groups: numbers,
      subarraySize: numbers,
      phaseBits: list(number.nullable().transform((bits) => bits ?? Infinity)),
      phaseErrorDeg: numbers,
      gainErrorDb: numbers,
      channel: z.union(
        [oneOf(CHANNEL_NAMES), labelSchema],
        `${listed(CHANNEL_NAMES, 'or')}, or the record of a file`,
      ),
      marginDeg: number,
      trials: number,
      seed: number,
    },
    'an object',
  ),
  designs: list(z.unknown()),
  groupings: list(numbers),
  samples: list(z.object({ errors: text, bounds: text, ms: text, failure: text.nullable() }, 'an object')),
});

const damaged = (what: string, field: string): InputError =>
  new InputError(`${what}, so the file is damaged. Copy it again, or run the sweep again.`, field);

function singlesIn(coded: string, field: string): Float32Array {
  const bytes = fromBase64(coded);
  if (!bytes || bytes.length % 4 !== 0)
    throw damaged('This is not Base64 of single-precision numbers', field);
  return new Float32Array(bytes.buffer);
}

function decodeSamples(coded: Record<keyof Samples, string>, most: number, field: string): Samples {
  const [errors, bounds, ms] = SAMPLE_KINDS.map((kind) => singlesIn(coded[kind], `${field}.${kind}`));
  if (errors.length > most || bounds.length !== errors.length || ms.length !== errors.length) {
    throw damaged('The samples do not match the number of trials', field);
  }
  if (errors.some((error) => error < 0 || error === Infinity))
    throw damaged('An error is not a ratio of powers', field);
  return { errors, bounds, ms };
}

export interface ParsedResult {
  sweep: Sweep;
  /** The Beam Studio that made it. */
  release: string;
}

/** The sweep in a result file's JSON. */
export function resultIn(document: unknown): ParsedResult {
  const file = conforming(resultSchema, opened(document, RESULT_FORMAT));
  const plan = planSweep(
    file.designs.map((design) => designIn(design).design),
    file.settings,
  );
  if (file.groupings.length !== variantsToRegroup(plan).length)
    throw damaged('The groupings do not match the settings', 'groupings');
  const sweep = createSweep(plan, file);
  if (file.samples.length !== sweep.points.length) {
    throw damaged(
      `The settings make ${counted(sweep.points.length, 'point')}, not ${file.samples.length}`,
      'samples',
    );
  }
  file.samples.forEach((coded, index) =>
    sweep.points[index].tally.restore(
      decodeSamples(coded, ownTrials(sweep), `samples[${index}]`),
      coded.failure,
    ),
  );
  return { sweep, release: file.release };
}

/** Only then may a result's trials be joined with new ones, because estimators improve. */
export const isOwnRelease = (made: string): boolean => made === release;

/** The text of a result file, in pieces, as a long run's samples are large. */
export function* serializeResult(sweep: Sweep, madeBy = release): Generator<string, void> {
  const { designs, ...settings } = sweep.plan;
  if (typeof settings.channel !== 'string') settings.channel = labelOf(settings.channel);
  const points = summariseAll(sweep);
  const head = formatJson({
    ...envelope(RESULT_FORMAT),
    release: madeBy,
    partial: isPartial(sweep),
    shard: sweep.shard,
    notes: [...cautions(sweep, points), ...notesOnMethod(sweep)],
    points,
    settings,
    designs: designs.map(toDesignFile),
    groupings: sweep.groupings,
  });
  yield `${head.slice(0, head.lastIndexOf('\n}'))},\n  "samples": [`;
  for (const [index, { tally }] of sweep.points.entries()) {
    const samples = tally.upTo(ownTrials(sweep));
    const coded = Object.fromEntries(SAMPLE_KINDS.map((kind) => [kind, toBase64(samples[kind])]));
    yield `${index > 0 ? ',' : ''}\n    ${JSON.stringify({ failure: tally.failure, ...coded })}`;
  }
  yield '\n  ]\n}\n';
}
