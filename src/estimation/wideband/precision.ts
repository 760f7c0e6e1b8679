// How exactly the operator computes. An error that the noise hides costs nothing, so the inference starts with few taps
// and few nodes of the squint, and takes more only as the noise turns out to be low. This is our addition.

import { cached } from '../../numerics/collections.ts';
import { clamp } from '../../numerics/scalars.ts';
import { type Band, squintPhase } from '../../design/band.ts';
import type { AntennaArray } from '../../design/design.ts';
import { DelayTaps } from './delay-taps.ts';
import { nodeCount, squintNodes } from './squint.ts';

/**
 * The operator's allowed error, in noise variances. Each fitted path brings an error of 2.5 or more of its own, and a
 * crowd of paths is a sign of clusters, whose weak rays leave far more.
 */
const ALLOWED = { perPath: 0.15, crowd: 20, most: 40 };
/** The range of the squint's error at a corner of the panel, and how many times the root mean square that is at least. */
const SQUINT_ERROR = { least: 1e-3, most: 0.05, overMean: 3 };
const OVERSAMPLING = { coarse: 2, fine: 4 };
/** The error of the coarse taps, as a share of a path's energy. */
const COARSE_TAPS_ERROR = 1e-5;

/** The energy of the error that goes unnoticed in a fit of so many paths. */
export const allowedError = (noiseVariance: number, paths: number): number =>
  Math.min(ALLOWED.most, ALLOWED.perPath * Math.max(1, paths) * (1 + paths / ALLOWED.crowd)) * noiseVariance;

export interface Precision {
  taps: DelayTaps;
  /** The squint's interpolation nodes, each with a weight for each pilot. Without squint there is one. */
  nodes: readonly { scale: number; weights: Float32Array }[];
}

/**
 * Returns the function from the allowed error, over ‖y‖², to a precision. Equal precisions are the same object. Paths
 * have |v| up to `mostV`.
 */
export function createPrecisions(
  array: AntennaArray,
  band: Band,
  mostV: number,
): (errorShare: number) => Precision {
  const phase = squintPhase(array, band, mostV);
  // The aliases are told apart by the squint, so it never goes unmodelled for the noise's sake.
  const leastNodes = Math.min(2, nodeCount(band, phase, SQUINT_ERROR.least));
  const known = new Map<string, Precision>();
  return (errorShare) => {
    const { least, most, overMean } = SQUINT_ERROR;
    const count = Math.max(
      leastNodes,
      nodeCount(band, phase, clamp(overMean * Math.sqrt(errorShare), least, most)),
    );
    const oversampling = errorShare > COARSE_TAPS_ERROR ? OVERSAMPLING.coarse : OVERSAMPLING.fine;
    return cached(known, `${count} ${oversampling}`, () => {
      const taps = new DelayTaps(band.pilots, oversampling);
      const { corrections } = taps;
      const nodes = squintNodes(band, count).map(({ scale, shares }) => ({
        scale,
        weights: count === 1 ? corrections : corrections.map((each, pilot) => each * shares[pilot]),
      }));
      return { taps, nodes };
    });
  };
}
