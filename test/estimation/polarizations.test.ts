import { expect, test } from 'vitest';
import { noiseVarianceAt, observe } from '../../src/channels/observation.ts';
import { createEstimator } from '../../src/estimation/estimator.ts';
import { nmse, simulate } from '../../src/index.ts';
import { energy } from '../../src/numerics/complex.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { range } from '../../src/numerics/scalars.ts';
import { SMALL } from '../support/designs.ts';
import { soundingOf } from '../support/scenarios.ts';

const SPAN = 2 * 768;
const pathAt = (azimuthDeg, powerDb) => ({
  azimuthDeg,
  elevationDeg: -12,
  powerDb,
  phaseDeg: 30,
  delayNs: 8,
});

test.each([1, 2])(
  'two polarizations on %d pilots are not taken for more pilots, and each is recovered',
  (pilots) => {
    const sounding = { ...soundingOf(SMALL, { pilots }), polarizations: 2 };
    const ports = [pathAt(20, -6), pathAt(-35, 0)].map(
      (path) => simulate(SMALL, { snrDb: 0, pilots, channel: { paths: [path] } }).channel,
    );
    // For each pilot, all of the first polarization and then all of the second.
    const channel = Float64Array.from(
      range(pilots).flatMap((pilot) =>
        ports.flatMap((port) => [...port.subarray(pilot * SPAN, (pilot + 1) * SPAN)]),
      ),
    );
    const noiseVariance = noiseVarianceAt(40, sounding, channel);
    expect(noiseVariance).toBeCloseTo((8 * energy(channel)) / (2 * pilots * 768) / 1e4, 12);
    const y = observe(sounding, channel, noiseVariance, randomStream(1, 'noise'));
    const estimate = createEstimator(SMALL, sounding, { estimator: 'gw-sc-vbi', marginDeg: 0 })(y);
    expect(nmse(estimate.channel, channel)).toBeLessThan(1e-4);
    expect(estimate.paths[0].azimuthDeg).toBeCloseTo(-35, 1);
  },
);
