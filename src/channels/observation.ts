import { type ComplexVector, energy } from '../numerics/complex.ts';
import type { Random } from '../numerics/random.ts';
import { fromDb } from '../numerics/scalars.ts';
import { combine, type Combiner } from '../design/combiner.ts';
import { antennaCount } from '../design/design.ts';

/**
 * y = F_a h + w. The SNR is per antenna, so that it does not depend on the beam: σ² = M · mean|h|² / SNR.
 * `received` is h as miscalibrated elements pass it on.
 */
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
