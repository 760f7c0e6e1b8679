import { expect, test } from 'vitest';
import { createCombiner } from '../../src/design/combiner.ts';
import { verticalAmbiguityCut, verticalAmbiguityMap } from '../../src/metrics/vertical-ambiguity.ts';
import { asinDeg, toDb } from '../../src/numerics/scalars.ts';
import { anyDesign, between, combined, dot, forAll, sine, squared, steering } from '../support/dense.ts';
import { PAPER } from '../support/designs.ts';

test('the map matches |χ₁₂|² / (χ₁₁χ₂₂) from dense vectors', () => {
  forAll(
    [anyDesign, between(-60, 60), between(-40, 0), between(-40, 0)],
    (design, azimuth, first, second) => {
      const [a, b] = [first, second].map((elevation) =>
        combined(design, steering(design.array, sine(azimuth) * sine(90 - elevation), sine(elevation))),
      );
      const map = verticalAmbiguityMap(createCombiner(design), azimuth, [first, second]);
      expect(map[0][1]).toBeCloseTo(squared(dot(a, b)) / (dot(a, a)[0] * dot(b, b)[0]), 9);
    },
  );
});

test('−15° is ambiguous with its aliases under the wide beam, but not under the group-wise beam', () => {
  // The chains of a column are 6 wavelengths apart, so they repeat every 1/6 in sin(elevation).
  const aliases = [-1 / 6, 1 / 6].map((shift) => asinDeg(sine(-15) + shift));
  const levelsDb = (kind) => verticalAmbiguityCut(createCombiner(PAPER, kind), 0, -15, aliases).map(toDb);
  for (const level of levelsDb('wide')) expect(level).toBeCloseTo(0, 6);
  for (const level of levelsDb('group-wise')) expect(level).toBeLessThan(-22);
  for (const level of levelsDb('random')) expect(level).toBeLessThan(-15);
});
