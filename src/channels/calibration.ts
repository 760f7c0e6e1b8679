import { type ComplexVector, polar } from '../numerics/complex.ts';
import type { Random } from '../numerics/random.ts';
import { toRadians } from '../numerics/scalars.ts';
import { entriesPerPilot, type Shape } from '../design/shape.ts';

/** Gaussian errors in each element's weight, as root mean squares. No estimator knows them. */
export interface CalibrationErrors {
  phaseErrorDeg: number;
  gainErrorDb: number;
}

export const CALIBRATED: CalibrationErrors = { phaseErrorDeg: 0, gainErrorDb: 0 };

export const isMiscalibrated = ({ phaseErrorDeg, gainErrorDb }: CalibrationErrors): boolean =>
  phaseErrorDeg !== 0 || gainErrorDb !== 0;

/** Each port has one weight, so an error in the weight is the same error in what it receives on every pilot. */
export function miscalibrated(
  channel: ComplexVector,
  shape: Shape,
  errors: CalibrationErrors,
  random: Random,
): ComplexVector {
  if (!isMiscalibrated(errors)) return channel;
  const { phaseErrorDeg, gainErrorDb } = errors;
  const span = 2 * entriesPerPilot(shape);
  const factors = new Float64Array(span);
  for (let i = 0; i < span; i += 2) {
    // Two independent standard normals.
    const normal = random.complexGaussian(2);
    const { re, im } = polar(10 ** ((gainErrorDb * normal.re) / 20), toRadians(phaseErrorDeg * normal.im));
    factors[i] = re;
    factors[i + 1] = im;
  }
  const received = new Float64Array(channel.length);
  for (let at = 0; at < channel.length;) {
    for (let i = 0; i < span; i += 2, at += 2) {
      received[at] = channel[at] * factors[i] - channel[at + 1] * factors[i + 1];
      received[at + 1] = channel[at] * factors[i + 1] + channel[at + 1] * factors[i];
    }
  }
  return received;
}
