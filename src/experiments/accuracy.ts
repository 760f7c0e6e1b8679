// How close an estimate ĥ is to its channel h.

import { type ComplexVector, energy, innerProduct } from '../numerics/complex.ts';
import { mean, range } from '../numerics/scalars.ts';

/** The measure of each pilot's part of the two channels. */
function byPilot(
  estimated: ComplexVector,
  actual: ComplexVector,
  pilots: number,
  measure: (estimated: ComplexVector, actual: ComplexVector) => number,
): number[] {
  const span = actual.length / pilots;
  return range(pilots).map((pilot) =>
    measure(
      estimated.subarray(pilot * span, (pilot + 1) * span),
      actual.subarray(pilot * span, (pilot + 1) * span),
    ),
  );
}

function squaredError(estimated: ComplexVector, actual: ComplexVector): number {
  let error = 0;
  for (let i = 0; i < actual.length; i++) {
    const gap = estimated[i] - actual[i];
    error += gap * gap;
  }
  return error;
}

/** Each pilot's squared error, over the mean energy of a pilot's h. The mean of these is the NMSE. */
export function errorsByPilot(estimated: ComplexVector, actual: ComplexVector, pilots: number): number[] {
  const errors = byPilot(estimated, actual, pilots, squaredError);
  const power = energy(actual) / pilots;
  return errors.map((error) => error / power);
}

/** ‖ĥ − h‖² / ‖h‖² as a ratio, over all antennas and pilots. */
export const nmse = (estimated: ComplexVector, actual: ComplexVector): number =>
  errorsByPilot(estimated, actual, 1)[0];

function similarity(estimated: ComplexVector, actual: ComplexVector): number {
  const norms = Math.sqrt(energy(estimated)) * Math.sqrt(energy(actual));
  const { re, im } = innerProduct(estimated, actual);
  return norms > 0 ? (Math.hypot(re, im) / norms) ** 2 : 0;
}

/**
 * |ĥᴴh|² / (‖ĥ‖² ‖h‖²), as a mean over the pilots: the share of the ideal beamforming gain that a beam formed on ĥ
 * keeps. 0 for ĥ = 0.
 */
export const sgcs = (estimated: ComplexVector, actual: ComplexVector, pilots: number): number =>
  mean(byPilot(estimated, actual, pilots, similarity));
