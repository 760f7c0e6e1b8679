// For hot loops, where ml-matrix would allocate. Matrices are real and row-major, and only their
// lower triangle is read or written.

/** Overwrites A with L, where A = LLᵀ. False if A is not positive definite. */
export function factorInPlace(matrix: Float64Array, size: number): boolean {
  for (let i = 0; i < size; i++) {
    const rowI = i * size;
    for (let j = 0; j <= i; j++) {
      const rowJ = j * size;
      let value = matrix[rowI + j];
      for (let k = 0; k < j; k++) value -= matrix[rowI + k] * matrix[rowJ + k];
      if (j < i) matrix[rowI + j] = value / matrix[rowJ + j];
      else if (value > 0) matrix[rowI + i] = Math.sqrt(value);
      else return false;
    }
  }
  return true;
}

/** Overwrites b with L⁻¹b and returns its squared norm, bᵀA⁻¹b. */
export function forwardSubstitute(factor: Float64Array, size: number, b: Float64Array): number {
  let squaredNorm = 0;
  for (let i = 0; i < size; i++) {
    let value = b[i];
    for (let k = 0; k < i; k++) value -= factor[i * size + k] * b[k];
    b[i] = value / factor[i * size + i];
    squaredNorm += b[i] * b[i];
  }
  return squaredNorm;
}

/** Overwrites b with A⁻¹b. */
export function solveInPlace(factor: Float64Array, size: number, b: Float64Array): void {
  forwardSubstitute(factor, size, b);
  for (let i = size - 1; i >= 0; i--) {
    const value = (b[i] /= factor[i * size + i]);
    for (let k = 0; k < i; k++) b[k] -= factor[i * size + k] * value;
  }
}
