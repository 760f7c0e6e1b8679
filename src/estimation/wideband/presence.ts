// Whether y holds any channel at all. Noise alone passes the bar of one path in about one case of twenty, and that path
// may have thousands of times the energy of a channel far below the noise. So the whole fit is weighed against none:
//   evidence = N ln(‖y‖² / ‖r‖²) − Σ bars, for N measurements,
// and all gains are scaled by 1 / (1 + doubt · exp(−evidence)). The doubt grows with the error that the fit would be
// if it were false. The scale leaves the serving beam as it is. This is our addition.

import { sum } from '../../numerics/scalars.ts';
import { type BandTerm, powerOf } from './band-term.ts';
import type { PathSpace } from './path-space.ts';

/**
 * The doubt is the larger of `perMeasurement` / N and `perPower` · M Σ‖x‖², for y at unit power. The two are alike for
 * a false path in a beam's main lobe. They keep its mean error at about a thirtieth of a channel that is 50 dB below
 * the noise.
 */
const DOUBT = { perMeasurement: 3e5, perPower: 2e5 };
/** Noise alone gives this much evidence in about one case of a hundred. */
const LEAST_EVIDENCE = 1;

/** `leftShare` is ‖r‖² / ‖y‖². The `trust` multiplies the gains. */
export function weighAgainstNoise(
  { operator, measurements, noisyPorts }: PathSpace,
  terms: readonly BandTerm[],
  leftShare: number,
): { trust: number; isNoise: boolean } {
  const all = noisyPorts * measurements;
  const evidence = -all * Math.log(leftShare) - sum(terms.map(({ bar }) => bar));
  const power = (operator.narrow.array.subarraySize * sum(terms.map(powerOf))) / operator.ports;
  const doubt = Math.max(DOUBT.perMeasurement / all, DOUBT.perPower * power);
  return { trust: 1 / (1 + doubt * Math.exp(-evidence)), isNoise: evidence < LEAST_EVIDENCE };
}
