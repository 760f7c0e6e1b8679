// The library's measures of an estimate.

import { type ComplexVector, energy } from '../numerics/complex.ts';
import { InputError } from '../design/input-error.ts';
import { counted } from '../design/wording.ts';
import { nmse as errorOf, sgcs as similarityOf } from '../experiments/accuracy.ts';
import { number } from '../documents/schema-parts.ts';
import { argument } from './argument.ts';
import { vector } from './schemas.ts';

function energyOf(name: string, parts: ComplexVector): number {
  if (parts.length % 2 !== 0) {
    throw new InputError(
      `${name} holds ${counted(parts.length, 'number')}. Give the real and the imaginary part of each entry in turn.`,
      name,
    );
  }
  const total = energy(parts);
  if (!Number.isFinite(total))
    throw new InputError(`${name} holds a number that is not finite, or is too large to square.`, name);
  return total;
}

/** Errors and the SNR count against a channel's power. */
export function checkPower(name: string, channel: ComplexVector): void {
  if (energyOf(name, channel) === 0)
    throw new InputError(`${name} has no power. Give a channel that is not 0.`, name);
}

function pairOf(estimated: unknown, actual: unknown): [ComplexVector, ComplexVector] {
  const estimate = argument('estimated', vector, estimated);
  const channel = argument('actual', vector, actual);
  if (estimate.length !== channel.length) {
    throw new InputError(
      `The two channels must have the same length, but estimated holds ${counted(estimate.length, 'number')} and actual ${counted(channel.length, 'number')}.`,
    );
  }
  energyOf('estimated', estimate);
  return [estimate, channel];
}

/** ‖ĥ − h‖² / ‖h‖² as a ratio, over all antennas and pilots. Average it over trials before taking decibels. */
export function nmse(estimated: ComplexVector, actual: ComplexVector): number {
  const [estimate, channel] = pairOf(estimated, actual);
  checkPower('actual', channel);
  return errorOf(estimate, channel);
}

/**
 * |ĥᴴh|² / (‖ĥ‖² ‖h‖²), as a mean over the pilots: the share of the ideal beamforming gain that a beam formed on ĥ
 * keeps. It is 0 if either vector is.
 */
export function sgcs(estimated: ComplexVector, actual: ComplexVector, pilots = 1): number {
  const [estimate, channel] = pairOf(estimated, actual);
  energyOf('actual', channel);
  const entries = channel.length / 2;
  if (
    !Number.isInteger(argument('pilots', number, pilots)) ||
    pilots < 1 ||
    entries % pilots !== 0 ||
    entries < pilots
  )
    throw new InputError(
      `${entries} entries cannot be split among ${pilots} pilots. Give their number.`,
      'pilots',
    );
  return similarityOf(estimate, channel, pilots);
}
