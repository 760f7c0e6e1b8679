import { nmse } from '../../src/index.ts';
import { mean, toDb } from '../../src/numerics/scalars.ts';

export const meanNmseDb = (estimate, simulations) =>
  toDb(mean(simulations.map(({ observation, channel }) => nmse(estimate(observation).channel, channel))));
