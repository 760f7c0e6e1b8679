import { expect, test } from 'vitest';
import { noiseVarianceAt, observe } from '../../src/channels/observation.ts';
import { strongestFirst, toPaths, toWave } from '../../src/channels/paths.ts';
import { drawSparsePaths } from '../../src/channels/sparse.ts';
import { combine } from '../../src/design/combiner.ts';
import { superpose } from '../../src/design/steering.ts';
import { energy } from '../../src/numerics/complex.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { fromDb, range, sum } from '../../src/numerics/scalars.ts';
import { largestGap } from '../support/dense.ts';
import { PAPER } from '../support/designs.ts';
import { figures } from '../support/planted.ts';
import { DEFAULT_SCENARIO, soundingOf } from '../support/scenarios.ts';

test.each([
  [10, 6],
  [22, -3],
])(
  '%d paths lie in the covered sector, with a mean power of 1 and a K-factor of %d dB',
  (pathCount, kFactorDb) => {
    const channels = range(500).map((seed) =>
      drawSparsePaths({ ...DEFAULT_SCENARIO, paths: pathCount, kFactorDb }, seed),
    );
    const paths = channels.flat();
    expect(paths).toHaveLength(500 * pathCount);
    expect(
      paths.filter(
        ({ azimuthDeg, elevationDeg }) => Math.abs(azimuthDeg) > 60 || Math.abs(elevationDeg + 15) > 15,
      ),
    ).toEqual([]);
    const scattered =
      sum(channels.flatMap(([, ...rest]) => rest.map(({ powerDb }) => fromDb(powerDb)))) / 500;
    expect(fromDb(channels[0][0].powerDb) + scattered).toBeCloseTo(1, 1.7);
    expect(scattered).toBeCloseTo(1 / (1 + fromDb(kFactorDb)), 1.7);
  },
);

test('paths come back from waves as they were', () => {
  const paths = strongestFirst(drawSparsePaths(DEFAULT_SCENARIO, 1));
  expect(largestGap(figures(toPaths(paths.map(toWave))), figures(paths))).toBeLessThan(1e-9);
});

test('the SNR is per antenna: the noise of a chain is that of its M antennas', () => {
  const sounding = soundingOf(PAPER);
  const channel = superpose(PAPER.array, [{ u: 0.2, v: -0.3, gain: { re: 2, im: 0 } }]);
  const clean = combine(sounding.combiner, channel);
  const random = randomStream(1, 'noise');
  const noiseVariance = noiseVarianceAt(10, sounding, channel);
  const draws = range(20).map(() => observe(sounding, channel, noiseVariance, random));
  expect(noiseVariance).toBeCloseTo((12 * 4) / 10, 9);
  const measured =
    sum(draws.map((observation) => energy(observation.map((value, i) => value - clean[i])))) / (20 * 384);
  expect(measured / 4.8).toBeCloseTo(1, 1);
});
