// A steered group's chains add in phase at its aim (u, v), and again at each point of the lattice
//   (u + m / (s · d_y), v + n / (M · d_z)), for whole m and n.
// s is the greatest common divisor of the distances between the group's columns, and M is the subarray size. Where M
// divides n, the subarrays repeat their own beam too. Elsewhere that beam may suppress the lobe. This is our addition.

import { complexZeros, fillPhasors, innerProduct, power } from '../numerics/complex.ts';
import { asinDeg, commonDivisor, cosDeg, range, toDb } from '../numerics/scalars.ts';
import { beamAt } from '../design/beams.ts';
import { beamCentre, chainsPerColumn, columnsOf, type Design } from '../design/design.ts';
import { type Direction, direction, rowWavenumber } from '../design/steering.ts';
import type { Radiator } from './radiation-pattern.ts';

export type GratingLobe = Pick<Radiator, 'azimuthDeg' | 'elevationDeg'>;

/** Half of a line's half-power width in u or v, times its length in wavelengths. */
const HALF_WIDTH = 0.443;
/** A lobe that the subarrays' beam puts further below the aim counts as suppressed. */
const WEAKEST_DB = -3;

/** The places on one axis where an aim repeats, the aim included. They reach one half width past real directions. */
function repeatsOf(aim: number, pitch: number, halfWidth: number): number[] {
  if (pitch === 0) return [aim];
  const first = Math.ceil((-1 - halfWidth - aim) * pitch);
  const last = Math.floor((1 + halfWidth - aim) * pitch);
  return range(last - first + 1).map((index) => aim + (first + index) / pitch);
}

/** A peak just outside the real directions, u² + v² ≤ 1, is moved to their rim if its half-power width reaches it. */
function visiblePart({ u, v }: Direction, halfWidth: Direction): Direction | null {
  if (Math.hypot(u, v) <= 1) return { u, v };
  // NaN, and so never near enough, where the other coordinate is itself outside.
  const rimV = Math.sign(v) * Math.sqrt(1 - u ** 2);
  const rimU = Math.sign(u) * Math.sqrt(1 - v ** 2);
  if (Math.abs(v - rimV) <= halfWidth.v) return { u, v: rimV };
  return Math.abs(u - rimU) <= halfWidth.u ? { u: rimU, v } : null;
}

function anglesOf({ u, v }: Direction): GratingLobe {
  const elevationDeg = asinDeg(v);
  return { azimuthDeg: asinDeg(u / cosDeg(elevationDeg)), elevationDeg };
}

/** The power of one subarray under the group's beam, as a function of v. */
function subarrayPower(design: Design, group: number): (v: number) => number {
  const subarray = { ...design.array, rows: design.array.subarraySize };
  const weights = beamAt(subarray, beamCentre(design, group));
  const wave = complexZeros(subarray.rows);
  return (v) => power(innerProduct(weights, fillPhasors(wave, -rowWavenumber(subarray) * v)));
}

/** The nearest to the beam come first. One RF chain is not steered, so its lobes repeat its group's own beam. */
export function gratingLobes(design: Design, radiator: Radiator): GratingLobe[] {
  const { subarraySize, spacing } = design.array;
  const { group, azimuthDeg, elevationDeg } = radiator;
  const isSteered = radiator.part === 'group';
  const aim = isSteered ? direction(azimuthDeg, elevationDeg) : { u: 0, v: beamCentre(design, group) };
  const columns = isSteered ? columnsOf(design.grouping, group) : [0];
  const chains = isSteered ? chainsPerColumn(design.array) : 1;

  const offsets = columns.map((column) => column - columns[0]);
  const stride = offsets.reduce(commonDivisor);
  const rowsPerStep = chains > 1 ? subarraySize : Math.min(1, subarraySize - 1);
  const halfWidth = {
    u: HALF_WIDTH / ((Math.max(...offsets) + stride) * spacing.horizontal),
    v: HALF_WIDTH / (chains * subarraySize * spacing.vertical),
  };
  const powerAt = subarrayPower(design, group);
  const us = repeatsOf(aim.u, stride * spacing.horizontal, halfWidth.u);
  const vs = repeatsOf(aim.v, rowsPerStep * spacing.vertical, halfWidth.v).filter(
    (v) => toDb(powerAt(v) / powerAt(aim.v)) >= WEAKEST_DB,
  );
  const distance = ({ u, v }: Direction): number => Math.hypot(u - aim.u, v - aim.v);
  return vs
    .flatMap((v) => us.map((u) => ({ u, v })))
    .filter((peak) => distance(peak) > 0)
    .sort((a, b) => distance(a) - distance(b))
    .flatMap((peak) => visiblePart(peak, halfWidth) ?? [])
    .map(anglesOf);
}
