// The surrogate's fast kernels, against the model's equations written out plainly.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { narrowBeam } from '../../../src/design/beams.ts';
import { groupCount } from '../../../src/design/design.ts';
import { withFailedElements } from '../../../src/design/edits.ts';
import { createDesign } from '../../../src/index.ts';
import { channelBound } from '../../../src/metrics/channel-bound.ts';
import { fromDb, mean, range, sum } from '../../../src/numerics/scalars.ts';
import {
  columnMoments,
  highestSideLobe,
  TrackedAperture,
} from '../../../src/optimization/surrogate/aperture.ts';
import {
  PathInformation,
  patternTable,
  TABLE_FIELDS,
  tableLength,
} from '../../../src/optimization/surrogate/fisher.ts';
import { nodeStep } from '../../../src/optimization/surrogate/histogram.ts';
import { PathError } from '../../../src/optimization/surrogate/path-error.ts';
import { Surrogate } from '../../../src/optimization/surrogate/nmse.ts';
import {
  anyDesign,
  combined,
  dot,
  expj,
  forAll,
  largestGap,
  pairs,
  squared,
  steering,
  times,
  total,
} from '../../support/dense.ts';
import { histogramOf } from './arrivals.ts';
import { soundingOf } from '../../support/scenarios.ts';

const CONDITIONS = { snrDb: 5, phaseErrorDeg: 0, gainErrorDb: 0, marginDeg: 0, crosstalk: 0, falseAlarms: 0 };
const intact = anyDesign.map((design) => withFailedElements(design, []));

function figuresAt(design, node) {
  const surrogate = new Surrogate(design, [], CONDITIONS);
  const figures = new PathInformation(design.array);
  const length = tableLength(design.array);
  figures.fill(
    surrogate.beamsOf(design.beams.elevationEdgesDeg).tables,
    surrogate.aperturesOf(design.grouping, groupCount(design)),
    TABLE_FIELDS * ((node + length) % length),
  );
  return figures;
}

const vAt = ({ array }, node) => (node + 0.5) * nodeStep(array);
const chainPowers = (design, node) =>
  combined(design, steering(design.array, 0.3, vAt(design, node))).map(squared);

test('a beam’s table holds its pattern and its slope, and serves every period', () => {
  forAll([anyDesign, fc.nat(1000), fc.integer({ min: -1, max: 1 })], (design, anyNode, period) => {
    const { subarraySize, spacing } = design.array;
    const weights = narrowBeam(design, 1);
    const length = tableLength(design.array);
    const node = anyNode % length;
    const v = vAt(design, node + period * length);
    const rate = (m) => 2 * Math.PI * spacing.vertical * m;
    const terms = range(subarraySize).map((m) => times(pairs(weights)[m], expj(rate(m) * v)));
    const beam = total(terms);
    const slope = total(terms.map((term, m) => times(term, [0, rate(m - (subarraySize - 1) / 2)])));
    const entry = patternTable(design.array, weights).subarray(
      TABLE_FIELDS * node,
      TABLE_FIELDS * (node + 1),
    );
    expect(largestGap(entry, [beam, squared(beam), dot([beam], [slope]), squared(slope)])).toBeLessThan(1e-9);
  });
});

test('a path’s energy and chains are those of F_a a, and its bound is the channel bound', () => {
  const measurable = intact.filter(({ array }) => array.rows >= 2 * array.subarraySize);
  forAll([measurable, fc.integer({ min: -10, max: -1 })], (design, node) => {
    const { energy, chains, bound } = figuresAt(design, node);
    const powers = chainPowers(design, node);
    expect(energy / sum(powers)).toBeCloseTo(1, 6);
    expect((chains * sum(powers.map((power) => power ** 2))) / sum(powers) ** 2).toBeCloseTo(1, 6);
    const wave = { u: 0.3, v: vAt(design, node), gain: { re: 1, im: 0 } };
    expect(bound / channelBound(soundingOf(design), [wave], 1)).toBeCloseTo(1, 5);
  });
});

test('the bound holds where dead chains leave the aperture lopsided both ways', () => {
  const plain = createDesign({ columns: 8, rows: 16, subarraySize: 4, groups: 2 });
  // The lowest 12 rows of the first three columns.
  const design = withFailedElements(
    plain,
    range(3 * 16).filter((element) => element % 16 < 12),
  );
  for (const node of [-14, -9, -2]) {
    const wave = { u: 0, v: vAt(design, node), gain: { re: 1, im: 0 } };
    expect(figuresAt(design, node).bound / channelBound(soundingOf(design), [wave], 1)).toBeCloseTo(1, 5);
  }
});

test('a chain with failures hears the mean over all the places that they could have', () => {
  const design = createDesign({ columns: 1, rows: 5, subarraySize: 5, groups: 1 });
  const placings = range(5).flatMap((second) => range(second).map((first) => [first, second]));
  for (const node of [-10, 0, 6, 20]) {
    const energies = placings.map((failed) => sum(chainPowers(withFailedElements(design, failed), node)));
    expect(figuresAt(withFailedElements(design, [0, 3]), node).energy).toBeCloseTo(mean(energies), 6);
  }
});

test('after any joins and leaves, an aperture is that of the columns which are left', () => {
  forAll([intact, fc.array(fc.nat(11), { minLength: 10, maxLength: 40 })], ({ array }, toggles) => {
    const { columns, rows, subarraySize, spacing } = array;
    const members = new Set([0, 4, 5]);
    const aperture = new TrackedAperture(columnMoments(array, 'beam'), [...members]);
    for (const column of toggles) {
      const hasLeft = members.delete(column);
      if (!hasLeft) members.add(column);
      aperture.add(column, hasLeft ? -1 : 1);
    }
    const chains = [...members].flatMap((n) =>
      range(rows / subarraySize).map((t) => ({
        n,
        ky: 2 * Math.PI * spacing.horizontal * (n - (columns - 1) / 2),
        kz: 2 * Math.PI * spacing.vertical * ((t + 0.5) * subarraySize - rows / 2),
      })),
    );
    const terms = chains.map(({ ky, kz }) => [1, ky, ky * ky, kz, ky * kz, kz * kz]);
    const moments = range(6).map((i) => sum(terms.map((term) => term[i])));
    expect(largestGap(aperture.moments, moments)).toBeLessThan(1e-7);
    const spectrum = range(2 * columns + 1).map((i) =>
      total(chains.map(({ n }) => expj((Math.PI * i * n) / (2 * columns)))),
    );
    expect(largestGap(aperture.spectrum, spectrum)).toBeLessThan(1e-9);
  });
});

test('the highest side lobe is −13.3 dB for a whole row, and a grating lobe for every other column', () => {
  const columns = columnMoments(createDesign().array, 'beam');
  const lobeOf = (members) => highestSideLobe(new TrackedAperture(columns, members).spectrum);
  // The textbook's 0.217, less what four samples for each lobe miss of its peak.
  expect(lobeOf(range(64))).toBeCloseTo(0.215, 2);
  expect(lobeOf(range(16))).toBeCloseTo(0.22, 2);
  expect(lobeOf(range(32).map((n) => 2 * n))).toBeCloseTo(1, 9);
  expect(lobeOf([])).toBe(0);
});

test('the highest side lobe of scattered columns is that of a fine scan', () => {
  const columns = columnMoments(createDesign().array, 'beam');
  forAll([fc.uniqueArray(fc.integer({ min: 1, max: 62 }), { minLength: 6, maxLength: 20 })], (inner) => {
    const members = [0, ...inner, 63];
    const scan = range(1025).map((i) => squared(total(members.map((n) => expj((Math.PI * i * n) / 1024)))));
    const beyond = scan.slice(scan.findIndex((power, i) => power < scan[i + 1]));
    const lobe = highestSideLobe(new TrackedAperture(columns, members).spectrum);
    expect(lobe / Math.sqrt(Math.max(...beyond) / scan[0])).toBeCloseTo(0.97, 1);
  });
});

test('a path is found half the time at 9 noise variances, and confused by the Gaussian tail', () => {
  const errorOf = (snr, bound, ambiguities = []) => {
    const pathError = new PathError();
    pathError.reset(snr, bound, Infinity);
    for (const [correlation, cost] of ambiguities) pathError.addAmbiguity(correlation, cost);
    return pathError.errorOf(Float64Array.of(1, 1, 1));
  };
  expect(errorOf(9, 0)).toBeCloseTo(1 / 2, 12);
  // √(s (1 − ρ) / 2) = 1, and erfc(1) = 0.157299.
  expect(errorOf(2000, 0, [[0.999, 3]])).toBeCloseTo((3 * 0.157299) / 2, 4);
  // At worst a path is missed, and a false one of its power is added.
  expect(errorOf(2000, 50)).toBeCloseTo(2, 6);
});

test('the histogram keeps all the power and all the paths, in bins that rise', () => {
  const design = createDesign();
  const paths = [0.3, -0.001, 0.001, 0.002, -0.5].map((v, i) => ({ v, power: fromDb(-25 * i) }));
  const histogram = histogramOf(design, [paths]);
  // A node is 1/96 wide.
  expect(histogram.map(({ node, low, high }) => [node, low, high])).toEqual([
    [-48, -0.5, -0.5],
    [-1, -0.001, -0.001],
    [0, 0.001, 0.002],
    [28, 0.3, 0.3],
  ]);
  expect(sum(histogram.map(({ share }) => share))).toBeCloseTo(sum(paths.map(({ power }) => power)), 12);
  const classes = [-75, -50].map((db) => [fromDb(db), fromDb(db / 2), 1]);
  expect(largestGap(histogram[2].classes, classes)).toBeLessThan(1e-15);
});
