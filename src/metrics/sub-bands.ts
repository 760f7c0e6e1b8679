// Sums over the pilots, for the oracle and the bound. Without squint a path is a direction times its tones, and such a
// sum is one factor. With it, the band is cut into parts in each of which the direction is held at its middle's.

import { type Complex, polar } from '../numerics/complex.ts';
import { range } from '../numerics/scalars.ts';
import { type Band, type DelayedWave, delayRangeNs, squintPhase, squintScales } from '../design/band.ts';
import type { AntennaArray } from '../design/design.ts';
import { centrePhase } from '../design/steering.ts';
import { type Separable, steeringFactors } from './separable.ts';

/**
 * The band is cut into this many parts for each radian of the squint's largest phase. The error is then up to 0.3 dB,
 * where all paths share one delay.
 */
const PARTS_PER_RADIAN = 2;
const MOST_PARTS = 16;

/** The pilots from `first` on. */
export interface SubBand {
  first: number;
  count: number;
  /** The factor by which the squint scales a direction in this part. */
  scale: number;
}

export function subBands(array: AntennaArray, band: Band): SubBand[] {
  const scales = squintScales(band);
  const parts = Math.min(
    band.pilots,
    MOST_PARTS,
    1 + Math.floor(PARTS_PER_RADIAN * squintPhase(array, band)),
  );
  return range(parts).map((part) => {
    const [first, end] = [part, part + 1].map((edge) => Math.round((edge * band.pilots) / parts));
    return { first, count: end - first, scale: parts === 1 ? 1 : (scales[first] + scales[end - 1]) / 2 };
  });
}

/** The wave's a(u, v) in a part of the band, with the given phase at element 0 and the carrier. */
export const factorsIn = (
  array: AntennaArray,
  { scale }: SubBand,
  { u, v }: DelayedWave,
  phase = 0,
): Separable =>
  steeringFactors(array, { u: scale * u, v: scale * v }, phase + (1 - scale) * centrePhase(array, u, v));

/** Σ exp(j2π f_p · gap) over the part's pilots. */
export function overlapOfTones(band: Band, { first, count }: SubBand, gapNs: number): Complex {
  const half = (Math.PI * gapNs) / delayRangeNs(band);
  const below = Math.sin(half);
  const size =
    Math.abs(below) > 1e-9
      ? Math.sin(count * half) / below
      : (count * Math.cos(count * half)) / Math.cos(half);
  return polar(size, half * (2 * first + count - band.pilots));
}
