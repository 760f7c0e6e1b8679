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
import { PathSpace } from '../../src/estimation/wideband/path-space.ts';
import { stepTogether } from '../../src/estimation/wideband/step-together.ts';
import { energy } from '../../src/numerics/complex.ts';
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
    gains: fc.array(fc.record({ re: between(0.2, 1), im: between(-1, 1) }), { minLength: 2, maxLength: 2 }),
  }),
  { minLength: 2, maxLength: 6 },
);

const WHOLE_SKY = { low: -1, high: 1 };
const anyPorts = fc.constantFrom(1, 2);
const atPorts = (paths, ports) => paths.map((path) => ({ ...path, gains: path.gains.slice(0, ports) }));

/** With the phase 0 at the panel's centre, and the delay in units of 1 / B. */
function response({ array }, band, { u, v, delay }) {
  const { columns, rows, spacing } = array;
  const turn = expj(-Math.PI * (spacing.horizontal * u * (columns - 1) + spacing.vertical * v * (rows - 1)));
  return bandSteering(array, band, u, v, (1000 * delay) / band.bandwidthMhz).map((h) =>
    h.map((entry) => times(entry, turn)),
  );
}

const columnOf = (design, band, place) => response(design, band, place).flatMap((h) => combined(design, h));

/** `partsOf` gives a path's vector at each pilot, which every port receives times its own gain. */
function sumOf(paths, partsOf) {
  const terms = paths.map((path) =>
    partsOf(path).flatMap((part) =>
      path.gains.flatMap(({ re, im }) => part.map((entry) => times(entry, [re, im]))),
    ),
  );
  return terms[0].map((_, i) => total(terms.map((term) => term[i])));
}

/** An operator that holds a random y, which is 0 on the columns that are off. */
function loaded(design, band, ports = 1, errorShare = 0) {
  const operator = new BandOperator(new SensingOperator(createCombiner(design, 'group-wise')), band, ports);
  const { columns, rows, subarraySize } = design.array;
  const random = randomStream(3, 'noise');
  const span = (2 * rows) / subarraySize;
  const y = new Float64Array(band.pilots * ports * columns * span).map((_, i) =>
    design.grouping[Math.floor(i / span) % columns] === 0 ? 0 : random.uniform(-1, 1),
  );
  operator.load(operator.gather(y), errorShare);
  const atPort = (port) => pairs(y.filter((_, i) => Math.floor(i / (columns * span)) % ports === port));
  return { operator, y, atPort };
}

const receivedOf = (design, band, paths) =>
  sumOf(paths, (path) => response(design, band, path).map((h) => combined(design, h))).flat();

test('the residual is y − Fx', () => {
  forAll([anyDesign, anyBand, anyPaths, anyPorts], (design, band, given, ports) => {
    const paths = atPorts(given, ports);
    const { operator, y } = loaded(design, band, ports);
    const fitted = receivedOf(design, band, paths);
    const expected = y.map((part, i) => part - fitted[i]);
    const misfit = operator.subtract(paths);
    const residual = new Float64Array(y.length);
    operator.scatterResidual(1, residual);
    expect(relativeGap(residual, expected)).toBeLessThan(4e-4);
    expect(misfit / sum(pairs(expected).map(squared))).toBeCloseTo(1, 3);
  });
});

test('the products are coarser where more error is allowed, and keep within it', () => {
  const band = { pilots: 32, bandwidthMhz: 100, carrierGhz: 3.5 };
  const paths = [{ u: 0.7, v: -0.3, delay: 3.37, gains: [{ re: 1, im: 0 }] }];
  const expected = Float64Array.from(receivedOf(SMALL, band, paths));
  const { operator } = loaded(SMALL, band);
  operator.load(operator.createSpectrum(), 1);
  const errors = [1e-4, 2e-5, 1e-6, 1e-7].map((errorShare) => {
    operator.sharpen(errorShare);
    operator.subtract(paths);
    const fitted = new Float64Array(expected.length);
    operator.scatterResidual(-1, fitted);
    const error = energy(fitted.map((part, i) => part - expected[i])) / energy(expected);
    expect(error).toBeLessThan(errorShare);
    return error;
  });
  expect(errors[0]).toBeGreaterThan(10 * errors[3]);
});

test('the residual’s moments are the ports’ energies and their inner product', () => {
  forAll([anyDesign, anyBand], (design, band) => {
    const { operator, atPort } = loaded(design, band, 2);
    const { energies, cross } = operator.residualMoments();
    const [a, b] = [0, 1].map(atPort);
    expect(
      relativeGap([energies, [cross.re, cross.im]], [[dot(a, a)[0], dot(b, b)[0]], dot(b, a)]),
    ).toBeLessThan(1e-6);
  });
});

test('the correlations are fᴴr, and its derivatives by central differences', () => {
  forAll([anyDesign, anyBand, anyPaths, anyPorts], (design, band, paths, ports) => {
    const { operator, atPort } = loaded(design, band, ports);
    const sums = pairs(operator.correlate(paths));
    const last = atPort(ports - 1);
    const seen = (place) => dot(columnOf(design, band, place), last);
    const slope = (path, key) => {
      const [above, below] = [1e-5, -1e-5].map((step) => seen({ ...path, [key]: path[key] + step }));
      return [0, 1].map((part) => (above[part] - below[part]) / 2e-5);
    };
    const own = (offset) => paths.map((_, k) => sums[4 * (ports * k + ports - 1) + offset]);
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
  forAll([anyDesign, anyBand, between(-3, 30), anyPorts], (design, band, delay, ports) => {
    const { operator, y } = loaded(design, band, ports);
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
  forAll([anyDesign, anyBand, anyPaths, anyPorts], (design, band, given, ports) => {
    const paths = atPorts(given, ports);
    const expected = sumOf(paths, (path) => response(design, band, path));
    const channel = createBandChannel(design.array, band, ports)(paths, 1, 0);
    expect(relativeGap(channel, expected)).toBeLessThan(1e-3);
  });
});

test('a block’s posterior is Σ = (FᴴF + ridge)⁻¹ and μ = ΣFᴴy at each port, after a path has entered and one has left', () => {
  const band = { pilots: 6, bandwidthMhz: 100, carrierGhz: null };
  const { operator, atPort } = loaded(SMALL, band, 2);
  // Close enough to overlap. One lies a whole period away in delay, and one shares its delay with another.
  const places = range(7).map((k) => ({
    u: 0.2 + 0.03 * k,
    v: -0.2 - 0.02 * k,
    delay: [1.2, 1.2, 7.2, 1.5, 0.9, 2, 1.7][k],
  }));
  const columns = places.map((place) => columnOf(SMALL, band, place));
  const terms = places.map((place, k) => ({
    ...createTerm(place, 2),
    ...(k < 6 && {
      gains: [
        { re: 0.01 * k, im: -0.02 },
        { re: 0.03, im: 0.01 * k },
      ],
      ridge: 50 + 20 * k,
    }),
    energy: sum(columns[k].map(squared)),
    clutter: 1e-3,
    bar: k === 2 ? 1e12 : 0,
  }));
  new PathSpace(operator, WHOLE_SKY).look(terms);

  const posterior = updateBlock(operator, terms, { energyFloor: 0, level: 0, places: 1 });
  expect(posterior).toMatchObject({ admitted: 1, dropped: 1, terms: terms.toSpliced(2, 1) });
  const kept = columns.toSpliced(2, 1);
  const covariance = inverted(
    kept.map((a, k) => kept.map((b, l) => total([dot(a, b), [k === l ? posterior.terms[k].ridge : 0, 0]]))),
  );
  expect(relativeGap(posterior.covariance, packed(covariance))).toBeLessThan(1e-3);
  for (const port of [0, 1]) {
    const expected = applied(
      covariance,
      kept.map((column) => dot(column, atPort(port))),
    );
    expect(
      relativeGap(
        posterior.terms.map(({ gains }) => [gains[port].re, gains[port].im]),
        expected,
      ),
    ).toBeLessThan(3e-3);
  }
});

test.each([1, 2])('the full step undoes a small move of three close paths, at %d ports', (ports) => {
  // The slopes of a move δ are Re(DᴴD) δ, with D by central differences of the dense formula.
  const band = { pilots: 6, bandwidthMhz: 100, carrierGhz: null };
  const unknowns = 3 + 2 * ports;
  const start = range(3).flatMap((k) =>
    [0.2 + 0.07 * k, -0.2 - 0.04 * k, 1.2 + 0.4 * k, 1, k, -0.5 * k, 0.7].slice(0, unknowns),
  );
  const pathsAt = (values) =>
    range(3).map((k) => {
      const [u, v, delay, ...parts] = values.slice(unknowns * k, unknowns * (k + 1));
      return { u, v, delay, gains: pairs(parts).map(([re, im]) => ({ re, im })) };
    });
  const columns = start.map((value, i) => {
    const [above, below] = [1e-5, -1e-5].map((step) =>
      receivedOf(SMALL, band, pathsAt(start.with(i, value + step))),
    );
    return above.map((part, at) => (part - below[at]) / 2e-5);
  });
  const move = start.map((_, i) => Math.sin(i * i + 1));
  const change = columns[0].map((_, at) => sum(columns.map((column, i) => column[at] * move[i])));
  const slopes = Float64Array.from(columns, (column) => sum(column.map((part, at) => part * change[at])));
  const terms = pathsAt(start).map((path) => ({ ...createTerm(path, ports), ...path, ridge: 0, clutter: 0 }));
  expect(stepTogether(new PathSpace(loaded(SMALL, band, ports).operator, WHOLE_SKY), terms, slopes)).toBe(
    true,
  );
  expect(relativeGap(slopes, Float64Array.from(move))).toBeLessThan(1e-3);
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
