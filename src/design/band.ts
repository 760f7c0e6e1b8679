// The pilots of one OFDM symbol. P pilots over a bandwidth B lie at f_p = (p − (P − 1)/2) · B / P from the carrier:
//   h_p = Σ_k gain_k · exp(−j2π f_p τ_k) · a(s_p u_k, s_p v_k), with s_p = 1 + f_p / f_c.
// The scale s_p is the beam squint, about the panel's centre. Without a carrier f_c it is 1.
// The channel has P × N_y·N_z complex entries for each port, pilot by pilot. This is our addition: the paper has one pilot.

import { cached } from '../numerics/collections.ts';
import {
  type ComplexVector,
  complexZeros,
  fillCentredPhasors,
  multiply,
  multiplyEach,
  polar,
} from '../numerics/complex.ts';
import { sumOuterProducts } from '../numerics/outer-products.ts';
import { range } from '../numerics/scalars.ts';
import { beginCall } from '../numerics/simd/machine.ts';
import { type AntennaArray, elementCount } from './design.ts';
import { InputError, requireWhole, requireWithin } from './input-error.ts';
import {
  centrePhase,
  factorColumns,
  type PlaneWave,
  superpose,
  WAVES_PER_CALL,
  writeFactors,
} from './steering.ts';

/** Where the pilots lie. */
export interface Band {
  /** The number of pilot subcarriers, from 1 to 2,048. Default 1. */
  pilots: number;
  /** The bandwidth that the pilots span. Default 100. */
  bandwidthMhz: number;
  /** If a carrier is given, the beams squint across the band. Default null. */
  carrierGhz: number | null;
}

export const ONE_PILOT: Band = { pilots: 1, bandwidthMhz: 100, carrierGhz: null };
export const PILOTS = { min: 1, max: 2048 };
export const BANDWIDTH_MHZ = { min: 0.01, max: 10_000 };
export const CARRIER_GHZ = { min: 0.1, max: 1000 };

/** The band alone, out of a scenario or a sounding. */
export const bandOf = ({ pilots, bandwidthMhz, carrierGhz }: Band): Band => ({
  pilots,
  bandwidthMhz,
  carrierGhz,
});

export function checkBand({ pilots, bandwidthMhz, carrierGhz }: Band): void {
  requireWhole(pilots, PILOTS, 'The number of pilot subcarriers');
  requireWithin(bandwidthMhz, BANDWIDTH_MHZ, 'The bandwidth in MHz');
  if (carrierGhz === null) return;
  requireWithin(carrierGhz, CARRIER_GHZ, 'The carrier in GHz');
  if (bandwidthMhz > 1000 * carrierGhz)
    throw new InputError(
      `A bandwidth of ${bandwidthMhz} MHz is more than the carrier of ${carrierGhz} GHz. Narrow the band, or raise the carrier.`,
    );
}

/** f_p */
export const pilotOffsetsMhz = ({ pilots, bandwidthMhz }: Band): number[] =>
  range(pilots).map((pilot) => ((pilot - (pilots - 1) / 2) * bandwidthMhz) / pilots);

/** Whether the beams squint. If so, a direction and its aliases differ across the band. */
export const squints = ({ pilots, carrierGhz }: Band): boolean => pilots > 1 && carrierGhz !== null;

/** s_p */
export const squintScales = (band: Band): number[] =>
  pilotOffsetsMhz(band).map((offset) => 1 + offset / (1000 * (band.carrierGhz ?? Infinity)));

/** The largest phase that the squint adds, at a corner of the panel and an edge of the band, for |v| up to `mostV`. */
export function squintPhase(array: AntennaArray, band: Band, mostV = 1): number {
  const across = centrePhase(array, 1, 0);
  const up = centrePhase(array, 0, 1);
  return (1 - squintScales(band)[0]) * Math.min(Math.hypot(across, up), across + mostV * up);
}

/** 1 / B, the least gap between delays that are told apart. */
export const resolutionNs = ({ bandwidthMhz }: Band): number => 1000 / bandwidthMhz;

/** P / B. Delays so far apart look alike. */
export const delayRangeNs = (band: Band): number => band.pilots * resolutionNs(band);

/**
 * The earliest delay that is reported, in units of 1 / B. The first path's delay is about 0, and its estimate may fall
 * just below.
 */
const EARLIEST_DELAY = -0.3;

/** How many times P / B a delay lies beyond the range in which delays are reported. */
export const turnsOfDelay = (band: Band, delayNs: number): number =>
  Math.floor((delayNs / resolutionNs(band) - EARLIEST_DELAY) / band.pilots);

/** The gain is the wave's value at element 0 and at the carrier. */
export interface DelayedWave extends PlaneWave {
  delayNs?: number;
}

/** exp(−j2π f_p τ) for each pilot. */
export const tonesOf = (band: Band, delayNs: number): ComplexVector =>
  fillCentredPhasors(complexZeros(band.pilots), (-2 * Math.PI * delayNs) / delayRangeNs(band));

/** This bounds the memory for the waves' factors. */
const WAVES_PER_PASS = 16 * WAVES_PER_CALL;
const UNIT = { re: 1, im: 0 };

/** A wave at the first pilot, and the wave whose factors turn its own from each pilot to the next. */
function firstAndStep(array: AntennaArray, wave: DelayedWave, band: Band): [PlaneWave, PlaneWave] {
  const { u, v, gain, ports, delayNs = 0 } = wave;
  const spacingGhz = band.bandwidthMhz / band.pilots / 1000;
  const stepOfScale = spacingGhz / (band.carrierGhz ?? Infinity);
  const stepOfPhase = -stepOfScale * centrePhase(array, u, v) - 2 * Math.PI * spacingGhz * delayNs;
  const steps = -(band.pilots - 1) / 2;
  const scale = 1 + steps * stepOfScale;
  return [
    { u: scale * u, v: scale * v, gain: multiply(gain, polar(1, steps * stepOfPhase)), ports },
    { u: stepOfScale * u, v: stepOfScale * v, gain: polar(1, stepOfPhase), ports: [UNIT, UNIT] },
  ];
}

function superposeWithSquint(
  array: AntennaArray,
  waves: readonly DelayedWave[],
  band: Band,
  polarizations: number,
): ComplexVector {
  const { rows } = array;
  const columns = factorColumns(array, polarizations);
  const size = 2 * columns * rows;
  const span = 2 * (columns + rows);
  const length = 2 * polarizations * elementCount(array);
  const channel = new Float64Array(band.pilots * length);
  for (let from = 0; from < waves.length; from += WAVES_PER_PASS) {
    const part = waves.slice(from, from + WAVES_PER_PASS);
    const machine = beginCall();
    const room = machine.doubles(size + part.length * span);
    const factors = room.subarray(size);
    const steps = new Float64Array(factors.length);
    part.forEach((wave, k) => {
      const [first, step] = firstAndStep(array, wave, band);
      writeFactors(array, first, polarizations, factors.subarray(k * span, (k + 1) * span));
      writeFactors(array, step, polarizations, steps.subarray(k * span, (k + 1) * span));
    });
    for (let at = 0; at < channel.length; at += length) {
      room.set(channel.subarray(at, at + length));
      for (let k = 0; k < part.length; k += WAVES_PER_CALL) {
        const count = Math.min(WAVES_PER_CALL, part.length - k);
        machine.kernels.addOuterProducts(
          count,
          columns,
          rows,
          factors.byteOffset + 8 * k * span,
          room.byteOffset,
        );
      }
      channel.set(room.subarray(0, length), at);
      multiplyEach(factors, steps);
    }
  }
  return channel;
}

export function superposeOverBand(
  array: AntennaArray,
  waves: readonly DelayedWave[],
  band: Band,
  polarizations: number,
): ComplexVector {
  if (band.pilots === 1) return superpose(array, waves, polarizations);
  if (squints(band)) return superposeWithSquint(array, waves, band, polarizations);
  // A cluster's rays share one delay.
  const byDelay = new Map<number, DelayedWave[]>();
  for (const wave of waves) cached(byDelay, wave.delayNs ?? 0, () => []).push(wave);
  return sumOuterProducts(
    band.pilots,
    polarizations * elementCount(array),
    [...byDelay],
    ([delayNs, alike]) => [tonesOf(band, delayNs), superpose(array, alike, polarizations)],
  );
}
