// How the base station listens to a user's pilots. It is all that an estimator is told, beside the design and y.

import { type ComplexVector, energy } from '../numerics/complex.ts';
import { sum } from '../numerics/scalars.ts';
import type { Band } from './band.ts';
import { type Beam, beamName, type BeamName, isOneTilt, isOwnBeam, type OwnBeam } from './beams.ts';
import { type Combiner, createCombiner, elementWeights } from './combiner.ts';
import { chainCount, type Design, elementCount, polarizationsOf } from './design.ts';
import { workingElementsByChain } from './failures.ts';
import { InputError } from './input-error.ts';
import type { Shape } from './shape.ts';
import { counted } from './wording.ts';

/** The analogue beam and the pilots of one symbol. */
export interface Sounding extends Band {
  beam: BeamName;
  /** Only for a rival: where every column points, from the boresight. */
  tiltDeg?: number;
  /** Each has its own RF chains, behind the same weights. */
  polarizations: number;
  /** One for each element, so that RF chain c sums weight × h over the elements c·M to c·M + M − 1. */
  weights: ComplexVector;
  /** The mean |weight|², which scales the noise. It is 1 unless the beam is the user's own. */
  weightPower: number;
  /** F_a in the form that the core computes with. It is not part of the library's promise. */
  combiner: Combiner;
}

/**
 * Each RF chain's mean |weight|² over its working elements, averaged over the chains in proportion to their power. A
 * chain that is all but off then counts as little as one that is off, and cannot lower the noise of the others.
 */
function meanWeightPower({ array }: Design, weights: ComplexVector): number {
  const { subarraySize } = array;
  const working = workingElementsByChain(array);
  const powers = working.map((_, chain) =>
    energy(weights.subarray(2 * subarraySize * chain, 2 * subarraySize * (chain + 1))),
  );
  const total = sum(powers);
  return sum(powers.map((power, chain) => (power === 0 ? 0 : (power / total) * (power / working[chain]))));
}

function checkWeightCount({ array }: Design, { weights }: OwnBeam): void {
  const elements = elementCount(array);
  if (weights.length === 2 * elements) return;
  throw new InputError(
    `The weights hold ${counted(weights.length, 'number')}, but ${counted(elements, 'element')} need ${2 * elements}: the real and the imaginary part of each in turn.`,
    'weights',
  );
}

/** Beyond these, the squares that the estimators form leave the range of a double. */
const WEIGHT_POWER = { min: 1e-60, max: 1e60 };

function checkWeightPower(power: number): void {
  if (power >= WEIGHT_POWER.min && power <= WEIGHT_POWER.max) return;
  throw new InputError(
    'The weights of the elements that are on are all zero, or are not of a size to compute with. Give finite weights of about 1.',
    'weights',
  );
}

/** Throws an InputError if the user's own weights cannot work. */
export function createSounding(
  design: Design,
  beam: Beam,
  { pilots, bandwidthMhz, carrierGhz }: Band,
): Sounding {
  if (isOwnBeam(beam)) checkWeightCount(design, beam);
  const combiner = createCombiner(design, beam);
  const weights = elementWeights(combiner);
  const weightPower = isOwnBeam(beam) ? meanWeightPower(design, weights) : 1;
  checkWeightPower(weightPower);
  return {
    beam: beamName(beam),
    ...(isOneTilt(beam) && { tiltDeg: beam.tiltDeg }),
    pilots,
    bandwidthMhz,
    carrierGhz,
    polarizations: polarizationsOf(design.array),
    weights,
    weightPower,
    combiner,
  };
}

/** The shape of h. */
export const channelShape = ({ pilots, polarizations, combiner }: Sounding): Shape => ({
  pilots,
  polarizations,
  entries: elementCount(combiner.array),
});

/** The shape of y. */
export const observationShape = ({ pilots, polarizations, combiner }: Sounding): Shape => ({
  pilots,
  polarizations,
  entries: chainCount(combiner.array),
});
