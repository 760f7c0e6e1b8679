// From a design and its pilots to the inference over the band, and from its paths back to a user's units.

import {
  type Complex,
  type ComplexVector,
  energy,
  multiply,
  polar,
  totalPower,
} from '../../numerics/complex.ts';
import type { Steps } from '../../numerics/steps.ts';
import {
  type Band,
  type DelayedWave,
  resolutionNs,
  superposeOverBand,
  turnsOfDelay,
} from '../../design/band.ts';
import type { Combiner } from '../../design/combiner.ts';
import { centrePhase, type PlaneWave } from '../../design/steering.ts';
import { SensingOperator } from '../operator/sensing-operator.ts';
import { createBandChannel } from './band-channel.ts';
import { BandOperator, type BandPath } from './band-operator.ts';
import { BandVbi } from './band-vbi.ts';
import { solveWithEqualNoise } from './equal-noise.ts';
import type { SearchedElevations } from './path-space.ts';
import { allowedError } from './precision.ts';

/** Up to here the plain sum of the paths is quicker than the operator's product. */
const MOST_SUMMED_PATHS = 16;

export interface BandEstimate {
  waves: DelayedWave[];
  channel: ComplexVector;
  noiseVariance: number;
}

/** Takes y at unit mean power, and what it was divided by. */
export type BandSolver = (y: ComplexVector, scale: number) => Steps<BandEstimate>;

/** With two ports, a wave's gain has their mean power, and the phase of the first. */
function sharedGain(gains: readonly Complex[], factor: Complex): Pick<PlaneWave, 'gain' | 'ports'> {
  if (gains.length === 1) return { gain: multiply(gains[0], factor) };
  const size = Math.sqrt(totalPower(gains) / gains.length);
  const phase = Math.atan2(gains[0].im, gains[0].re);
  return {
    gain: multiply(polar(size, phase), factor),
    ports: gains.map((gain) => multiply(gain, polar(size > 0 ? 1 / size : 0, -phase))),
  };
}

export function createBandEstimator(
  combiner: Combiner,
  band: Band,
  ports: number,
  elevations: SearchedElevations,
  innerEdges: readonly number[],
): BandSolver {
  const { array } = combiner;
  const { pilots } = band;
  const mostV = Math.max(-elevations.sought.low, elevations.sought.high);
  const operator = new BandOperator(new SensingOperator(combiner), band, ports, mostV);
  const inference = new BandVbi(operator, elevations, innerEdges);
  const channelOf = createBandChannel(array, band, ports, mostV);

  const waveOf = (path: BandPath, scale: number): DelayedWave => {
    const { u, v, delay } = path;
    const turns = turnsOfDelay(band, delay * resolutionNs(band));
    // With an even number of pilots, a delay of P / B turns every tone by 180°.
    const phase = Math.PI * turns * (pilots - 1) - centrePhase(array, u, v);
    return {
      u,
      v,
      ...sharedGain(path.gains, polar(scale, phase)),
      delayNs: (delay - turns * pilots) * resolutionNs(band),
    };
  };

  return function* (y, scale) {
    const { paths, isNoise, noiseVariance } = yield* ports === 1
      ? inference.solve(y)
      : solveWithEqualNoise(inference, operator, y);
    const waves = paths.map((path) => waveOf(path, scale));
    const isShort = paths.length <= MOST_SUMMED_PATHS;
    const channel = isShort
      ? superposeOverBand(array, waves, band, ports)
      : channelOf(paths, scale, allowedError(noiseVariance, paths.length) / energy(y));
    return { waves: isNoise ? [] : waves, channel, noiseVariance: noiseVariance * scale ** 2 };
  };
}
