// Columns that are d_y wavelengths apart see u = sin(azimuth) cos(elevation) only modulo 1 / d_y. Beyond half a
// wavelength, several real directions then give the same y and the same h, under any grouping and any beam.

import { asinDeg, cosDeg } from '../numerics/scalars.ts';
import type { AntennaArray } from '../design/design.ts';
import { direction } from '../design/steering.ts';
import type { EstimatedPath } from './estimate.ts';

export const AZIMUTH_ALIAS_NOTE =
  'Columns over half a wavelength apart cannot tell some azimuths apart under any grouping, so such a path is listed with each.';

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
