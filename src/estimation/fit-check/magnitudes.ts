// A phase of its own on every RF chain hides the paths, but leaves |y| as it was. Within a bank, one strong path
// then shows as a steady power, and two as a beat across the panel. Noise shows neither.
// The evidence for both is weighed here against noise, in nats. This is our addition.

import { type ComplexVector, complexZeros } from '../../numerics/complex.ts';
import { mean, range, sum } from '../../numerics/scalars.ts';
import { aliasPeriod } from '../../metrics/aliases.ts';
import { SearchGrid } from '../operator/search-grid.ts';
import { SensingOperator } from '../operator/sensing-operator.ts';

/**
 * The shapes that are tried for the Gamma law of a chain's power. Noise has the shape 1, and a steadier power has a
 * larger one.
 */
const SHAPES = [2, 3, 5, 10, 30];
/** A smaller bank cannot show a beat. */
const FEWEST_BEATING_CHAINS = 12;
/**
 * The most that a beat may explain of the variance of a bank's magnitudes. The cap is needed because the share is
 * computed as if the beat's sine and cosine were orthogonal.
 */
const MOST_BEAT_SHARE = 0.9;

/** Stirling's series, which is good to 3e-4 from n = 1. */
const logFactorial = (n: number): number =>
  n === 0 ? 0 : n * Math.log(n) - n + Math.log(2 * Math.PI * n) / 2 + 1 / (12 * n) - 1 / (360 * n ** 3);

/** |signal|² at the chains of each bank. */
export function powersByBank({ bankEnds, chains }: SensingOperator, signal: ComplexVector): number[][] {
  return [...bankEnds].map((end, bank) => {
    const first = chains * (bank > 0 ? bankEnds[bank - 1] : 0);
    return range(chains * end - first).map(
      (at) => signal[2 * (first + at)] ** 2 + signal[2 * (first + at) + 1] ** 2,
    );
  });
}

/** The n chains' shares of their power follow a Dirichlet law, with the density Γ(nk) / Γ(k)ⁿ · Π share^(k − 1). */
function steadiness(powers: readonly number[]): number {
  const n = powers.length;
  const total = sum(powers);
  const logShares = sum(powers.map((power) => Math.log(power / total)));
  if (!Number.isFinite(logShares)) return 0;
  const evidences = SHAPES.map(
    (k) => logFactorial(n * k - 1) - n * logFactorial(k - 1) - logFactorial(n - 1) + (k - 1) * logShares,
  );
  const most = Math.max(0, ...evidences);
  // The bank is as likely to hear noise alone.
  return (
    most + Math.log((Math.exp(-most) + mean(evidences.map((evidence) => Math.exp(evidence - most)))) / 2)
  );
}

/** A grid whose sensing columns are plain phasors over the operator's chains, so that its powers are a periodogram. */
function beatGrid({ array, columns }: SensingOperator): SearchGrid {
  const weights = complexZeros(array.rows).map((_, i) => (i % (2 * array.subarraySize) === 0 ? 1 : 0));
  const operator = new SensingOperator({ array, banks: [{ columns: [...columns], weights }] });
  return new SearchGrid(operator, { low: 0, high: aliasPeriod(operator) });
}

/** Returns the function from the powers of y, by bank, to the evidence in nats. */
export function createMagnitudeEvidence(operator: SensingOperator): (banks: readonly number[][]) => number {
  const grid = beatGrid(operator);
  const swings = complexZeros(operator.measurements);
  const periodogram = grid.createMap();

  /** All banks beat at one frequency, each with a size and a phase of its own, or not at all. */
  const beating = (banks: readonly number[][]): number => {
    const evidences = grid.createMap();
    let first = 0;
    for (const powers of banks) {
      const n = powers.length;
      const magnitudes = powers.map(Math.sqrt);
      const level = mean(magnitudes);
      const variance = mean(powers) - level ** 2;
      if (n >= FEWEST_BEATING_CHAINS && variance > 0) {
        swings.fill(0);
        magnitudes.forEach(
          (magnitude, at) => (swings[2 * (first + at)] = (magnitude - level) / Math.sqrt(variance)),
        );
        grid.powers(swings, periodogram);
        periodogram.forEach((power, at) => {
          const share = Math.min(MOST_BEAT_SHARE, (2 * power) / n ** 2);
          evidences[at] += Math.max(0, (-n / 2) * Math.log(1 - share) - Math.log(n));
        });
      }
      first += n;
    }
    return Math.max(0, evidences.reduce((a, b) => Math.max(a, b)) - Math.log(evidences.length));
  };

  return (banks) => sum(banks.map(steadiness)) + beating(banks);
}
