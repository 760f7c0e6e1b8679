// The Cramér–Rao bound on ‖ĥ − h‖² / ‖h‖², for unbiased estimators that know the number of paths K. Our addition:
//   (σ²/2) tr(Re(DᴴF_aᴴF_aD)⁻¹ Re(DᴴD)) / ‖h‖²,
// where D (antennas · pilots × unknowns) holds the derivatives of h by each path's complex gain, u and v, and with
// several pilots its delay.

import { factorInPlace, solveInPlace } from '../numerics/cholesky.ts';
import { power } from '../numerics/complex.ts';
import { range, sum } from '../numerics/scalars.ts';
import type { DelayedWave } from '../design/band.ts';
import type { Sounding } from '../design/sounding.ts';
import { derivativeGram, unknownsOf } from './derivative-gram.ts';

/** Of the mean diagonal: above rounding error, so that a singular Fisher matrix still factors. */
const RIDGE = 1e-12;
/** Of tr Re(DᴴD). If y misses more than this, the Fisher matrix counts as singular. */
const MOST_UNSEEN_SHARE = 1e-5;

/** Null if some change of h leaves y as it is, for then no unbiased estimator exists. */
export function channelBound(
  sounding: Sounding,
  waves: readonly DelayedWave[],
  noiseVariance: number,
): number | null {
  const { combiner } = sounding;
  const unknowns = unknownsOf(sounding);
  const size = unknowns * waves.length;
  const inChannel = derivativeGram(combiner.array, waves, sounding);
  const fisher = derivativeGram(combiner.array, waves, sounding, combiner);
  const traceOf = (matrix: Float64Array): number => sum(range(size).map((i) => matrix[i * size + i]));
  const ridge = (RIDGE * traceOf(fisher)) / size;
  for (let i = 0; i < size; i++) fisher[i * size + i] += ridge;
  if (!factorInPlace(fisher, size)) return null;
  const solved = inChannel.slice();
  for (let i = 0; i < size; i++) solveInPlace(fisher, size, solved.subarray(i * size, (i + 1) * size));
  // The ridge times the trace is the part of Re(DᴴD) that y does not see.
  if (ridge * traceOf(solved) > MOST_UNSEEN_SHARE * traceOf(inChannel)) return null;
  const magnitudes = waves.map(({ gain }) => Math.sqrt(power(gain)));
  const channelEnergy = sum(
    magnitudes.flatMap((a, k) => magnitudes.map((b, l) => a * b * inChannel[unknowns * (k * size + l)])),
  );
  return ((noiseVariance / 2) * traceOf(solved)) / channelEnergy;
}
