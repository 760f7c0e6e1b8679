// The covariance F diag(γ) Fᴴ + σ²I for a map γ of variances on the whole grid, and the adjoint map fᴴAf.
//   [F diag(γ) Fᴴ]_ij = Σ_v z_i(v) conj(z_j(v)) Γ_v(n_i − n_j), with Γ_v(m) = Σ_u γ(u, v) exp(j2π d_y m u).
// Measurement i has the vertical response z_i and lies in panel column n_i. Each Γ_v takes one FFT.
// F is R × L and is never built. The covariance and A are R × R and Hermitian, packed as lower triangles.
// F is the sensing matrix of the paper, section V-A, eq. (22). This way to compute with it is our addition.

import FFT from 'fft.js';
import { type ComplexVector, complexZeros } from '../../numerics/complex.ts';
import { type PackedMatrix, rowStart } from '../../numerics/hermitian.ts';
import type { GridMap } from './grid-products.ts';
import type { SearchGrid } from './search-grid.ts';
import type { SensingOperator } from './sensing-operator.ts';

/** Entries of the covariance that are equal whatever the variances are. */
interface EntryClasses {
  /** The class of each entry of the lower triangle. */
  classOf: Int32Array;
  /** Three numbers for each class: the two chains' places in a vertical response, and the column lag. */
  members: Int32Array;
}

/** An entry depends only on the two subarrays' patterns and on how far apart they are. */
function classify(
  { measurements, chains, columns, bankEnds, subarrays }: SensingOperator,
  bins: number,
): EntryClasses {
  const { patternOf } = subarrays;
  const outputOf = Int32Array.from({ length: measurements }, (_, row) => {
    return bankEnds.findIndex((end) => row < end * chains) * chains + (row % chains);
  });
  const uses = new Int32Array(patternOf.length);
  for (const output of outputOf) uses[patternOf[output]]++;
  const classOf = new Int32Array(rowStart(measurements) / 2);
  const members = new Int32Array(3 * classOf.length);
  const known = new Map<number, number>();
  let count = 0;
  for (let i = 0, entry = 0; i < measurements; i++) {
    for (let j = 0; j <= i; j++, entry++) {
      const first = patternOf[outputOf[i]];
      const second = patternOf[outputOf[j]];
      const lag = (columns[Math.floor(i / chains)] - columns[Math.floor(j / chains)] + bins) % bins;
      const rise = (i % chains) - (j % chains) + chains;
      const key = ((first * patternOf.length + second) * 2 * chains + rise) * bins + lag;
      classOf[entry] = known.get(key) ?? count;
      if (classOf[entry] < count) continue;
      if (uses[first] > 1 && uses[second] > 1) known.set(key, count);
      members.set([outputOf[i], outputOf[j], lag], 3 * count);
      count++;
    }
  }
  return { classOf, members: members.slice(0, 3 * count) };
}

export class GridCovariance {
  private readonly grid: SearchGrid;
  private readonly classes: EntryClasses;
  private readonly classValues: ComplexVector;
  /** z, at output · lines + line */
  private readonly responses: ComplexVector;
  /** conj(Γ), at lag · lines + line */
  private readonly lags: ComplexVector;
  private readonly fft: FFT;
  private readonly input: ComplexVector;
  private readonly output: ComplexVector;

  constructor(grid: SearchGrid) {
    const { lines, sines, operator } = grid;
    this.grid = grid;
    this.classes = classify(operator, sines.length);
    this.classValues = complexZeros(this.classes.members.length / 3);
    this.responses = new Float64Array(lines[0].vertical.length * lines.length);
    lines.forEach(({ vertical }, line) =>
      vertical.forEach((part, i) => (this.responses[2 * ((i >> 1) * lines.length + line) + (i % 2)] = part)),
    );
    this.lags = complexZeros(sines.length * lines.length);
    this.fft = new FFT(sines.length);
    this.input = complexZeros(sines.length);
    this.output = complexZeros(sines.length);
  }

  /** Writes F diag(γ) Fᴴ + σ²I. */
  fill(variances: GridMap, noiseVariance: number, matrix: PackedMatrix): void {
    const { grid, classValues, responses: z, lags, input, output } = this;
    const { classOf, members } = this.classes;
    const bins = grid.sines.length;
    const span = 2 * grid.lines.length;
    input.fill(0);
    for (let line = 0; line < span; line += 2) {
      for (let bin = 0; bin < bins; bin++) input[2 * bin] = variances[bin * grid.stride + line / 2];
      this.fft.transform(output, input);
      for (let lag = 0; lag < bins; lag++) {
        lags[lag * span + line] = output[2 * lag];
        lags[lag * span + line + 1] = output[2 * lag + 1];
      }
    }
    for (let at = 0, out = 0; at < members.length; at += 3, out += 2) {
      let re = 0;
      let im = 0;
      let j = members[at + 1] * span;
      let lag = members[at + 2] * span;
      for (let i = members[at] * span, end = i + span; i < end; i += 2, j += 2, lag += 2) {
        const pairRe = z[i] * z[j] + z[i + 1] * z[j + 1];
        const pairIm = z[i + 1] * z[j] - z[i] * z[j + 1];
        re += pairRe * lags[lag] + pairIm * lags[lag + 1];
        im += pairIm * lags[lag] - pairRe * lags[lag + 1];
      }
      classValues[out] = re;
      classValues[out + 1] = im;
    }
    for (let entry = 0; entry < classOf.length; entry++) {
      matrix[2 * entry] = classValues[2 * classOf[entry]];
      matrix[2 * entry + 1] = classValues[2 * classOf[entry] + 1];
    }
    for (let row = 1; row <= grid.operator.measurements; row++) matrix[rowStart(row) - 2] += noiseVariance;
  }

  /** Writes the map of fᴴAf. */
  quadraticForms(matrix: PackedMatrix, map: GridMap): void {
    const { grid, classValues, responses: z, lags, input, output } = this;
    const { classOf, members } = this.classes;
    const bins = grid.sines.length;
    const span = 2 * grid.lines.length;
    classValues.fill(0);
    for (let row = 0, entry = 0; row < grid.operator.measurements; row++) {
      for (let column = 0; column <= row; column++, entry++) {
        // An entry below the diagonal stands for its mirror image too.
        const weight = column < row ? 2 : 1;
        classValues[2 * classOf[entry]] += weight * matrix[2 * entry];
        classValues[2 * classOf[entry] + 1] += weight * matrix[2 * entry + 1];
      }
    }
    lags.fill(0);
    for (let at = 0, from = 0; at < members.length; at += 3, from += 2) {
      const re = classValues[from];
      const im = classValues[from + 1];
      let j = members[at + 1] * span;
      let lag = members[at + 2] * span;
      for (let i = members[at] * span, end = i + span; i < end; i += 2, j += 2, lag += 2) {
        const pairRe = z[i] * z[j] + z[i + 1] * z[j + 1];
        const pairIm = z[i + 1] * z[j] - z[i] * z[j + 1];
        lags[lag] += pairRe * re + pairIm * im;
        lags[lag + 1] += pairRe * im - pairIm * re;
      }
    }
    for (let line = 0; line < span; line += 2) {
      for (let lag = 0; lag < bins; lag++) {
        input[2 * lag] = lags[lag * span + line];
        input[2 * lag + 1] = lags[lag * span + line + 1];
      }
      this.fft.transform(output, input);
      for (let bin = 0; bin < bins; bin++) map[bin * grid.stride + line / 2] = output[2 * bin];
    }
  }
}
