// One estimator's trials as a row of a table, beside the baseline's.

/** A bad trial ends this many times, 6 dB, above the baseline's median error, or without it above its own. */
const BAD_RATIO = 4;

export const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const meanDb = (errors) => 10 * Math.log10(mean(errors));
export const rounded = (value, digits) => Number(value.toFixed(digits));
export const roughly = (value) => Number(value.toPrecision(2));

export function rowOf({ errors, times, peakMb }, baseline) {
  const usual = median(baseline?.errors ?? errors);
  const isOurs = peakMb !== undefined;
  const same = (values) => values.slice(0, errors.length);
  return {
    trials: errors.length,
    'NMSE (dB)': rounded(meanDb(errors), 2),
    'bad trials': errors.filter((error) => error > BAD_RATIO * usual).length,
    'median ms': roughly(median(times)),
    ...(isOurs && { 'peak MB': Math.round(peakMb) }),
    ...(isOurs &&
      baseline && {
        'gain (dB)': rounded(meanDb(same(baseline.errors)) - meanDb(errors), 2),
        speedup: roughly(median(same(baseline.times)) / median(times)),
      }),
  };
}
