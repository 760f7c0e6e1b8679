import { expect, test } from 'vitest';
import { mean } from '../../src/numerics/scalars.ts';
import { describeImprovement } from '../../src/grouping/explain.ts';
import { shownDifferenceOf } from '../../src/studio/design-view/optimizer/shown-difference.ts';

const lossOf = (values) => ({
  headline: 'lossDb',
  values: Float32Array.from(values),
  figures: { lossDb: mean(values) },
});
const around = (levelDb, spread) => [-1, 1, -1, 1, 0].map((side) => levelDb + spread * side);

test('a gain is the difference of the two figures as they are shown', () => {
  const { difference, ci95 } = shownDifferenceOf(lossOf(around(0.234, 0.05)), lossOf(around(0.126, 0)));
  expect(difference).toBe(-0.1);
  // The interval stays that of the paired trials.
  expect(mean(ci95)).toBeCloseTo(-0.108, 5);
});

test('a narrow interval still holds the gain that is shown', () => {
  const { difference, ci95 } = shownDifferenceOf(lossOf(around(0.234, 0.001)), lossOf(around(0.126, 0)));
  expect(ci95[1]).toBe(difference);
});

test('the PSL’s fall is that between the two figures in its sentence', () => {
  expect(describeImprovement({ maxPslDb: -5.006 }, { best: { maxPslDb: -8.114 } })).toContain(
    'fell by 3.10 dB, from −5.01 to −8.11 dB',
  );
});
