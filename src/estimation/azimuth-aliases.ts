// Columns that are d_y wavelengths apart see u = sin(azimuth) cos(elevation) only modulo 1 / d_y. Beyond half a
// wavelength, several real directions then give the same y and the same h, under any grouping and any beam. Only the
// squint tells them apart, by the phase 2π n f / f_c at column n from the centre, and f from the carrier.

import { asinDeg, cosDeg, fromDb } from '../numerics/scalars.ts';
import { type AntennaArray, elementCount } from '../design/design.ts';
import type { Sounding } from '../design/sounding.ts';
import { squints } from '../design/band.ts';
import { direction } from '../design/steering.ts';
import type { EstimatedPath } from './estimate.ts';

export const AZIMUTH_ALIAS_NOTE =
  'Columns over half a wavelength apart cannot tell some azimuths apart under any grouping, so such a path is listed with each.';

/** In noise variances: how much of a path an alias must leave unexplained to be ruled out. */
const CLEAR_MISFIT = 15;
/**
 * The gain that is assumed for a path, as a share of a subarray's highest. It is low because the path may lie beside
 * the beams.
 */
const LOW_GAIN = 0.25;

/**
 * Whether the squint is strong enough to rule out the path's azimuth aliases. The noise variance is that of a chain
 * whose weights have unit power.
 */
export function isToldBySquint(
  sounding: Sounding,
  { powerDb }: EstimatedPath,
  noiseVariance: number,
): boolean {
  if (!squints(sounding)) return false;
  const { pilots, polarizations, bandwidthMhz, carrierGhz } = sounding;
  const { array } = sounding.combiner;
  const energy =
    fromDb(powerDb) * LOW_GAIN * array.subarraySize * elementCount(array) * pilots * polarizations;
  const rmsPhase = (2 * Math.PI * array.columns * bandwidthMhz) / (12 * 1000 * carrierGhz!);
  return energy * rmsPhase ** 2 > CLEAR_MISFIT * noiseVariance;
}

/** The path, with the other azimuths that it may have come from, if there are any. */
export function withAzimuthAliases({ spacing }: AntennaArray, path: EstimatedPath): EstimatedPath {
  if (spacing.horizontal <= 0.5) return path;
  const period = 1 / spacing.horizontal;
  const { u } = direction(path.azimuthDeg, path.elevationDeg);
  const widest = cosDeg(path.elevationDeg);
  const otherAzimuthsDeg: number[] = [];
  for (let k = Math.ceil((-widest - u) / period); u + k * period <= widest; k++)
    if (k !== 0) otherAzimuthsDeg.push(asinDeg((u + k * period) / widest));
  return otherAzimuthsDeg.length > 0 ? { ...path, otherAzimuthsDeg } : path;
}
