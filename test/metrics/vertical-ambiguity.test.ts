import { expect, test } from 'vitest';
import { createCombiner } from '../../src/design/combiner.ts';
import { withFailedElements } from '../../src/design/edits.ts';
import { randomFailures } from '../../src/design/failures.ts';
import { chainGain } from '../../src/metrics/beam-gain.ts';
import { condensed } from '../../src/metrics/condensed.ts';
import { verticalAmbiguityCut, verticalAmbiguityMap } from '../../src/metrics/vertical-ambiguity.ts';
import { asinDeg, range, toDb } from '../../src/numerics/scalars.ts';
import { anyDesign, between, combined, dot, forAll, sine, squared, steering } from '../support/dense.ts';
import { PAPER, SMALL } from '../support/designs.ts';

test('the map matches |χ₁₂|² / (χ₁₁χ₂₂) from dense vectors', () => {
  forAll(
    [anyDesign, between(-60, 60), between(-40, 0), between(-40, 0)],
    (design, azimuth, first, second) => {
      const [a, b] = [first, second].map((elevation) =>
        combined(design, steering(design.array, sine(azimuth) * sine(90 - elevation), sine(elevation))),
      );
      const map = verticalAmbiguityMap(createCombiner(design, 'group-wise'), azimuth, [first, second]);
      expect(map[0][1]).toBeCloseTo(squared(dot(a, b)) / (dot(a, a)[0] * dot(b, b)[0]), 9);
    },
  );
});

test('with more damaged columns than a subarray has elements, map and gain still match dense vectors', () => {
  const design = withFailedElements(SMALL, [...randomFailures(SMALL.array, 20, 1), ...range(40)]);
  const combiner = createCombiner(design, 'group-wise');
  expect(condensed(combiner).banks).toHaveLength(8);
  forAll([between(-40, 0), between(-40, 0)], (first, second) => {
    const [a, b] = [first, second].map((elevation) =>
      combined(design, steering(design.array, 0, sine(elevation))),
    );
    const map = verticalAmbiguityMap(combiner, 0, [first, second]);
    expect(map[0][1]).toBeCloseTo(squared(dot(a, b)) / (dot(a, a)[0] * dot(b, b)[0]), 9);
    expect(chainGain(condensed(combiner), first)).toBeCloseTo(dot(a, a)[0] / (24 * 32), 9);
  });
});

test('−15° is ambiguous with its aliases under the wide beam, but not under the group-wise beam', () => {
  // The chains of a column are 6 wavelengths apart, so they repeat every 1/6 in sin(elevation).
  const aliases = [-1 / 6, 1 / 6].map((shift) => asinDeg(sine(-15) + shift));
  const levelsDb = (kind) => verticalAmbiguityCut(createCombiner(PAPER, kind), 0, -15, aliases).map(toDb);
  for (const level of levelsDb('wide')) expect(level).toBeCloseTo(0, 6);
  for (const level of levelsDb('group-wise')) expect(level).toBeLessThan(-22);
  for (const level of levelsDb('random')) expect(level).toBeLessThan(-15);
});
