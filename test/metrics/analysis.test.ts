import { describe, expect, test } from 'vitest';
import { columnsOf } from '../../src/design/design.ts';
import { withArray, withBeams, withColumnsMoved } from '../../src/design/edits.ts';
import { analyzeDesign, createDesign } from '../../src/index.ts';
import { range, sum, toDb } from '../../src/numerics/scalars.ts';
import { PRESETS } from '../../src/scenario/presets.ts';
import { anyDesign, expj, forAll, sine, squared, total } from '../support/dense.ts';
import { PAPER, ROOFTOP } from '../support/designs.ts';

// ISL, PSL (dB), SRL and limit from a separate NumPy implementation of the model, which integrates by
// Gauss–Legendre quadrature, samples the peak densely, and finds the SRL by bisection.
test.each([
  [PAPER, 1, 0.0348657, -5.16, 9.623898e-4, 1.037685e-3],
  [PAPER, 2, 0.0352996, -4.974, 9.275841e-4, 9.823014e-4],
  [PAPER, 3, 0.0347253, -4.17, 8.601569e-4, 9.499533e-4],
  [PAPER, 4, 0.0349316, -3.381, 9.177771e-4, 9.349333e-4],
  [ROOFTOP, 1, 0.0815823, -4.352, 4.718703e-3, 5.278801e-3],
  [ROOFTOP, 2, 0.0632992, -3.577, 4.134997e-3, 5.059508e-3],
  [ROOFTOP, 3, 0.0816211, -2.071, 4.831887e-3, 4.935428e-3],
])('agrees with NumPy in case %#', (design, group, isl, pslDb, srl, srlLimit) => {
  const metrics = analyzeDesign(design).groups[group - 1];
  expect(metrics.isl).toBeCloseTo(isl, 6);
  expect(metrics.pslDb).toBeCloseTo(pslDb, 2);
  expect(metrics.srl / srl).toBeCloseTo(1, 5);
  expect(metrics.srlLimit / srlLimit).toBeCloseTo(1, 5);
});

test('the closed-form ISL and the PSL are the mean and the peak of |χ|² over the side-lobe region', () => {
  forAll([anyDesign], (design) => {
    const { array, beams, grouping } = design;
    const centre = (sine(beams.elevationEdgesDeg[0]) + sine(beams.elevationEdgesDeg[1])) / 2;
    const k = 2 * Math.PI * array.spacing.horizontal * Math.sqrt(1 - centre ** 2);
    const [from, to] = [1 / (array.columns * array.spacing.horizontal), Math.sqrt(3)];
    const columns = columnsOf(grouping, 1);
    const levels = range(4001).map((i) => {
      const delta = from + ((to - from) * i) / 4000;
      return squared(total(columns.map((n) => expj(k * n * delta)))) / columns.length ** 2;
    });
    const { isl, pslDb } = analyzeDesign(design).groups[0];
    expect(isl).toBeCloseTo((sum(levels) - (levels[0] + levels[4000]) / 2) / 4000, 5);
    expect(pslDb).toBeCloseTo(toDb(Math.max(...levels)), 2);
  });
});

describe('warnings', () => {
  const codes = (design) => analyzeDesign(design).warnings.map(({ code }) => code);

  test.each(Object.values(PRESETS))('none for the preset $name', (preset) => {
    expect(codes(preset)).toEqual([]);
  });

  test('two groups alias in elevation; three, each exactly one period of 1/6 wide, do not', () => {
    expect(analyzeDesign(createDesign({ groups: 2 })).warnings[0].message).toMatch(
      /0\.167.*Use 3 or more groups/,
    );
    expect(codes(createDesign({ groups: 3 }))).not.toContain('elevation-alias');
  });

  test('interleaved columns have grating lobes, and contiguous ones a short aperture', () => {
    expect(codes(createDesign({ pattern: 'interleaved' }))).toEqual(['azimuth-alias']);
    expect(codes(createDesign({ pattern: 'contiguous' }))).toEqual(['srl-exceeded']);
  });

  test('a grating lobe of the whole panel is blamed on the spacing, and that of interleaved columns on the grouping', () => {
    const messageOf = (options) =>
      analyzeDesign(createDesign(options)).warnings.find(({ code }) => code === 'azimuth-alias').message;
    // 1 / 0.7 = 1.43 lies within the 1.73 in sine that ±60° span, and 1 / 0.52 = 1.92 does not.
    const ofSpacing = messageOf({ pattern: 'random', spacing: { horizontal: 0.7 } });
    expect(ofSpacing).toMatch(/under any grouping.*Narrow the horizontal spacing/);
    expect(ofSpacing).not.toContain('Spread');
    const ofGrouping = messageOf({ pattern: 'interleaved', spacing: { horizontal: 0.52 } });
    expect(ofGrouping).toContain('Spread');
    expect(ofGrouping).not.toContain('spacing');
  });

  test('a group of two columns has no SRL', () => {
    const design = withColumnsMoved(PAPER, columnsOf(PAPER.grouping, 2).slice(2), 0);
    expect(codes(design)).toContain('group-too-small');
    expect(analyzeDesign(design).groups[1].srl).toBeNull();
  });
});

test.each([
  createDesign({ columns: 1, rows: 1, subarraySize: 1, groups: 1 }),
  createDesign({ columns: 4, groups: 4 }),
  withArray(PAPER, { phaseBits: 1, spacing: { horizontal: 10, vertical: 10 } }),
  withBeams(PAPER, { elevationEdgesDeg: [-90, -89.9, 0, 89.9, 90], azimuthRangeDeg: [0, 0.1] }),
])('extreme design %# gives numbers or null, never NaN', (design) => {
  const figures = analyzeDesign(design).groups.flatMap(Object.values);
  expect(figures.filter((figure) => figure !== null && !Number.isFinite(figure))).toEqual([]);
});

test('a sub-interval that is barely too wide is said to be so', () => {
  const design = createDesign({ rows: 48, subarraySize: 8, groups: 2, pattern: 'random' });
  const warningWith = (elevationEdgesDeg) =>
    analyzeDesign({ ...design, beams: { ...design.beams, elevationEdgesDeg } }).warnings[0].message;
  // Against a period of 0.25: (sin 5° + sin 25°) / 2 = 0.2549, and sin 20° = 0.342.
  expect(warningWith([-25, -9.656, 5])).toContain('The excess is only 2%');
  expect(warningWith([-20, 0, 5])).toMatch(/Make the sub-intervals even\.$/);
});
