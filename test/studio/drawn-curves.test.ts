// Curves of several runs in one plot must not look like a fair comparison where they are none.

import { expect, test } from 'vitest';
import { differenceRows } from '../../src/studio/experiments-view/result/differences.ts';
import { curvesOfAll } from '../../src/studio/experiments-view/result/drawn-curves.ts';
import { ran, sweepOf } from '../support/sweeps.ts';

const curvesOf = (...sweeps) =>
  curvesOfAll(
    sweeps.map((sweep, index) => ({ title: `run ${index}`, sweep })),
    'snrDb',
  );

test.each([
  [{ estimator: 'omp' }, ['GW-SC-VBI', 'OMP']],
  [{ channel: 'cdl-c' }, ['GW-SC-VBI, Sparse', 'Cluster-VBI, CDL-C (NLOS)']],
  [{ estimator: 'omp', beams: 'wide' }, ['GW-SC-VBI, Group-wise beam', 'OMP, Wide beam']],
  [{ estimator: 'omp', paths: 4 }, ['GW-SC-VBI, 10 paths', 'OMP, 4 paths']],
  [{ estimator: 'omp', kFactorDb: 0 }, ['GW-SC-VBI, run 0', 'OMP, run 1']],
  [{ seed: 2 }, ['GW-SC-VBI, run 0', 'GW-SC-VBI, run 1']],
])('beside a run with %j, the labels are %j', (changes, labels) => {
  expect(curvesOf(sweepOf({}), sweepOf(changes)).map(({ label }) => label)).toEqual(labels);
});

test('a curve is held against those on its own observations, and a run alone has no differences', () => {
  const both = ran(sweepOf({ beams: ['group-wise', 'random'], trials: 2 }));
  const other = ran(sweepOf({ beams: 'random', estimator: 'omp', trials: 2 }));
  const pairsOf = (...sweeps) =>
    differenceRows(curvesOf(...sweeps), 'snrDb', 'errors').map(({ curve, reference }) => [
      curve.label,
      reference.label,
    ]);
  expect(pairsOf(both, other)).toEqual([['OMP, Random beam', 'GW-SC-VBI, Random beam']]);
  expect(pairsOf(both)).toEqual([]);
});
