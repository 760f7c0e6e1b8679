import { type ComplexVector, multiply, polar } from '../numerics/complex.ts';
import type { Random } from '../numerics/random.ts';
import { toRadians } from '../numerics/scalars.ts';

/** Gaussian errors in each element's weight, as root mean squares. No estimator knows them. */
export interface CalibrationErrors {
  /** Default 0. */
  phaseErrorDeg?: number;
  /** Default 0. */
  gainErrorDb?: number;
}

export const CALIBRATED: Required<CalibrationErrors> = { phaseErrorDeg: 0, gainErrorDb: 0 };

export const isMiscalibrated = ({ phaseErrorDeg = 0, gainErrorDb = 0 }: CalibrationErrors): boolean =>
  phaseErrorDeg !== 0 || gainErrorDb !== 0;

/** Each element has one weight, so an error in the weight is the same error in what the element receives. */
export function miscalibrated(
  channel: ComplexVector,
  errors: CalibrationErrors,
  random: Random,
): ComplexVector {
  if (!isMiscalibrated(errors)) return channel;
  const { phaseErrorDeg = 0, gainErrorDb = 0 } = errors;
  const received = channel.slice();
  for (let i = 0; i < channel.length; i += 2) {
    // Two independent standard normals.
    const normal = random.complexGaussian(2);
    const error = polar(10 ** ((gainErrorDb * normal.re) / 20), toRadians(phaseErrorDeg * normal.im));
    const { re, im } = multiply({ re: channel[i], im: channel[i + 1] }, error);
    received[i] = re;
    received[i + 1] = im;
  }
  return received;
}
