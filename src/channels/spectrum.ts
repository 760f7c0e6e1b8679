// Where the power of channel vectors comes from, by a periodogram over the panel:
//   P(i, k) = |Σ_n Σ_r w_n w′_r h[n·N_z + r] exp(−j2π(n·i / across + r·k / up))|², for Hann windows w and w′.
// One polarization of h has N_y·N_z complex entries at each pilot. P has across × up bins. It is summed over the
// polarizations, and scaled to a sum of 1 before the pilots and the channels are averaged.
// The direction (u, v) lies at i = d_y·u·across and k = d_z·v·up, modulo the sizes.
// A short column blurs a path over many degrees, so for the power by elevation each bin's power is moved to where it
// came from (reassignment): the phase by which the bin turns when the window moves up by one row is 2π·d_z·v.
// This is our addition.

import FFT from 'fft.js';
import { cached } from '../numerics/collections.ts';
import { type ComplexVector, complexZeros, energy } from '../numerics/complex.ts';
import { asinDeg, clamp, cosDeg, range, sum } from '../numerics/scalars.ts';
import { type AntennaArray, elementCount, polarizationsOf } from '../design/design.ts';
import { direction } from '../design/steering.ts';
import { vectorAt, type Vectors } from '../numerics/vectors.ts';

/** Shares of the power, by cycles per column and per row. Bin (i, k), of i / across and k / up, is at k · across + i. */
export interface Spectrum {
  across: number;
  up: number;
  shares: Float32Array;
  /** The same power by cycles per row alone, without the blur. Bin k is at k / its length. */
  byElevation: Float32Array;
}

/** A large file is sampled evenly, up to this many bins in all. */
const MOST_BINS = 4_000_000;

const ELEVATION_BINS = 2048;

const binsFor = (elements: number): number => 2 ** Math.ceil(Math.log2(Math.max(128, 2 * elements)));

/** Hann's window. Without one, a strong path's side lobes would pass for power far from it. */
const taper = (elements: number): number[] =>
  range(elements).map((i) => Math.sin((Math.PI * (i + 1)) / (elements + 1)) ** 2);

/** Transforms `height` rows of a channel, from `firstRow` up, into bins as `shares` has them. */
function windowedTransform(
  { columns, rows }: AntennaArray,
  height: number,
): (channel: ComplexVector, firstRow: number, bins: ComplexVector) => void {
  const across = binsFor(columns);
  const up = binsFor(rows);
  const alongRow = new FFT(across);
  const alongColumn = new FFT(up);
  const columnTaper = taper(columns);
  const rowTaper = taper(height);
  const column = complexZeros(up);
  const line = complexZeros(across);
  const byColumn = range(columns).map(() => complexZeros(up));
  return (channel, firstRow, bins) => {
    byColumn.forEach((out, n) => {
      for (let i = 0; i < 2 * height; i++)
        column[i] = channel[2 * (n * rows + firstRow) + i] * columnTaper[n] * rowTaper[i >> 1];
      alongColumn.transform(out, column);
    });
    for (let k = 0; k < up; k++) {
      for (let i = 0; i < 2 * columns; i++) line[i] = byColumn[i >> 1][2 * k + (i & 1)];
      alongRow.transform(bins.subarray(2 * k * across, 2 * (k + 1) * across), line);
    }
  };
}

/** Up to `most` single pilots, spread evenly over all channels, each with its channel's mean |h|². Empty ones are left out. */
function sampledPilots(
  array: AntennaArray,
  vectors: Vectors,
  most: number,
): { pilot: ComplexVector; meanPower: number }[] {
  const length = polarizationsOf(array) * elementCount(array);
  const pilots = vectors.length / length;
  const count = vectors.count * pilots;
  const taken = clamp(most, 1, count);
  const meanPowers = new Map<number, number>();
  return range(taken).flatMap((sample) => {
    const index = Math.floor((sample * count) / taken);
    const pilot = vectorAt({ count, length, values: vectors.values }, index);
    const channel = Math.floor(index / pilots);
    const meanPower = cached(meanPowers, channel, () => energy(vectorAt(vectors, channel)) / vectors.length);
    return energy(pilot) > 0 ? { pilot, meanPower } : [];
  });
}

/**
 * The vectors are whole channels, with all their pilots and polarizations. Each counts the same, as it does in the NMSE,
 * unless `weightOf` gives it a weight from its mean |h|².
 */
export function meanSpectrum(
  array: AntennaArray,
  vectors: Vectors,
  weightOf: (meanPower: number) => number = () => 1,
): Spectrum {
  const across = binsFor(array.columns);
  const up = binsFor(array.rows);
  const shift = Math.min(1, array.rows - 1);
  const transform = windowedTransform(array, array.rows - shift);
  const ports = range(polarizationsOf(array)).map(() => ({
    lower: complexZeros(across * up),
    upper: complexZeros(across * up),
  }));
  const shares = new Float32Array(across * up);
  const byElevation = new Float32Array(ELEVATION_BINS);
  const samples = sampledPilots(array, vectors, Math.floor(MOST_BINS / (ports.length * shares.length)));
  const weights = samples.map(({ meanPower }) => weightOf(meanPower));
  const totalWeight = sum(weights);
  samples.forEach(({ pilot }, index) => {
    ports.forEach(({ lower, upper }, port) => {
      const ofPort = pilot.subarray(2 * port * elementCount(array));
      transform(ofPort, 0, lower);
      transform(ofPort, shift, upper);
    });
    const power = sum(ports.map(({ lower, upper }) => energy(lower) + energy(upper)));
    const scale = weights[index] / (totalWeight * power);
    for (const { lower, upper } of ports)
      for (let bin = 0; bin < shares.length; bin++) {
        const lowerRe = lower[2 * bin];
        const lowerIm = lower[2 * bin + 1];
        const upperRe = upper[2 * bin];
        const upperIm = upper[2 * bin + 1];
        const share = scale * (lowerRe * lowerRe + lowerIm * lowerIm + upperRe * upperRe + upperIm * upperIm);
        const turn = Math.atan2(lowerRe * upperIm - lowerIm * upperRe, lowerRe * upperRe + lowerIm * upperIm);
        const cycles = turn / (2 * Math.PI);
        shares[bin] += share;
        byElevation[Math.round(cycles * ELEVATION_BINS) & (ELEVATION_BINS - 1)] += share;
      }
  });
  return { across, up, shares, byElevation };
}

/** The spectrum of one channel, over all its pilots. */
export const spectrumOf = (array: AntennaArray, values: ComplexVector): Spectrum =>
  meanSpectrum(array, { count: 1, length: values.length / 2, values });

export type Angles = Record<'azimuthDeg' | 'elevationDeg', number>;

/** The strongest bin's direction. Of those that the spacing makes alike, it is the one nearest the boresight. */
export function peakOf({ across, up, shares }: Spectrum, { spacing }: AntennaArray): Angles {
  const bin = shares.reduce((best, share, index) => (share > shares[best] ? index : best), 0);
  const sineAt = (cycles: number, distance: number): number => (cycles - Math.round(cycles)) / distance;
  const elevationDeg = asinDeg(sineAt(Math.floor(bin / across) / up, spacing.vertical));
  const u = sineAt((bin % across) / across, spacing.horizontal);
  return { azimuthDeg: asinDeg(u / cosDeg(elevationDeg)), elevationDeg };
}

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
