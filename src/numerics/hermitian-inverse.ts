import { type PackedMatrix, rowStart } from './hermitian.ts';
import type { Steps } from './steps.ts';

/** Pairs of rows between two reports of progress. */
const PAIRS_PER_STEP = 32;

/** The four sums of a 2 × 2 block, row by row. */
const block = new Float64Array(8);

/**
 * block[i][j] = Σ_k a[i][k] · conj(b[j][k]), for two neighbouring rows of each, which begin at `aAt` and
 * `bAt`. Each entry that is loaded serves twice, which makes this twice as quick as four separate sums.
 */
function sumBlock(
  a: Float64Array,
  aAt: number,
  b: Float64Array,
  bAt: number,
  stride: number,
  count: number,
): void {
  let re00 = 0,
    im00 = 0,
    re01 = 0,
    im01 = 0,
    re10 = 0,
    im10 = 0,
    re11 = 0,
    im11 = 0;
  for (let i = aAt, j = bAt, end = aAt + count; i < end; i += 2, j += 2) {
    const b0Re = b[j],
      b0Im = b[j + 1],
      b1Re = b[j + stride],
      b1Im = b[j + stride + 1];
    let re = a[i];
    let im = a[i + 1];
    re00 += re * b0Re + im * b0Im;
    im00 += im * b0Re - re * b0Im;
    re01 += re * b1Re + im * b1Im;
    im01 += im * b1Re - re * b1Im;
    re = a[i + stride];
    im = a[i + stride + 1];
    re10 += re * b0Re + im * b0Im;
    im10 += im * b0Re - re * b0Im;
    re11 += re * b1Re + im * b1Im;
    im11 += im * b1Re - re * b1Im;
  }
  block[0] = re00;
  block[1] = im00;
  block[2] = re01;
  block[3] = im01;
  block[4] = re10;
  block[5] = im10;
  block[6] = re11;
  block[7] = im11;
}

/** Inverts large positive definite matrices of one size: A = LLᴴ, U = L⁻ᴴ, and A⁻¹ = UUᴴ. */
export class HermitianInverter {
  private readonly size: number;
  /** The size, made even. */
  private readonly padded: number;
  private readonly stride: number;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(size: number) {
    this.size = size;
    this.padded = size + (size % 2);
    // Rows a power of two apart would share their places in the processor's cache.
    this.stride = 2 * this.padded + 8;
    this.lower = new Float64Array(this.padded * this.stride);
    this.upper = new Float64Array(this.padded * this.stride);
  }

  /**
   * Solves X Lᴴ = B for two rows of X, in place of B, from column `first` to before `last`.
   * All three are even.
   */
  private substitute(x: Float64Array, row: number, first: number, last: number): void {
    const { lower, stride } = this;
    for (let j = first; j < last; j += 2) {
      sumBlock(x, row * stride + 2 * first, lower, j * stride + 2 * first, stride, 2 * (j - first));
      const pivots = j * stride + 2 * j;
      const linkRe = lower[pivots + stride];
      const linkIm = lower[pivots + stride + 1];
      for (let at = row * stride + 2 * j, sums = 0; sums < 8; at += stride, sums += 4) {
        const re = (x[at] = (x[at] - block[sums]) / lower[pivots]);
        const im = (x[at + 1] = (x[at + 1] - block[sums + 1]) / lower[pivots]);
        x[at + 2] = (x[at + 2] - block[sums + 2] - re * linkRe - im * linkIm) / lower[pivots + stride + 2];
        x[at + 3] = (x[at + 3] - block[sums + 3] - im * linkRe + re * linkIm) / lower[pivots + stride + 2];
      }
    }
  }

  /** Rows i and i + 1 of L. */
  private factorRows(matrix: PackedMatrix, i: number): void {
    const { lower, stride } = this;
    const first = i * stride;
    const second = (i + 1) * stride;
    lower.set(matrix.subarray(rowStart(i), rowStart(i + 1)), first);
    if (i + 1 < this.size) {
      lower.set(matrix.subarray(rowStart(i + 1), rowStart(i + 2)), second);
    } else {
      // The padding is a row of the identity, whatever the last matrix left there.
      lower.fill(0, second);
      lower[second + 2 * i + 2] = 1;
    }
    this.substitute(lower, i, 0, i);
    sumBlock(lower, first, lower, first, stride, 2 * i);
    const pivot = (lower[first + 2 * i] = Math.sqrt(lower[first + 2 * i] - block[0]));
    const re = (lower[second + 2 * i] = (lower[second + 2 * i] - block[4]) / pivot);
    const im = (lower[second + 2 * i + 1] = (lower[second + 2 * i + 1] - block[5]) / pivot);
    lower[second + 2 * i + 2] = Math.sqrt(lower[second + 2 * i + 2] - block[6] - re * re - im * im);
  }

  /** Rows i and i + 1 of U, and then of A⁻¹, which needs only the rows of U up to there. */
  private invertRows(matrix: PackedMatrix, i: number): void {
    const { upper, stride, padded } = this;
    upper.fill(0, i * stride, (i + 2) * stride);
    upper[i * stride + 2 * i] = upper[(i + 1) * stride + 2 * i + 2] = 1;
    this.substitute(upper, i, i, padded);
    for (let j = 0; j <= i; j += 2) {
      sumBlock(upper, i * stride + 2 * i, upper, j * stride + 2 * i, stride, 2 * (padded - i));
      for (let part = 0; part < (j < i ? 4 : 2); part++) matrix[rowStart(i) + 2 * j + part] = block[part];
      if (i + 1 === this.size) continue;
      for (let part = 0; part < 4; part++) matrix[rowStart(i + 1) + 2 * j + part] = block[4 + part];
    }
  }

  /** Overwrites A with A⁻¹. */
  *invert(matrix: PackedMatrix): Steps<void> {
    const pairs = this.padded / 2;
    for (let pair = 0; pair < 2 * pairs; pair++) {
      if (pair < pairs) this.factorRows(matrix, 2 * pair);
      else this.invertRows(matrix, 2 * (pair - pairs));
      if (pair % PAIRS_PER_STEP === 0) yield pair / (2 * pairs);
    }
  }
}
