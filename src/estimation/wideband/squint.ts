// Beam squint as a few panels that have none. Across the band the direction is scaled by s_p, and the response is
// smooth in it, so it is interpolated between S Chebyshev nodes:
//   a(s_p u, s_p v) ≈ Σ_i L_i(s_p) · a(s_i u, s_i v), with an error of about 2 (θ/2)^S / S!.
// L_i are Lagrange's polynomials, and θ is the largest phase that the squint adds. This is our addition.

import { range, sum } from '../../numerics/scalars.ts';
import { type Band, pilotOffsetsMhz, squintScales } from '../../design/band.ts';

/** A sum over so many nodes is exact up to the fourth power of f_p, which a tilted path near a beam's null needs. */
const LEAST_SUMMED = 5;

export interface SquintNode {
  /** s_i */
  scale: number;
  /** L_i at each pilot. */
  shares: number[];
}

/** One term of a sum over the pilots. */
export interface BandSample {
  /** s_i */
  scale: number;
  /** How many pilots it counts for. */
  pilots: number;
  /** 2π f / B at its frequency f, which is the phase that a delay of 1 / B takes away. */
  rate: number;
}

/** S, for the phase θ. The error is that of the amplitude at a corner of the panel, and its mean is far lower. */
export function nodeCount({ pilots }: Band, phase: number, mostError: number): number {
  let count = 1;
  let error = phase;
  while (error > mostError && count < pilots) {
    count++;
    error *= phase / 2 / count;
  }
  return count;
}

export function squintNodes(band: Band, count: number): SquintNode[] {
  const scales = squintScales(band);
  const reach = 1 - scales[0];
  if (count >= band.pilots)
    return scales.map((scale, own) => ({ scale, shares: scales.map((_, pilot) => Number(pilot === own)) }));
  const nodes = range(count).map((node) => 1 + reach * Math.cos((Math.PI * (node + 0.5)) / count));
  return nodes.map((scale, own) => ({
    scale,
    shares: scales.map((at) =>
      nodes.reduce(
        (share, other, node) => (node === own ? share : (share * (at - other)) / (scale - other)),
        1,
      ),
    ),
  }));
}

/** The few frequencies that stand for all the pilots in the overlap of two paths. Without squint there is one. */
export function bandSamples(band: Band, count: number): BandSample[] {
  if (count === 1) return [{ scale: 1, pilots: band.pilots, rate: 0 }];
  const ratePerScale =
    (2 * Math.PI * pilotOffsetsMhz(band)[0]) / band.bandwidthMhz / (squintScales(band)[0] - 1);
  return squintNodes(band, Math.max(count, LEAST_SUMMED)).map(({ scale, shares }) => ({
    scale,
    pilots: sum(shares),
    rate: ratePerScale * (scale - 1),
  }));
}
