// Dense complex matrices as rows of [re, im] pairs. ml-matrix does the work, on [[Re, −Im], [Im, Re]].

import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { range, sum } from '../../src/numerics/scalars.ts';
import { times, total } from './dense.ts';

const embedded = (rows) =>
  new Matrix([
    ...rows.map((row) => [...row.map(([re]) => re), ...row.map(([, im]) => -im)]),
    ...rows.map((row) => [...row.map(([, im]) => im), ...row.map(([re]) => re)]),
  ]);

export function inverted(rows) {
  const real = inverse(embedded(rows));
  return rows.map((row, i) => row.map((_, j) => [real.get(i, j), real.get(rows.length + i, j)]));
}

export function logDeterminant(rows) {
  const real = embedded(rows);
  const symmetric = Matrix.add(real, real.transpose()).div(2);
  return sum(new CholeskyDecomposition(symmetric).lowerTriangularMatrix.diag().map(Math.log));
}

export const applied = (rows, x) => rows.map((row) => total(row.map((entry, j) => times(entry, x[j]))));

export const packed = (rows) => Float64Array.from(rows.flatMap((row, i) => row.slice(0, i + 1)).flat());

/** Σ variance · f fᴴ + σ²I */
export function covariance(columns, variances, noiseVariance) {
  const indices = range(columns[0].length);
  const entry = (i, j) =>
    total(columns.map((f, l) => times(f[i], [variances[l] * f[j][0], -variances[l] * f[j][1]])));
  return indices.map((i) => indices.map((j) => total([entry(i, j), [i === j ? noiseVariance : 0, 0]])));
}
