// What a trial measures, and the figures that a point gives of it. Samples, results, CSV, tables and plots all follow
// from this table, so a new measure is one row here, and the physics that computes it.

import { recordOf } from '../numerics/collections.ts';
import type { ComplexVector } from '../numerics/complex.ts';
import type { Sounding } from '../design/sounding.ts';
import type { Position } from '../channels/user.ts';
import { nmse, sgcs } from './accuracy.ts';
import { MOST_LOSS_DB, MOST_RATE, type Service } from './serving.ts';
import { cappedAt, DECIBELS, type Interval95, PLAIN, type MeasureScale } from './statistics.ts';

/** An estimate beside the truth. */
export interface JudgedEstimate {
  /** ĥ */
  estimated: ComplexVector;
  /** h */
  actual: ComplexVector;
  sounding: Sounding;
  /** The estimator's own time. */
  ms: number;
}

/** The references for a trial's error. Each is a ratio, or null where it is not computed. */
export type TrialLimits = Record<'bound' | 'oracle', () => number | null>;

/**
 * What a trial knows when it ends. A failed trial has no estimate, and a trial without an estimator has only limits.
 */
export interface TrialFacts {
  judged?: JudgedEstimate;
  limits?: TrialLimits;
  service?: Service;
  position?: Position;
  /** The sounding of the symbol whose estimate serves the user. */
  sounding?: Sounding;
}

interface FigureRow {
  /** The mean, or a percentile from 0 to 100. */
  statistic: 'mean' | number;
  /** The heading of its column in a table. */
  heading: string;
  about: string;
  /** The unit as it follows a number, with its leading space. */
  unit: string;
  decimals: number;
  /** The key of its 95% interval. A CSV puts Low or High after the 95. */
  interval?: `${string}95${string}`;
  /** `choice` names the figure in the list of quantities to plot and in a plot's title, and `label` along the axis. */
  plot: { choice: string; label: string; isLogarithmic?: true };
  /** The figure is also shown where there is room for only a few beside the NMSE, as in the Estimate view. */
  isBesideNmse?: true;
}

interface MeasureRow {
  /** The trial's value, or null or undefined if it has none. */
  of: (facts: TrialFacts) => number | null | undefined;
  /** What a failed trial counts as. Leaving it out would flatter the estimator. */
  onFailure?: number;
  /**
   * The figures leave out the trials without a value. Without this flag, a single such trial makes the point's figures
   * null.
   */
  skipsMissing?: true;
  /** A file's users in outage count in its figures, each with 0. */
  countsOutages?: true;
  scale: MeasureScale;
  figures: Record<string, FigureRow>;
}

/** A measure that has no figure. It only describes the user, in the table of users. */
const aboutUser = (
  of: MeasureRow['of'],
): Omit<MeasureRow, 'figures'> & { figures: Record<never, FigureRow> } => ({ of, scale: PLAIN, figures: {} });

const RATE = { unit: ' bit/s/Hz', decimals: 2 };

/** Each measure stands under the key that its samples have in a result. */
const TABLE = {
  errors: {
    of: ({ judged }) => judged && nmse(judged.estimated, judged.actual),
    onFailure: 1,
    scale: DECIBELS,
    figures: {
      nmseDb: {
        statistic: 'mean',
        heading: 'NMSE (dB)',
        about:
          'The mean over the trials, taken before the decibels. A star, and an open marker, show that a few trials dominate it.',
        unit: ' dB',
        decimals: 2,
        interval: 'ci95Db',
        plot: { choice: 'Mean NMSE', label: 'NMSE (dB)' },
      },
      medianDb: {
        statistic: 50,
        heading: 'Median (dB)',
        about: 'The NMSE of a typical trial.',
        unit: ' dB',
        decimals: 2,
        plot: { choice: 'Median NMSE', label: 'Median NMSE (dB)' },
      },
    },
  },
  bounds: {
    of: ({ limits }) => limits?.bound(),
    scale: DECIBELS,
    figures: {
      crbDb: {
        statistic: 'mean',
        heading: 'Bound (dB)',
        about:
          'The mean Cramér–Rao bound, for unbiased estimators that know the number of paths. There is none where it would bound nothing.',
        unit: ' dB',
        decimals: 2,
        plot: { choice: 'Cramér–Rao bound', label: 'Cramér–Rao bound (dB)' },
      },
    },
  },
  ms: {
    of: ({ judged }) => judged?.ms,
    skipsMissing: true,
    scale: { ...PLAIN, express: (ms) => Number(ms.toPrecision(4)) },
    figures: {
      medianMs: {
        statistic: 50,
        heading: 'Time (ms)',
        about:
          'The median time of the estimator alone, for one channel. Browsers round it to 0.1 ms or more.',
        unit: ' ms',
        decimals: 2,
        plot: { choice: 'Time', label: 'Time for one estimate (ms)', isLogarithmic: true },
      },
    },
  },
  oracles: {
    of: ({ limits }) => limits?.oracle(),
    skipsMissing: true,
    scale: DECIBELS,
    figures: {
      oracleDb: {
        statistic: 'mean',
        heading: 'Oracle (dB)',
        about: 'The mean error of the oracle LMMSE, which knows each path’s direction and power.',
        unit: ' dB',
        decimals: 2,
        plot: { choice: 'Oracle LMMSE', label: 'NMSE of the oracle LMMSE (dB)' },
      },
    },
  },
  sgcs: {
    of: ({ judged }) => judged && sgcs(judged.estimated, judged.actual, judged.sounding.pilots),
    onFailure: 0,
    scale: PLAIN,
    figures: {
      sgcs: {
        statistic: 'mean',
        heading: 'SGCS',
        about:
          'Squared generalized cosine similarity, |ĥᴴh|² / (‖ĥ‖² ‖h‖²): the share of the ideal beamforming gain that a beam formed on the estimate keeps.',
        unit: '',
        decimals: 4,
        interval: 'sgcsCi95',
        plot: { choice: 'SGCS', label: 'SGCS' },
        isBesideNmse: true,
      },
    },
  },
  lossesDb: {
    of: ({ service }) => service?.lossDb,
    skipsMissing: true,
    scale: cappedAt(MOST_LOSS_DB),
    figures: {
      lossDb: {
        statistic: 'mean',
        heading: 'Loss (dB)',
        about:
          'The mean beamforming loss: how much less gain the beam that serves a user has than with perfect knowledge. Under a link budget, only the users who can be served count.',
        unit: ' dB',
        decimals: 2,
        interval: 'lossCi95Db',
        plot: { choice: 'Beamforming loss', label: 'Mean beamforming loss (dB)' },
      },
      lossMedianDb: {
        statistic: 50,
        heading: 'Median loss (dB)',
        about: 'The beamforming loss of a typical user. A few users set the mean.',
        unit: ' dB',
        decimals: 2,
        plot: { choice: 'Median loss', label: 'Median beamforming loss (dB)' },
      },
      loss90Db: {
        statistic: 90,
        heading: '90% loss (dB)',
        about: 'One user in ten has a higher beamforming loss than this.',
        unit: ' dB',
        decimals: 2,
        plot: { choice: '90% loss', label: '90th percentile of the loss (dB)' },
      },
    },
  },
  rates: {
    of: ({ service }) => service?.rate,
    countsOutages: true,
    scale: cappedAt(MOST_RATE),
    figures: {
      rate: {
        statistic: 'mean',
        heading: 'Rate',
        about:
          'The mean rate in bit/s/Hz of one user at a time, without interference. It is capped at 7.4, as in NR.',
        ...RATE,
        interval: 'rateCi95',
        plot: { choice: 'Rate', label: 'Mean rate (bit/s/Hz)' },
      },
      medianRate: {
        statistic: 50,
        heading: 'Median rate',
        about: 'The rate of a typical user, in bit/s/Hz.',
        ...RATE,
        plot: { choice: 'Median rate', label: 'Median rate (bit/s/Hz)' },
      },
      edgeRate: {
        statistic: 5,
        heading: 'Edge rate',
        about: 'The cell-edge rate in bit/s/Hz: one user in twenty has less.',
        ...RATE,
        interval: 'edgeRateCi95',
        plot: { choice: 'Cell-edge rate', label: 'Cell-edge rate (bit/s/Hz)' },
      },
    },
  },
  perfectRates: {
    of: ({ service }) => service?.perfectRate,
    countsOutages: true,
    scale: cappedAt(MOST_RATE),
    figures: {
      perfectRate: {
        statistic: 'mean',
        heading: 'Perfect rate',
        about: 'The mean rate in bit/s/Hz if each user’s channel were known, through the same hardware.',
        ...RATE,
        plot: { choice: 'Perfect rate', label: 'Rate with perfect knowledge (bit/s/Hz)' },
      },
    },
  },
  gainsDb: aboutUser(({ service }) => service?.gainDb),
  xM: aboutUser(({ position }) => position?.xM),
  yM: aboutUser(({ position }) => position?.yM),
  zM: aboutUser(({ position }) => position?.zM),
  heardTiltsDeg: aboutUser(({ sounding }) => sounding?.tiltDeg),
} as const satisfies Record<string, MeasureRow>;

type Table = typeof TABLE;
export type MeasureKey = keyof Table;
type FiguresOf<Key extends MeasureKey> = Table[Key]['figures'];
export type FigureKey = { [Key in MeasureKey]: keyof FiguresOf<Key> }[MeasureKey];
type AnyFigure = { [Key in MeasureKey]: FiguresOf<Key>[keyof FiguresOf<Key>] }[MeasureKey];
export type IntervalKey = Extract<AnyFigure, { interval: string }>['interval'];

/** A figure that does not exist, as before the first trial, is null. */
export type Figures = Record<FigureKey, number | null>;
export type Intervals = Record<IntervalKey, Interval95 | null>;

export interface FigureInfo extends FigureRow {
  measure: MeasureKey;
  interval?: IntervalKey;
}

export const MEASURES: Record<MeasureKey, MeasureRow> = TABLE;
export const MEASURE_KEYS = Object.keys(TABLE) as MeasureKey[];

export const FIGURES = Object.fromEntries(
  MEASURE_KEYS.flatMap((measure) =>
    Object.entries(MEASURES[measure].figures).map(([key, row]) => [key, { ...row, measure }]),
  ),
) as Record<FigureKey, FigureInfo>;
export const FIGURE_KEYS = Object.keys(FIGURES) as FigureKey[];
export const FIGURES_BESIDE_NMSE = FIGURE_KEYS.filter((key) => FIGURES[key].isBesideNmse);

/** One trial's value of each measure, or NaN where it has none. A failed trial has no error. */
export type Sample = Record<MeasureKey, number>;

export const sampleOf = (facts: TrialFacts): Sample =>
  recordOf(MEASURE_KEYS, (key) => MEASURES[key].of(facts) ?? NaN);

/** The figures of a single estimate. */
export function figuresOfEstimate(facts: TrialFacts): Figures {
  const sample = sampleOf(facts);
  return recordOf(FIGURE_KEYS, (key) => {
    const { measure } = FIGURES[key];
    return Number.isNaN(sample[measure]) ? null : MEASURES[measure].scale.express(sample[measure]);
  });
}

/** An entry for each trial. Single precision hides the last bits, in which JavaScript engines differ. */
export type Samples = Record<MeasureKey, Float32Array>;

export const emptySamples = (count: number): Samples =>
  recordOf(MEASURE_KEYS, () => new Float32Array(count).fill(NaN));

/** Each trial's value of a measure as it counts in the figures, in the trials' order. */
export function countedValues(samples: Samples, measure: MeasureKey): Float32Array {
  const { onFailure } = MEASURES[measure];
  if (onFailure === undefined) return samples[measure];
  return samples[measure].map((value, trial) => (Number.isNaN(samples.errors[trial]) ? onFailure : value));
}
