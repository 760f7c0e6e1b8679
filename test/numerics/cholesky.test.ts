import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { factorInPlace, solveInPlace } from '../../src/numerics/cholesky.ts';
import { between, forAll, largestGap } from '../support/dense.ts';

const numbers = (length) => fc.array(between(-1, 1), { minLength: length, maxLength: length });

test('solves as ml-matrix does by LU', () => {
  forAll([numbers(25), numbers(5)], (entries, b) => {
    const root = Matrix.from1DArray(5, 5, entries);
    const matrix = root.mmul(root.transpose()).add(Matrix.eye(5));
    const factor = Float64Array.from(matrix.to1DArray());
    expect(factorInPlace(factor, 5)).toBe(true);
    const x = Float64Array.from(b);
    solveInPlace(factor, 5, x);
    expect(largestGap(x, solve(matrix, Matrix.columnVector(b)).to1DArray())).toBeLessThan(1e-12);
  });
});

test('refuses a matrix with a negative eigenvalue', () => {
  expect(factorInPlace(Float64Array.of(1, 2, 2, 1), 2)).toBe(false);
});
