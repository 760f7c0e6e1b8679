// A run of the Experiments view in the browser's database: its result, and how it is shown.

import * as z from 'zod';
import { sum } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { AXES, type Axis } from '../experiments/axes.ts';
import { FIGURE_KEYS, type FigureKey } from '../experiments/measures.ts';
import { progressOf } from '../experiments/schedule.ts';
import type { Sweep } from '../experiments/sweep.ts';
import { designIn, toDesignFile } from './design-file.ts';
import { conforming, envelope, opened } from './document.ts';
import { resultIn, toResultRecord } from './result-file.ts';
import { oneOf } from './scenario-schema.ts';
import { text } from './schema-parts.ts';

export interface RunRequest {
  title: string;
  axis: Axis;
  quantity: FigureKey;
  /** The user's design as it was when it took part, or null. */
  own: Design | null;
  /** What the paper says of this result, if it is one of the paper's. */
  claim?: string;
}

/** What the user has made of an entry in the plot's legend. An empty name stands for the default. */
export interface LegendChoice {
  name?: string;
  isShown?: boolean;
}

export interface StoredRun extends RunRequest {
  /** In milliseconds since 1970. */
  startedAt: number;
  sweep: Sweep;
  /** The release that made it, if it came from a file or from storage. */
  release?: string;
  /** The keys of the other runs in its plot, once the user has chosen them. */
  drawnWith?: readonly string[];
  /** The name that the user gave the run. It replaces the title unless it is empty. */
  name?: string;
  /** By the entries' keys. */
  legend?: Record<string, LegendChoice>;
}

const schema = z.object({
  title: text,
  axis: oneOf(AXES),
  quantity: oneOf(FIGURE_KEYS),
  own: z.unknown(),
  claim: text.optional(),
  startedAt: z.number('a time'),
  drawnWith: z.array(text, 'a list').optional(),
  name: text.optional(),
  legend: z
    .record(text, z.object({ name: text.optional(), isShown: z.boolean('true or false').optional() }))
    .optional(),
  result: z.unknown(),
});

export function storedRunIn(record: unknown): StoredRun {
  const { own, result, ...run } = conforming(schema, opened(record, 'run'));
  return { ...run, own: own === null ? null : designIn(own).design, ...resultIn(result) };
}

const countedSchema = z.object({
  result: z.looseObject({ samples: z.array(z.looseObject({ errors: z.instanceof(Float32Array) })) }),
});

/**
 * `stored` is the record that the database holds now. If another tab has taken the same run further, that tab's trials
 * are kept. Names that only the other tab has given are kept too.
 */
export function toRunRecord(run: StoredRun, stored?: unknown): object {
  const { title, axis, quantity, own, claim, startedAt, drawnWith, sweep, release } = run;
  const theirs = countedSchema.safeParse(stored).data?.result;
  const isBehind = theirs && sum(theirs.samples.map(({ errors }) => errors.length)) > progressOf(sweep).done;
  const named = schema.safeParse(stored).data;
  const result = isBehind ? theirs : toResultRecord(sweep, release);
  return {
    ...envelope('run'),
    title,
    axis,
    quantity,
    own: own && toDesignFile(own),
    claim,
    startedAt,
    drawnWith,
    name: run.name ?? named?.name,
    legend: run.legend ?? named?.legend,
    result,
  };
}
