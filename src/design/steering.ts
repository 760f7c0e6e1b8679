// The array response a, and the channel h as a sum of plane waves. For column n and row r,
//   h = Σ_k gain_k · a(u_k, v_k), with a(u, v)[n·N_z + r] = exp(j2π(d_y n u + d_z r v)).
// Both have N_y·N_z complex entries. They are from the paper, section II-B, eq. (3), where d_y and d_z
// are half a wavelength. Other spacings, and the element pattern of 3GPP TR 38.901, are our additions.

import { type Complex, type ComplexVector, fillPhasors, multiply } from '../numerics/complex.ts';
import { cosDeg, sinDeg } from '../numerics/scalars.ts';
import { beginCall, wholeVectors } from '../numerics/simd/machine.ts';
import { type AntennaArray, elementCount } from './design.ts';

/** Direction cosines: u = sin(azimuth) cos(elevation), v = sin(elevation). */
export interface Direction {
  u: number;
  v: number;
}

/** The gain is the wave's value at element 0. */
export interface PlaneWave extends Direction {
  gain: Complex;
  /** With two polarizations: what multiplies the gain at each port. */
  ports?: readonly Complex[];
}

/** The wave's gain at one port. */
export const gainAt = ({ gain, ports }: PlaneWave, port: number): Complex =>
  ports ? multiply(gain, ports[port]) : gain;

export function direction(azimuthDeg: number, elevationDeg: number): Direction {
  return { u: sinDeg(azimuthDeg) * cosDeg(elevationDeg), v: sinDeg(elevationDeg) };
}

/** 2π d_y: the phase from column to column, per unit of u. */
export const columnWavenumber = (array: AntennaArray): number => 2 * Math.PI * array.spacing.horizontal;

/** 2π d_z: the phase from row to row, per unit of v. */
export const rowWavenumber = (array: AntennaArray): number => 2 * Math.PI * array.spacing.vertical;

/** The phase of a wave at the panel's centre, if it is 0 at element 0. */
export const centrePhase = (array: AntennaArray, u: number, v: number): number =>
  (columnWavenumber(array) * u * (array.columns - 1) + rowWavenumber(array) * v * (array.rows - 1)) / 2;

/** Replaces the factors of the first so many columns by those of each port in turn. */
function spreadOverPorts(horizontal: ComplexVector, columns: number, ports: readonly Complex[]): void {
  for (let n = 0; n < 2 * columns; n += 2) {
    const re = horizontal[n];
    const im = horizontal[n + 1];
    for (let port = 0, at = n; port < ports.length; port++, at += 2 * columns) {
      horizontal[at] = re * ports[port].re - im * ports[port].im;
      horizontal[at + 1] = re * ports[port].im + im * ports[port].re;
    }
  }
}

/** A second polarization follows the first, as more columns would. The kernel takes them four at a time. */
export const factorColumns = (array: AntennaArray, polarizations: number): number =>
  wholeVectors(polarizations * array.columns);

/** Writes the wave's factor across the columns, with its gain, and then its factor up the rows. */
export function writeFactors(
  array: AntennaArray,
  wave: PlaneWave,
  polarizations: number,
  out: ComplexVector,
): void {
  const { u, v, gain, ports } = wave;
  const horizontal = out.subarray(0, out.length - 2 * array.rows);
  const magnitude = Math.hypot(gain.re, gain.im);
  fillPhasors(horizontal, columnWavenumber(array) * u, Math.atan2(gain.im, gain.re));
  for (let n = 0; n < horizontal.length; n++) horizontal[n] *= magnitude;
  if (ports && polarizations > 1) spreadOverPorts(horizontal, array.columns, ports);
  fillPhasors(out.subarray(horizontal.length), rowWavenumber(array) * v);
}

/** So many waves' factors stay in the processor's cache. */
export const WAVES_PER_CALL = 32;

export function superpose(
  array: AntennaArray,
  waves: readonly PlaneWave[],
  polarizations = 1,
): ComplexVector {
  const { rows } = array;
  const columns = factorColumns(array, polarizations);
  const size = 2 * columns * rows;
  const span = 2 * (columns + rows);
  const machine = beginCall();
  const room = machine.doubles(size + WAVES_PER_CALL * span).fill(0, 0, size);
  const factors = room.subarray(size);
  for (let first = 0; first < waves.length; first += WAVES_PER_CALL) {
    const count = Math.min(WAVES_PER_CALL, waves.length - first);
    for (let k = 0; k < count; k++)
      writeFactors(array, waves[first + k], polarizations, factors.subarray(k * span, (k + 1) * span));
    machine.kernels.addOuterProducts(count, columns, rows, factors.byteOffset, room.byteOffset);
  }
  return room.slice(0, 2 * polarizations * elementCount(array));
}

/** In dBi. The other pattern is that of 3GPP TR 38.901, table 7.3-1: 65° wide, 30 dB front to back. */
export function elementGainDb(
  { element }: Pick<AntennaArray, 'element'>,
  azimuthDeg: number,
  elevationDeg: number,
): number {
  if (element === 'isotropic') return 0;
  return 8 - Math.min(12 * (azimuthDeg / 65) ** 2 + 12 * (elevationDeg / 65) ** 2, 30);
}
