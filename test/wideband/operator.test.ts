// The fast products against the dense formula. Delays are interpolated to about 1e-4, and the squint to 1e-3 at worst.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createCombiner } from '../../src/design/combiner.ts';
import { SensingOperator } from '../../src/estimation/operator/sensing-operator.ts';
import { createBandChannel } from '../../src/estimation/wideband/band-channel.ts';
import { BandOperator } from '../../src/estimation/wideband/band-operator.ts';
import { createTerm } from '../../src/estimation/wideband/band-term.ts';
import { updateBlock } from '../../src/estimation/wideband/block-posterior.ts';
import { splitIntoBlocks } from '../../src/estimation/wideband/blocks.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { range, sum } from '../../src/numerics/scalars.ts';
import { anyBand, bandSteering } from '../support/band.ts';
import {
  anyDesign,
  between,
  combined,
  dot,
  expj,
  forAll,
  pairs,
  relativeGap,
  squared,
  times,
  total,
} from '../support/dense.ts';
import { SMALL } from '../support/designs.ts';
import { applied, inverted, packed } from '../support/matrices.ts';

const anyPaths = fc.array(
  fc.record({
    u: between(-0.9, 0.9),
    v: between(-0.6, 0.3),
    delay: between(-3, 30),
    re: between(0.2, 1),
    im: between(-1, 1),
  }),
  { minLength: 2, maxLength: 6 },
);

/** With the phase 0 at the panel's centre, and the delay in units of 1 / B. */
function response({ array }, band, { u, v, delay }) {
  const { columns, rows, spacing } = array;
  const turn = expj(-Math.PI * (spacing.horizontal * u * (columns - 1) + spacing.vertical * v * (rows - 1)));
  return bandSteering(array, band, u, v, (1000 * delay) / band.bandwidthMhz).map((h) =>
    h.map((entry) => times(entry, turn)),
  );
}

const columnOf = (design, band, place) => response(design, band, place).flatMap((h) => combined(design, h));

function sumOf(paths, vectorOf) {
  const terms = paths.map((path) => vectorOf(path).map((entry) => times(entry, [path.re, path.im])));
  return terms[0].map((_, i) => total(terms.map((term) => term[i])));
}

/** An operator that holds a random y, which is 0 on the columns that are off. */
function loaded(design, band) {
  const operator = new BandOperator(new SensingOperator(createCombiner(design, 'group-wise')), band);
  const { columns, rows, subarraySize } = design.array;
  const random = randomStream(3, 'noise');
  const span = (2 * rows) / subarraySize;
  const y = new Float64Array(band.pilots * columns * span).map((_, i) =>
    design.grouping[Math.floor(i / span) % columns] === 0 ? 0 : random.uniform(-1, 1),
  );
  operator.load(operator.gather(y));
  return { operator, y };
}

test('the residual is y − Fx', () => {
  forAll([anyDesign, anyBand, anyPaths], (design, band, paths) => {
    const { operator, y } = loaded(design, band);
    const fitted = sumOf(paths, (path) => columnOf(design, band, path)).flat();
    const expected = y.map((part, i) => part - fitted[i]);
    const energy = operator.subtract(paths);
    const residual = new Float64Array(y.length);
    operator.scatterResidual(1, residual);
    expect(relativeGap(residual, expected)).toBeLessThan(4e-4);
    expect(energy / sum(pairs(expected).map(squared))).toBeCloseTo(1, 3);
  });
});

test('the correlations are fᴴr, and its derivatives by central differences', () => {
  forAll([anyDesign, anyBand, anyPaths], (design, band, paths) => {
    const { operator, y } = loaded(design, band);
    const sums = pairs(operator.correlate(paths));
    const seen = (place) => dot(columnOf(design, band, place), pairs(y));
    const slope = (path, key) => {
      const [above, below] = [1e-5, -1e-5].map((step) => seen({ ...path, [key]: path[key] + step }));
      return [0, 1].map((part) => (above[part] - below[part]) / 2e-5);
    };
    const own = (offset) => paths.map((_, k) => sums[4 * k + offset]);
    expect(relativeGap(own(0), paths.map(seen))).toBeLessThan(1e-3);
    expect(
      relativeGap(
        own(1),
        paths.map((path) => slope(path, 'u')),
      ),
    ).toBeLessThan(2e-3);
    if (design.array.rows > 1)
      expect(
        relativeGap(
          own(2),
          paths.map((path) => slope(path, 'v')),
        ),
      ).toBeLessThan(2e-3);
    expect(
      relativeGap(
        own(3),
        paths.map((path) => slope(path, 'delay')),
      ),
    ).toBeLessThan(1e-2);
  });
});

test('the energy at a delay is that of the pilots summed with its tones', () => {
  forAll([anyDesign, anyBand, between(-3, 30)], (design, band, delay) => {
    const { operator, y } = loaded(design, band);
    const [all, { pilots }] = [pairs(y), band];
    const chains = all.length / pilots;
    const tone = (pilot) => expj((2 * Math.PI * pilot * delay) / pilots);
    const summed = range(chains).map((chain) =>
      total(range(pilots).map((pilot) => times(tone(pilot), all[pilot * chains + chain]))),
    );
    expect((pilots * operator.atDelay(delay)) / sum(summed.map(squared))).toBeCloseTo(1, 3);
  });
});

test('ĥ is the sum of the paths’ responses', () => {
  forAll([anyDesign, anyBand, anyPaths], (design, band, paths) => {
    const expected = sumOf(paths, (path) => response(design, band, path).flat());
    const channel = createBandChannel(design.array, band)(paths, 1);
    expect(relativeGap(channel, expected)).toBeLessThan(1e-3);
  });
});

test('a block’s posterior is Σ = (FᴴF + ridge)⁻¹ and μ = ΣFᴴy, after a path has entered and one has left', () => {
  const band = { pilots: 6, bandwidthMhz: 100, carrierGhz: null };
  const { operator, y } = loaded(SMALL, band);
  // Close enough to overlap. One lies a whole period away in delay, and one shares its delay with another.
  const places = range(7).map((k) => ({
    u: 0.2 + 0.03 * k,
    v: -0.2 - 0.02 * k,
    delay: [1.2, 1.2, 7.2, 1.5, 0.9, 2, 1.7][k],
  }));
  const columns = places.map((place) => columnOf(SMALL, band, place));
  const terms = places.map((place, k) => ({
    ...createTerm(place),
    ...(k < 6 && { re: 0.01 * k, im: -0.02, ridge: 50 + 20 * k }),
    energy: sum(columns[k].map(squared)),
    clutter: 1e-3,
    bar: k === 2 ? 1e12 : 0,
  }));
  const sums = new Float64Array(8 * terms.length);
  operator.subtract(terms, sums);
  terms.forEach((term, k) => Object.assign(term.seen, { re: sums[8 * k], im: sums[8 * k + 1] }));

  const posterior = updateBlock(operator, terms, { energyFloor: 0, level: 0, places: 1 });
  expect(posterior).toMatchObject({ admitted: 1, dropped: 1, terms: terms.toSpliced(2, 1) });
  const kept = columns.toSpliced(2, 1);
  const covariance = inverted(
    kept.map((a, k) => kept.map((b, l) => total([dot(a, b), [k === l ? posterior.terms[k].ridge : 0, 0]]))),
  );
  const gains = applied(
    covariance,
    kept.map((column) => dot(column, pairs(y))),
  );
  expect(relativeGap(posterior.covariance, packed(covariance))).toBeLessThan(1e-3);
  expect(
    relativeGap(
      posterior.terms.map(({ re, im }) => [re, im]),
      gains,
    ),
  ).toBeLessThan(3e-3);
});

test('paths are split by delay, and those of one delay by sub-interval', () => {
  const cluster = (count, delay, v) => range(count).map((k) => ({ u: k / 1000, v, delay: delay + k / 2000 }));
  // The first cluster straddles the end of the delays' circle.
  const [wrapped, lower, upper] = [
    [...cluster(20, 31.9, -0.1), ...cluster(20, 0, -0.1)],
    cluster(100, 9, -0.3),
    cluster(100, 9, -0.2),
  ];
  const sizes = (edges) =>
    splitIntoBlocks([...lower, ...wrapped, ...upper], 32, edges)
      .map(({ length }) => length)
      .sort((a, b) => a - b);
  expect(sizes([-0.375, -0.25, -0.125])).toEqual([40, 100, 100]);
  expect(sizes([])).toEqual([40, 200]);
});
