import { expect, test } from 'vitest';
import { createCombiner } from '../../src/design/combiner.ts';
import { coveredInterval } from '../../src/design/design.ts';
import { descent, normalMatrix } from '../../src/estimation/normal-equations.ts';
import { SearchGrid } from '../../src/estimation/search-grid.ts';
import { SensingOperator } from '../../src/estimation/sensing-operator.ts';
import { randomStream } from '../../src/numerics/random.ts';
import {
  anyDesign,
  between,
  combined,
  dot,
  expj,
  forAll,
  largestGap,
  pairs,
  squared,
  steering,
  times,
} from '../support/dense.ts';

/** An operator, a signal, and the dense sensing column with its phase at the panel's centre. */
function setting(design) {
  const operator = new SensingOperator(createCombiner(design));
  const { columns, rows, spacing } = design.array;
  const column = (u, v) => {
    const turn = expj(
      -Math.PI * (spacing.horizontal * u * (columns - 1) + spacing.vertical * v * (rows - 1)),
    );
    const all = combined(design, steering(design.array, u, v)).map((entry) => times(entry, turn));
    return pairs(operator.gather(Float64Array.from(all.flat())));
  };
  const random = randomStream(1, 'noise');
  const signal = new Float64Array(2 * operator.measurements).map(() => random.uniform(-1, 1));
  return { operator, column, signal };
}

const CASES = [anyDesign, between(-1, 1), between(-0.7, 0.3)];

test('the operator’s products match dense sensing columns', () => {
  forAll(CASES, (design, u, v) => {
    const { operator, column, signal } = setting(design);
    const [atom, dense] = [operator.atom(u, v), column(u, v)];
    expect(atom.energy).toBeCloseTo(dot(dense, dense)[0], 8);
    expect(
      largestGap(Object.values(operator.correlate(atom, signal)), dot(dense, pairs(signal))),
    ).toBeLessThan(1e-9);
    expect(
      largestGap(Object.values(operator.gram(atom, operator.atom(0.3, -0.2))), dot(dense, column(0.3, -0.2))),
    ).toBeLessThan(1e-9);
    const residual = new Float64Array(signal.length);
    operator.subtract(atom, { re: -2, im: 1 }, residual);
    expect(
      largestGap(
        residual,
        dense.map((entry) => times(entry, [2, -1])),
      ),
    ).toBeLessThan(1e-9);
  });
});

test('the FFT’s scores match |fᴴr|² / ‖f‖²', () => {
  forAll([anyDesign], (design) => {
    const { operator, column, signal } = setting(design);
    const grid = new SearchGrid(operator, coveredInterval(design));
    const peaks = grid.peaks(signal, 0).slice(0, 5);
    expect(peaks.length).toBeGreaterThan(0);
    for (const { u, v, score } of peaks) {
      const dense = column(u, v);
      expect(score).toBeCloseTo(
        squared(dot(dense, pairs(signal))) / grid.flooredEnergy(dot(dense, dense)[0]),
        8,
      );
    }
  });
});

test('the normal equations match a Jacobian from central differences', () => {
  forAll(CASES, (design, u, v) => {
    const { operator, column, signal } = setting(design);
    const paths = [
      [0.5, -1, u, v],
      [-0.2, 0.4, 0.3, -0.2],
    ];
    const model = ([re, im, ...at]) => column(...at).map((entry) => times(entry, [re, im]));
    const jacobian = paths.flatMap((path) =>
      path.map((value, unknown) => {
        const [above, below] = [1e-6, -1e-6].map((step) => model(path.with(unknown, value + step)).flat());
        return pairs(above.map((entry, i) => (entry - below[i]) / 2e-6));
      }),
    );
    const terms = paths.map(([re, im, ...at]) => ({ atom: operator.atom(...at), gain: { re, im } }));
    const matrix = normalMatrix(operator, terms);
    const lower = (entry) => jacobian.flatMap((_, i) => jacobian.slice(0, i + 1).map((_, j) => entry(i, j)));
    const expected = lower((i, j) => dot(jacobian[i], jacobian[j])[0]);
    expect(
      largestGap(
        lower((i, j) => matrix[8 * i + j]),
        expected,
      ),
    ).toBeLessThan(1e-7 * Math.max(...expected));
    const slopes = jacobian.map((derivative) => dot(derivative, pairs(signal))[0]);
    expect(largestGap(descent(operator, terms, signal), slopes)).toBeLessThan(1e-5);
  });
});
