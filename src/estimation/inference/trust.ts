// How far to trust a fit, given that y may be noise alone. Noise lets the best k of C resolution cells explain
// a share s of ‖y‖² with a probability of about
//   P = Cᵏ / k! · Pr(Beta(2k, R − 2k) > s), for R measurements, as a path's gain and direction take one each.
// If y is noise, the fit is all error. At the lowest SNR that matters, its NMSE is E = M Σ|x|² / SNR, for y at unit power.
// The gains x are therefore multiplied by 1 / (1 + (P / P₀)³), where P₀ keeps the mean error P₀ · E small.
// This test is our addition.

import { type ComplexVector, energy, power } from '../../numerics/complex.ts';
import { clamp, fromDb, sum } from '../../numerics/scalars.ts';
import { liesOutside } from '../../design/design.ts';
import type { PlaneWave } from '../../design/steering.ts';
import type { SearchGrid } from '../operator/search-grid.ts';
import { PathFit } from './path-fit.ts';

/** What false paths may add to the mean NMSE at the lowest SNR, beside the 1 of ĥ = 0. */
const TOLERATED_ERROR = 0.07;
/** The least value that M Σ|x|² counts as. On a large panel a false path is smaller still, but must be as rare. */
const LEAST_FALSE_POWER = 0.15;
/** A path from outside the grid was chosen among about so many times more cells. */
const SKY_CELLS = 10;
/**
 * A fit that is not trusted at all keeps this factor. So little adds no error, but is still the best guess for a
 * serving beam.
 */
const LEAST_TRUST = 1e-4;
/** Below this P / P₀, the trust is 1 to the last digit that matters. */
const CERTAIN = 1e-4;

/** ln Pr(Beta(a, n + 1 − a) > share), which is the chance of fewer than a successes in n tries. */
function logBetaTail(a: number, n: number, share: number): number {
  let term = 1;
  let total = 1;
  for (let j = 1; j < Math.min(a, n); j++) {
    term *= (((n - j + 1) / j) * share) / (1 - share);
    total += term;
  }
  return n * Math.log(1 - share) + Math.log(total);
}

/** The function that gives the factor for the gains of the waves that were fitted to y, from about 0 to 1. */
export function createTrust(
  { operator, interval }: SearchGrid,
  lowestSnrDb: number,
): (y: ComplexVector, waves: readonly PlaneWave[]) => number {
  const { columns, rows, spacing, subarraySize } = operator.array;
  const fit = new PathFit(operator);
  const cells =
    Math.max(1, columns * Math.min(1, 2 * spacing.horizontal)) *
    Math.max(1, rows * spacing.vertical * (interval.high - interval.low));
  return (y, waves) => {
    if (waves.length === 0) return 1;
    const strongestFirst = waves.toSorted((a, b) => power(b.gain) - power(a.gain));
    const falsePower = subarraySize * sum(waves.map(({ gain }) => power(gain)));
    const allowed = (TOLERATED_ERROR * fromDb(lowestSnrDb)) / Math.max(LEAST_FALSE_POWER, falsePower);
    fit.start(y);
    const whole = energy(fit.y);
    let logChoices = 0;
    let odds = Infinity;
    for (const { u, v } of strongestFirst) {
      fit.append(u, v);
      const count = fit.terms.length;
      fit.solveGains(count - 1);
      fit.updateResidual();
      logChoices += Math.log(((liesOutside(interval, v) ? SKY_CELLS : 1) * cells) / count);
      const share = clamp(1 - fit.misfit / whole, 0, 1 - 1e-12);
      odds = Math.min(
        odds,
        Math.exp(logChoices + logBetaTail(2 * count, operator.measurements - 1, share)) / allowed,
      );
      if (odds < CERTAIN) return 1;
    }
    return Math.max(LEAST_TRUST, 1 / (1 + odds ** 3));
  };
}
