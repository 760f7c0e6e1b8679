import { expect, test } from 'vitest';
import { withArray, withFailedElements } from '../../src/design/edits.ts';
import { createDesign } from '../../src/index.ts';
import { beamMetrics } from '../../src/metrics/beam-metrics.ts';
import { asinDeg, range, toDb } from '../../src/numerics/scalars.ts';
import { PAPER } from '../support/designs.ts';

const SINGLE = createDesign({ columns: 4, rows: 2, subarraySize: 1, groups: 1 });

test('an ideal beam has the figures of the Dirichlet kernel', () => {
  // sin²(Mx) / (M sin x)² with x = π d_z (v − v_g) and M = 12 is one half at |v − v_g| = 0.07405.
  const edgeLossDb = -toDb((Math.sin((12 * Math.PI) / 32) / Math.sin(Math.PI / 32) / 12) ** 2);
  beamMetrics(PAPER).forEach((beam, index) => {
    const centre = (2 * index - 7) / 16;
    expect(beam.peakGainDb).toBeCloseTo(toDb(12), 9);
    expect(beam.halfPowerWidthDeg).toBeCloseTo(asinDeg(centre + 0.07405) - asinDeg(centre - 0.07405), 2);
    for (const lossDb of beam.edgeLossDb) expect(lossDb).toBeCloseTo(edgeLossDb, 9);
  });
});

test('a single element has its own pattern: 65° wide under TR 38.901, and without a width if isotropic', () => {
  const [beam] = beamMetrics(withArray(SINGLE, { element: 'tr38901' }));
  expect(beam.peakGainDb).toBeCloseTo(8, 2);
  expect(beam.halfPowerWidthDeg).toBeCloseTo(65.1, 1);
  expect(beam.edgeLossDb[0]).toBeCloseTo(8 - 5.44, 1);
  expect(beamMetrics(SINGLE)[0].halfPowerWidthDeg).toBeNull();
});

test('a beam whose elements have all failed has no figures', () => {
  expect(beamMetrics(withFailedElements(SINGLE, range(8)))).toEqual([
    { group: 1, peakGainDb: null, halfPowerWidthDeg: null, edgeLossDb: [null, null] },
  ]);
});
