// One noisy observation of a channel:
//   y = F_a h + w, with w ~ CN(0, σ²I) and σ² = M · mean|h|² / SNR.
// The channel h has N_y·N_z complex entries, and y and w have one for each of the N_y·T RF chains.
// The model is from the paper, section II-B, eq. (1). The paper does not define the SNR: in our
// reconstruction it is per antenna, so that it does not depend on the beam.

import { type ComplexVector, energy } from '../numerics/complex.ts';
import type { Random } from '../numerics/random.ts';
import { fromDb } from '../numerics/scalars.ts';
import { combine, type Combiner } from '../design/combiner.ts';
import { antennaCount } from '../design/design.ts';

/** `received` is h as miscalibrated elements pass it on. */
export function observe(
  combiner: Combiner,
  channel: ComplexVector,
  snrDb: number,
  random: Random,
  received: ComplexVector = channel,
): { observation: ComplexVector; noiseVariance: number } {
  const { array } = combiner;
  const noiseVariance = (array.subarraySize * energy(channel)) / antennaCount(array) / fromDb(snrDb);
  const observation = combine(combiner, received);
  for (let i = 0; i < observation.length; i += 2) {
    const noise = random.complexGaussian(noiseVariance);
    observation[i] += noise.re;
    observation[i + 1] += noise.im;
  }
  return { observation, noiseVariance };
}
