// Slips in a measured y, and paths to make them with.

import { createDesign, simulate } from '../../src/index.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { range } from '../../src/numerics/scalars.ts';
import { expj, times } from './dense.ts';
import { listed } from './planted.ts';

/** It has 128 RF chains, four in each column, and covers −30° to 0°. */
export const MEASURED = createDesign({
  columns: 32,
  rows: 24,
  subarraySize: 6,
  groups: 3,
  pattern: 'random',
});

/** Two paths at 15 dB, whose directions follow from the seed. */
export function twoPaths(seed, design = MEASURED, pilots = 1) {
  const { model, paths } = listed([
    [27 - 9 * seed, -3 - 3.1 * seed, 0, 30],
    [-45 + 13 * seed, -28 + 1.7 * seed, -5, -160],
  ]);
  const source = { model, paths: paths.map((path, k) => ({ ...path, delayNs: 20 + 45 * k })) };
  return simulate(design, { snrDb: 15, seed, pilots, source }).observation;
}

const turned = (y, phaseOf) =>
  Float64Array.from(
    range(y.length / 2).flatMap((i) => times([y[2 * i], y[2 * i + 1]], expj(phaseOf(i % 128)))),
  );

/** Each is Gaussian, with this standard deviation in radians. */
function phases(count, deviation, seed) {
  const random = randomStream(seed, 'calibration');
  return range(count).map(() => deviation * random.complexGaussian(2).re);
}
const byChain = (deviation) => (y, seed) => {
  const errors = phases(128, deviation, seed);
  return turned(y, (chain) => errors[chain]);
};

export const FAULTS = {
  conjugated: (y) => y.map((part, i) => (i % 2 === 0 ? part : -part)),
  'listed row by row': (y) => y.map((_, i) => y[2 * (4 * ((i >> 1) % 32) + (i >> 6)) + (i % 2)]),
  'listed from the last column on': (y) => y.map((_, i) => y[8 * (31 - (i >> 3)) + (i % 8)]),
  'dead on the right half': (y) => y.map((part, i) => (i < 128 ? part : 0)),
  'turned on the right half': (y) => turned(y, (chain) => (chain < 64 ? 0 : Math.PI)),
  'turned on the upper half': (y) => turned(y, (chain) => (chain % 4 < 2 ? 0 : Math.PI)),
  'turned at random on each column': (y, seed) => {
    const errors = phases(32, 100, seed);
    return turned(y, (chain) => errors[chain >> 2]);
  },
  'turned at random on each chain': byChain(100),
  'turned by 45° rms on each chain': byChain(Math.PI / 4),
};
