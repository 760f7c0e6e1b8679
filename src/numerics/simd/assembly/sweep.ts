// A change of rank one to a Hermitian matrix, in double precision: a vector holds one complex number.
// The matrix is packed, as its lower triangle row by row.

import { VECTOR } from './lanes';

/**
 * With m for column k, writes M ← M − weight · m mᴴ, and then m · scale in that column and its mirror image.
 * `room` is for 2 · size vectors.
 */
export function pivotOn(matrix: usize, size: usize, k: usize, weight: f64, scale: f64, room: usize): void {
  const conjugate = f64x2(1, -1),
    signs = f64x2(-1, 1),
    own = matrix + (VECTOR * k * (k + 1)) / 2;
  // For each entry, its conjugate and j times that.
  for (let i: usize = 0; i < size; i++) {
    const mirrored =
      i <= k
        ? v128.load(own + VECTOR * i)
        : f64x2.mul(conjugate, v128.load(matrix + VECTOR * ((i * (i + 1)) / 2 + k)));
    v128.store(room + 2 * VECTOR * i, mirrored);
    v128.store(room + 2 * VECTOR * i, f64x2.mul(signs, f64x2.shuffle(mirrored, mirrored, 1, 0)), VECTOR);
  }
  for (let i: usize = 0, at = matrix; i < size; i++) {
    const last = room + 2 * VECTOR * i,
      row = at;
    const re = f64x2.splat(-weight * load<f64>(last)),
      im = f64x2.splat(weight * load<f64>(last, 8));
    for (let from = room; from <= last; from += 2 * VECTOR, at += VECTOR) {
      const change = f64x2.add(f64x2.mul(re, v128.load(from)), f64x2.mul(im, v128.load(from, VECTOR)));
      v128.store(at, f64x2.add(v128.load(at), change));
    }
    if (i > k) v128.store(row + VECTOR * k, f64x2.mul(f64x2(scale, -scale), v128.load(last)));
  }
  for (let i: usize = 0; i <= k; i++)
    v128.store(own + VECTOR * i, f64x2.mul(f64x2.splat(scale), v128.load(room + 2 * VECTOR * i)));
}
