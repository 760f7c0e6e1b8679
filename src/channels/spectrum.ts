// Where the power of channel vectors comes from, by a periodogram over the panel:
//   P(i, k) = |Σ_n Σ_r w_n w′_r h[n·N_z + r] exp(−j2π(n·i / across + r·k / up))|², for Hann windows w and w′.
// A channel h has N_y·N_z complex entries. P has across × up bins, and is scaled to a sum of 1 before the
// channels are averaged. The direction (u, v) lies at i = d_y·u·across and k = d_z·v·up, modulo the sizes.
// This is our addition.

import FFT from 'fft.js';
import { type ComplexVector, complexZeros } from '../numerics/complex.ts';
import { clamp, range } from '../numerics/scalars.ts';
import { type AntennaArray, antennaCount } from '../design/design.ts';
import { direction } from '../design/steering.ts';
import { vectorAt, type Vectors } from '../numerics/vectors.ts';

/** Shares of the power, by cycles per column and per row. Bin (i, k), of i / across and k / up, is at k · across + i. */
export interface Spectrum {
  across: number;
  up: number;
  shares: Float32Array;
}

/** A large file is sampled evenly, up to this many bins in all. */
const MOST_BINS = 8_000_000;

const binsFor = (elements: number): number => 2 ** Math.ceil(Math.log2(Math.max(128, 2 * elements)));

/** Hann's window. Without one, a strong path's side lobes would pass for power far from it. */
const taper = (elements: number): number[] =>
  range(elements).map((i) => Math.sin((Math.PI * (i + 1)) / (elements + 1)) ** 2);

/** Each channel counts the same, as it does in the NMSE. */
export function meanSpectrum(array: AntennaArray, vectors: Vectors): Spectrum {
  const { columns, rows } = array;
  const [across, up] = [binsFor(columns), binsFor(rows)];
  const [alongRow, alongColumn, columnTaper, rowTaper] = [
    new FFT(across),
    new FFT(up),
    taper(columns),
    taper(rows),
  ];
  const [column, line, transformed] = [complexZeros(up), complexZeros(across), complexZeros(across)];
  const byColumn = range(columns).map(() => complexZeros(up));
  const powers = new Float64Array(across * up);
  const fillPowers = (channel: ComplexVector): void => {
    byColumn.forEach((out, n) => {
      for (let i = 0; i < 2 * rows; i++)
        column[i] = channel[2 * n * rows + i] * columnTaper[n] * rowTaper[i >> 1];
      alongColumn.transform(out, column);
    });
    for (let k = 0; k < up; k++) {
      for (let i = 0; i < 2 * columns; i++) line[i] = byColumn[i >> 1][2 * k + (i & 1)];
      alongRow.transform(transformed, line);
      for (let i = 0; i < across; i++)
        powers[k * across + i] = transformed[2 * i] ** 2 + transformed[2 * i + 1] ** 2;
    }
  };
  const shares = new Float32Array(across * up);
  const taken = clamp(Math.floor(MOST_BINS / shares.length), 1, vectors.count);
  for (const index of range(taken)) {
    fillPowers(vectorAt(vectors, Math.floor((index * vectors.count) / taken)));
    let total = 0;
    for (let i = 0; i < powers.length; i++) total += powers[i];
    for (let i = 0; i < powers.length; i++) shares[i] += powers[i] / total / taken;
  }
  return { across, up, shares };
}

export const spectrumOf = (array: AntennaArray, values: ComplexVector): Spectrum =>
  meanSpectrum(array, { count: 1, length: antennaCount(array), values });

/** The share in a direction, interpolated between the four bins around it. */
export function shareAt(
  { across, up, shares }: Spectrum,
  { spacing }: AntennaArray,
  azimuthDeg: number,
  elevationDeg: number,
): number {
  const { u, v } = direction(azimuthDeg, elevationDeg);
  const between = (place: number, at: (bin: number) => number): number => {
    const below = Math.floor(place);
    return at(below) + (place - below) * (at(below + 1) - at(below));
  };
  return between(v * spacing.vertical * up, (k) =>
    between(u * spacing.horizontal * across, (i) => shares[(k & (up - 1)) * across + (i & (across - 1))]),
  );
}
