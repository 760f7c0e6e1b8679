import { nmse } from '../../src/index.ts';
import { sum, toDb } from '../../src/numerics/scalars.ts';

export const meanNmseDb = (estimate, simulations) =>
  toDb(
    sum(simulations.map(({ observation, channel }) => nmse(estimate(observation).channel, channel))) /
      simulations.length,
  );
