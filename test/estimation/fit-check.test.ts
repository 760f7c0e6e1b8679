// A y that the model cannot explain gets a warning, and an ordinary one does not.

import { expect, test } from 'vitest';
import { withArray } from '../../src/design/edits.ts';
import { createEstimator, simulate } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { PRESETS } from '../../src/scenario/presets.ts';
import { FAULTS, MEASURED, twoPaths } from '../support/faults.ts';
import { listed } from '../support/planted.ts';

test.each([
  ['conjugated', 'conjugated'],
  ['listed row by row', 'chain-order'],
  ['listed from the last column on', 'chain-order'],
  ['dead on the right half', 'silent-chains'],
  ['turned on the right half', 'uncalibrated'],
  ['turned on the upper half', 'uncalibrated'],
  ['turned at random on each column', 'uncalibrated'],
  ['turned at random on each chain', 'uncalibrated'],
  ['turned by 45° rms on each chain', 'uncalibrated'],
])('a y that is %s is called %s', (fault, code) => {
  const estimate = createEstimator(MEASURED);
  for (const seed of range(4)) {
    expect(estimate(twoPaths(seed)).warning).toBeUndefined();
    expect(estimate(FAULTS[fault](twoPaths(seed), seed)).warning?.code).toBe(code);
  }
});

test.each([
  ['conjugated', 'conjugated'],
  ['turned at random on each chain', 'uncalibrated'],
])('with two polarizations and several pilots, at any scale, a y that is %s is called %s', (fault, code) => {
  const design = withArray(MEASURED, { polarizations: 2 });
  const estimate = createEstimator(design, { pilots: 4 });
  const y = twoPaths(1, design, 4).map((part) => 1e-9 * part);
  expect(estimate(y).warning).toBeUndefined();
  expect(estimate(FAULTS[fault](y, 1)).warning?.code).toBe(code);
});

test('one uncalibrated port is noticed beside a sound one, and a port of zeros is no fault', () => {
  const design = withArray(MEASURED, { polarizations: 2 });
  const estimate = createEstimator(design);
  const codeWith = (seed, second) => estimate(Float64Array.of(...twoPaths(seed), ...second)).warning?.code;
  for (const seed of range(4)) {
    const scrambled = FAULTS['turned at random on each chain'](twoPaths(seed), seed);
    expect(
      codeWith(
        seed,
        scrambled.map((part) => part / 3),
      ),
    ).toBe('uncalibrated');
    expect(codeWith(seed, new Float64Array(256))).toBeUndefined();
  }
});

test('the warning is that of the y that was estimated, whatever has become of its array', () => {
  const estimate = createEstimator(MEASURED);
  const y = FAULTS.conjugated(twoPaths(0));
  const first = estimate(y);
  y.set(twoPaths(0));
  expect([estimate(y).warning, first.warning?.code]).toEqual([undefined, 'conjugated']);
});

test('an estimator that does not search further warns of a strong path from outside, until a margin holds it', () => {
  const { observation } = simulate(MEASURED, { snrDb: 15, source: listed([[17, 7, 0, 0]]) });
  const codeWith = (options) => createEstimator(MEASURED, options)(observation).warning?.code;
  expect(codeWith({ estimator: 'nomp' })).toBe('outside-search');
  expect(codeWith({ estimator: 'nomp', marginDeg: 10 })).toBeUndefined();
  expect(codeWith({ estimator: 'sc-vbi' })).toBeUndefined();
});

test.each([
  ['16x24-panel', 'group-wise'],
  ['16x24-panel', 'random'],
  ['3.5-ghz-macro', 'group-wise'],
])('ordinary trials on %s under the %s beam almost never get a warning', (preset, beam) => {
  const design = { ...PRESETS[preset], scenario: undefined };
  const estimate = createEstimator(design, { beam });
  const warnings = ['sparse', 'cdl-a', 'cdl-b', 'cdl-d', 'uma', 'umi'].flatMap((model) =>
    [-40, -5, 5, 25].flatMap((snrDb) =>
      range(4).flatMap((seed) => {
        const options = { snrDb, seed, beam, pilots: 1, userPowerDbm: null, source: { model } };
        return estimate(simulate(design, options).observation).warning ?? [];
      }),
    ),
  );
  expect(warnings.length).toBeLessThan(2);
});
