import { clamp, toDb } from '../numerics/scalars.ts';

export type Interval95 = [number, number];

/** Two means on the same channels and noise. */
export interface PairedDifference {
  trials: number;
  /** The second minus the first. */
  difference: number;
  ci95: Interval95;
}

/** The 97.5% points of the normal law, and of Student's for 1 to 4 degrees of freedom. */
const Z = 1.959964;
const STUDENT_FOR_FEW = [12.706, 4.303, 3.182, 2.776];
/** d(10 log₁₀ x) / d(ln x) */
const DB_PER_LOG = toDb(Math.E);

/** Student's 97.5% point, by its expansion in 1 / ν where the table ends. */
function student(trials: number): number {
  const freedom = trials - 1;
  const expansion =
    Z + (Z ** 3 + Z) / (4 * freedom) + (5 * Z ** 5 + 16 * Z ** 3 + 3 * Z) / (96 * freedom ** 2);
  return STUDENT_FOR_FEW[freedom - 1] ?? expansion;
}

/** Summed in the trials' order, so that the result never depends on who ran which. */
export function meanOf(values: Float32Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total / values.length;
}

/** It interpolates linearly between two values, as NumPy does. */
export function percentileOfSorted(sorted: Float32Array, percent: number): number {
  const place = ((sorted.length - 1) * percent) / 100;
  const share = place - Math.floor(place);
  return (1 - share) * sorted[Math.floor(place)] + share * sorted[Math.ceil(place)];
}

/** The 95% interval of a percentile. It takes the number of trials below the true percentile to be normal. */
export function percentileInterval(sorted: Float32Array, percent: number): Interval95 {
  const margin = Z * Math.sqrt((percent * (100 - percent)) / sorted.length);
  const at = (each: number): number => percentileOfSorted(sorted, clamp(each, 0, 100));
  return [at(percent - margin), at(percent + margin)];
}

/** The margin in dB of a mean whose trials' relative deviations have this sum of squares. */
const marginDb = (squares: number, trials: number): number =>
  student(trials) * DB_PER_LOG * Math.sqrt(squares / (trials * (trials - 1)));

function studentInterval(errors: Float32Array): Interval95 {
  const mean = meanOf(errors);
  let squares = 0;
  for (let i = 0; i < errors.length; i++) squares += (errors[i] / mean - 1) ** 2;
  const margin = marginDb(squares, errors.length);
  return [toDb(mean) - margin, toDb(mean) + margin];
}

/**
 * Student's interval for the mean's logarithm. A run that has met too few of the rare large errors has both a
 * low mean and a low variance, so the upper end is computed as if the worst trial had come once more.
 */
function intervalOfRatios(sortedErrors: Float32Array): Interval95 {
  const trials = sortedErrors.length;
  const worstTwice = new Float32Array(trials + 1).fill(sortedErrors[trials - 1]);
  worstTwice.set(sortedErrors);
  const [low, high] = studentInterval(sortedErrors);
  return [low, Math.max(high, studentInterval(worstTwice)[1])];
}

const FEW = 0.01;
const DOMINANT_DB = 0.5;
/** In a short run an ordinary trial can move the mean that far. An outlier is also this far above the median. */
const OUTLIER_DB = 10;

/** Whether the worst 1% of the trials hold outliers that raise the mean by more than 0.5 dB. */
export function isDominated(sortedErrors: Float32Array): boolean {
  const rest = sortedErrors.subarray(0, -Math.ceil(FEW * sortedErrors.length));
  return (
    toDb(meanOf(sortedErrors) / meanOf(rest)) > DOMINANT_DB &&
    toDb(sortedErrors[sortedErrors.length - 1] / percentileOfSorted(sortedErrors, 50)) > OUTLIER_DB
  );
}

/**
 * The ratio of the means, with its interval by the delta method: its logarithm varies as the mean of
 * b_i / b̄ − a_i / ā does, in which what the two share in a trial cancels.
 */
function differenceOfRatios(first: Float32Array, second: Float32Array): PairedDifference {
  const trials = first.length;
  const firstMean = meanOf(first);
  const secondMean = meanOf(second);
  let squares = 0;
  for (let i = 0; i < trials; i++) squares += (second[i] / secondMean - first[i] / firstMean) ** 2;
  const difference = toDb(secondMean / firstMean);
  const margin = marginDb(squares, trials);
  return { trials, difference, ci95: [difference - margin, difference + margin] };
}

/** Student's interval for the mean. */
function plainInterval(values: Float32Array): Interval95 {
  const mean = meanOf(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - mean) ** 2;
  const margin = student(values.length) * Math.sqrt(squares / (values.length * (values.length - 1)));
  return [mean - margin, mean + margin];
}

function plainDifference(first: Float32Array, second: Float32Array): PairedDifference {
  const differences = second.map((value, i) => value - first[i]);
  return { trials: first.length, difference: meanOf(differences), ci95: plainInterval(differences) };
}

/** How a measure's samples are summed up. Intervals and differences need two trials or more. */
export interface MeasureScale {
  /** From a mean or a percentile of the samples to its figure. */
  express: (value: number) => number;
  /** The 95% interval of the mean. */
  interval: (sorted: Float32Array) => Interval95;
  /** The paired difference of two equally long series on the same trials. */
  difference: (first: Float32Array, second: Float32Array) => PairedDifference;
}

/** For ratios of powers, which are averaged first and then given in decibels. */
export const DECIBELS: MeasureScale = {
  express: toDb,
  interval: intervalOfRatios,
  difference: differenceOfRatios,
};
export const PLAIN: MeasureScale = {
  express: (value) => value,
  interval: plainInterval,
  difference: plainDifference,
};

/** For a quantity between 0 and a cap. The interval of its mean is cut to that range. */
export const cappedAt = (most: number): MeasureScale => ({
  ...PLAIN,
  // In single precision, a sample at the cap can lie just above it.
  express: (value) => Math.min(value, most),
  interval: (sorted) => plainInterval(sorted).map((end) => clamp(end, 0, most)) as Interval95,
});

/**
 * The difference over the first trials, as far as both series have them. Null if there are fewer than two, or if a mean
 * is 0 or missing.
 */
export function pairedDifference(
  first: Float32Array,
  second: Float32Array,
  scale: MeasureScale,
): PairedDifference | null {
  const trials = Math.min(first.length, second.length);
  if (trials < 2) return null;
  const paired = scale.difference(first.subarray(0, trials), second.subarray(0, trials));
  return Number.isFinite(paired.difference) ? paired : null;
}
