// On one pilot, any solver serves several polarizations by estimating each one's ports alone. This is our addition.

import { type ComplexVector, energy } from '../numerics/complex.ts';
import { indexOfMost, mean } from '../numerics/scalars.ts';
import type { Steps } from '../numerics/steps.ts';
import { partOf, zerosOf } from '../design/shape.ts';
import { channelShape, observationShape, type Sounding } from '../design/sounding.ts';
import type { EstimateWithClusters } from './estimate.ts';

type Find = (observation: ComplexVector) => Steps<EstimateWithClusters>;

/** ĥ joins all polarizations and the noise is their mean. The paths are those of the strongest. */
export function onEachPolarization(sounding: Sounding, find: Find): Find {
  const { polarizations } = sounding;
  if (polarizations === 1) return find;
  const ofObservation = observationShape(sounding);
  const ofChannel = channelShape(sounding);
  return function* (observation) {
    const channel = zerosOf(ofChannel);
    const found: EstimateWithClusters[] = [];
    for (let polarization = 0; polarization < polarizations; polarization++) {
      found.push(yield* find(partOf(observation, ofObservation, 0, polarization)));
      partOf(channel, ofChannel, 0, polarization).set(found[polarization].estimate.channel);
    }
    const powers = found.map(({ estimate }) => energy(estimate.channel));
    const strongest = found[indexOfMost(powers)];
    const noiseVariance = mean(found.map(({ estimate }) => estimate.noiseVariance));
    return { ...strongest, estimate: { ...strongest.estimate, channel, noiseVariance } };
  };
}
