import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createDesign } from '../../src/design/create-design.ts';
import { withArray, withFailedElements } from '../../src/design/edits.ts';
import { directivityPattern } from '../../src/metrics/radiation-pattern.ts';
import { asinDeg, range, toDb, toRadians } from '../../src/numerics/scalars.ts';
import {
  anyDesign,
  between,
  combined,
  expj,
  sine,
  squared,
  steering,
  times,
  total,
} from '../support/dense.ts';
import { PAPER } from '../support/designs.ts';

const cosines = (azimuth, elevation) => [sine(azimuth) * sine(90 - elevation), sine(elevation)];
const aimedDbi = (design, radiator) =>
  toDb(directivityPattern(design, radiator)(radiator.elevationDeg)(radiator.azimuthDeg));

/** TR 38.901, table 7.3-1, with its two cuts apart. A constant factor drops out of a directivity. */
function elementPower({ element }, azimuth, elevation) {
  const lossDb = (angle) => Math.min(12 * (angle / 65) ** 2, 30);
  return element === 'isotropic' ? 1 : 10 ** (-Math.min(lossDb(azimuth) + lossDb(elevation), 30) / 10);
}

/** 4πP / ∯P, element by element, on a grid of 2° over the whole sphere. */
function plainPattern(design, { part, group, azimuthDeg, elevationDeg }) {
  const { array, grouping } = design;
  const { rows, subarraySize, spacing } = array;
  const [u0, v0] = cosines(azimuthDeg, elevationDeg);
  const intact = part === 'chain' ? { ...design, array: { ...array, failedElements: [] } } : design;
  const elements = range(array.columns * rows)
    .filter((i) => grouping[Math.floor(i / rows)] === group)
    .slice(0, part === 'chain' ? subarraySize : undefined)
    .map((i) => {
      const impulse = steering(array, 0, 0).map((_, j) => [Number(i === j), 0]);
      const [y, z] = [spacing.horizontal * Math.floor(i / rows), spacing.vertical * (i % rows)];
      const chainZ = z - spacing.vertical * (i % subarraySize);
      const weight = times(total(combined(intact, impulse)), expj(-2 * Math.PI * (y * u0 + chainZ * v0)));
      return { y, z, weight };
    });
  const power = (azimuth, elevation) => {
    const [u, v] = cosines(azimuth, elevation);
    const field = total(
      elements.map(({ y, z, weight }) => times(weight, expj(2 * Math.PI * (y * u + z * v)))),
    );
    return elementPower(array, azimuth, elevation) * squared(field);
  };
  let radiated = 0;
  for (let elevation = -89; elevation < 90; elevation += 2)
    for (let azimuth = -179; azimuth < 180; azimuth += 2)
      radiated += power(azimuth, elevation) * sine(90 - elevation) * toRadians(2) ** 2;
  return (azimuth, elevation) => (4 * Math.PI * power(azimuth, elevation)) / radiated;
}

test('the directivity is that of a plain integral over the sphere, to 0.1 dB', () => {
  const radiators = fc.record({
    part: fc.constantFrom('group', 'group', 'chain'),
    group: fc.constant(1),
    azimuthDeg: between(-80, 80),
    elevationDeg: between(-45, -30),
  });
  const check = (plain, element, radiator) => {
    const design = withArray(plain, { element });
    const [fast, expected] = [directivityPattern(design, radiator), plainPattern(design, radiator)];
    const { azimuthDeg, elevationDeg } = radiator;
    for (const off of [0, 1]) {
      const [azimuth, elevation] = [azimuthDeg + off, elevationDeg - off];
      expect(Math.abs(toDb(fast(elevation)(azimuth) / expected(azimuth, elevation)))).toBeLessThan(0.1);
    }
  };
  fc.assert(fc.property(anyDesign, fc.constantFrom('isotropic', 'tr38901'), radiators, check), {
    seed: 7,
    numRuns: 12,
  });
});

test('a line of N isotropic antennas half a wavelength apart has a directivity of N, wherever it points', () => {
  const aim = { group: 1, azimuthDeg: 0, elevationDeg: asinDeg(-7 / 16) };
  expect(aimedDbi(PAPER, { ...aim, part: 'chain' })).toBeCloseTo(toDb(12), 2);
  const row = createDesign({ columns: 256, rows: 1, subarraySize: 1, groups: 1 });
  expect(aimedDbi(row, { ...aim, part: 'group', azimuthDeg: 40 })).toBeCloseTo(toDb(256), 1);
});

test('a large panel has the directivity of its area, 4πA cos(θ) / λ², less the half that goes backwards', () => {
  const design = createDesign({ subarraySize: 1, groups: 1 });
  const areaDb = toDb((4 * Math.PI * 32 * 36 * Math.cos(toRadians(30))) / 2);
  const found = aimedDbi(design, { part: 'group', group: 1, azimuthDeg: 30, elevationDeg: 0 });
  expect(Math.abs(found - areaDb)).toBeLessThan(0.1);
});

test('a group whose elements have all failed has no pattern, and says so', () => {
  const design = withFailedElements(
    createDesign({ columns: 2, rows: 2, subarraySize: 2, groups: 2 }),
    [0, 1],
  );
  expect(() =>
    directivityPattern(design, { part: 'group', group: 1, azimuthDeg: 0, elevationDeg: 0 }),
  ).toThrow('Every element of group 1 has failed');
});
