import { expect, test } from 'vitest';
import { createDesign } from '../../src/design/create-design.ts';
import { beamCentre } from '../../src/design/design.ts';
import { withArray, withGrouping } from '../../src/design/edits.ts';
import { gratingLobes } from '../../src/metrics/grating-lobes.ts';
import { directivityPattern } from '../../src/metrics/radiation-pattern.ts';
import { asinDeg, toDb } from '../../src/numerics/scalars.ts';
import { describeLobes } from '../../src/studio/antenna-view/lobe-words.ts';

const spaced = (horizontal, vertical, grouping = [1, 1, 1, 1, 2, 2, 2, 2]) =>
  withArray(withGrouping(createDesign({ columns: 8, rows: 12, subarraySize: 3, groups: 2 }), grouping), {
    spacing: { horizontal, vertical },
  });
const aim = (azimuthDeg, elevationDeg) => ({ part: 'group', group: 1, azimuthDeg, elevationDeg });
const INTERLEAVED = [1, 2, 1, 2, 1, 2, 1, 2];

/** Each lobe's level in the pattern itself, against the aim's. */
function levelsDb(design, radiator) {
  const pattern = directivityPattern(design, radiator);
  const at = ({ azimuthDeg, elevationDeg }) => toDb(pattern(elevationDeg)(azimuthDeg));
  return gratingLobes(design, radiator).map((lobe) => at(lobe) - at(radiator));
}

test.each([
  // sin φ = sin(−30°) + 1 / 0.8 = 0.75.
  ['rows', spaced(0.5, 0.8), aim(0, -30), 'A grating lobe lies at +49° elevation.'],
  // sin θ = sin 40° − 1 / cos 20° = −0.421.
  ['columns', spaced(1, 0.5), aim(40, -20), 'A grating lobe lies at −25° azimuth.'],
  [
    'interleaved columns',
    spaced(0.5, 0.5, INTERLEAVED),
    aim(40, -20),
    'A grating lobe lies at −25° azimuth.',
  ],
  // (u, v) = (0.433, −0.5) repeats at u = −0.567, at v = 0.611, and at both.
  [
    'rows and columns',
    spaced(1, 0.9),
    aim(30, -30),
    'Grating lobes lie at −41° azimuth, (+33° azimuth, +38° elevation) and (−46° azimuth, +38° elevation).',
  ],
])('the lobes of %s are named, and are as strong as the beam', (_, design, radiator, words) => {
  expect(describeLobes(gratingLobes(design, radiator), radiator)).toBe(words);
  for (const level of levelsDb(design, radiator)) expect(level).toBeCloseTo(0, 1);
});

test('a lobe is named only if its half-power width reaches real directions', () => {
  // Its peak is just past the zenith, at sin φ = 1.006, but its flank is not.
  expect(gratingLobes(spaced(0.5, 0.7), aim(0, -25))).toEqual([{ azimuthDeg: 0, elevationDeg: 90 }]);
  // u = 0.81 and v = 0.75, so u² + v² > 1.
  expect(gratingLobes(spaced(0.4, 0.8, [1, 1, 2, 2, 2, 2, 1, 1]), aim(70, -30))).toEqual([]);
  expect(gratingLobes(spaced(0.5, 0.5), aim(0, -30))).toEqual([]);
});

test('the chains have a lobe once the aim is half their period from the subarrays’ beam', () => {
  const design = spaced(0.5, 0.5);
  const radiator = aim(0, asinDeg(beamCentre(design, 1) + 1 / 3));
  expect(levelsDb(design, radiator)).toEqual([expect.closeTo(0, 6)]);
});

test('one RF chain repeats its own beam, wherever the ring is', () => {
  const design = spaced(2, 1);
  expect(gratingLobes(design, { ...aim(40, 10), part: 'chain' })).toEqual([
    { azimuthDeg: 0, elevationDeg: expect.closeTo(asinDeg(beamCentre(design, 1) + 1), 9) },
  ]);
});
