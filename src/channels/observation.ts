// One noisy observation of a channel:
//   y = F_a h + w, with w ~ CN(0, σ²I) and σ² = M · mean|weight|² · mean|h|² / SNR.
// The channel h has N_y·N_z complex entries, and y and w have one for each of the N_y·T RF chains.
// The model is from the paper, section II-B, eq. (1). The paper does not define the SNR: in our
// reconstruction it is per antenna, so that it does not depend on the beam or on the scale of its weights.
// Each pilot and polarization has such an h and y in turn, through the same F_a, and the mean is over them all.

import { type ComplexVector, energy } from '../numerics/complex.ts';
import type { Random } from '../numerics/random.ts';
import { fromDb } from '../numerics/scalars.ts';
import { combine } from '../design/combiner.ts';
import type { Sounding } from '../design/sounding.ts';

/** mean|h|² */
export const meanGain = (channel: ComplexVector): number => energy(channel) / (channel.length / 2);

/** σ² */
export function noiseVarianceAt(snrDb: number, sounding: Sounding, channel: ComplexVector): number {
  const chainGain = sounding.combiner.array.subarraySize * sounding.weightPower;
  return (chainGain * energy(channel)) / (channel.length / 2) / fromDb(snrDb);
}

/** y */
export function observe(
  sounding: Sounding,
  channel: ComplexVector,
  noiseVariance: number,
  random: Random,
): ComplexVector {
  const observation = combine(sounding.combiner, channel);
  for (let i = 0; i < observation.length; i += 2) {
    const noise = random.complexGaussian(noiseVariance);
    observation[i] += noise.re;
    observation[i + 1] += noise.im;
  }
  return observation;
}
