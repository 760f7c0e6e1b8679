// One noisy observation of a channel:
//   y = F_a h + w, with w ~ CN(0, σ²I) and σ² = M · mean|h|² / SNR.
// The channel h has N_y·N_z complex entries, and y and w have one for each of the N_y·T RF chains.
// The model is from the paper, section II-B, eq. (1). The paper does not define the SNR: in our
// reconstruction it is per antenna, so that it does not depend on the beam.
// With several pilots, each has such an h and y in turn, through the same F_a, and the mean is over them all.

import { type ComplexVector, complexZeros, energy } from '../numerics/complex.ts';
import type { Random } from '../numerics/random.ts';
import { fromDb } from '../numerics/scalars.ts';
import { combine, type Combiner } from '../design/combiner.ts';
import { antennaCount, chainCount } from '../design/design.ts';

/** `received` is h as miscalibrated elements pass it on. */
export function observe(
  combiner: Combiner,
  channel: ComplexVector,
  snrDb: number,
  random: Random,
  received: ComplexVector = channel,
): { observation: ComplexVector; noiseVariance: number } {
  const { array } = combiner;
  const noiseVariance = (array.subarraySize * energy(channel)) / (channel.length / 2) / fromDb(snrDb);
  const [span, chains] = [2 * antennaCount(array), chainCount(array)];
  const observation = complexZeros((chains * channel.length) / span);
  for (let pilot = 0; pilot * span < channel.length; pilot++)
    observation.set(
      combine(combiner, received.subarray(pilot * span, (pilot + 1) * span)),
      2 * pilot * chains,
    );
  for (let i = 0; i < observation.length; i += 2) {
    const noise = random.complexGaussian(noiseVariance);
    observation[i] += noise.re;
    observation[i + 1] += noise.im;
  }
  return { observation, noiseVariance };
}
