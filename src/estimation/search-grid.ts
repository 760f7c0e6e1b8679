import FFT from 'fft.js';
import { type ComplexVector, complexZeros } from '../numerics/complex.ts';
import { range, sum } from '../numerics/scalars.ts';
import type { Interval } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import type { Direction } from '../design/steering.ts';
import type { Atom, SensingOperator } from './sensing-operator.ts';

/** Grid points for each beamwidth of the whole panel. */
const OVERSAMPLING = 2;
/** Bounds the grid's tables to about 250 MB. */
const MOST_TABLE_ENTRIES = 2 ** 23;
/** Keeps a direction in the beams' nulls, where a tiny ‖f‖² would mean a huge gain, from being chosen. */
const ENERGY_FLOOR = 1e-3;

export interface Peak extends Direction {
  /** The energy that a path there would explain: |fᴴr|² / ‖f‖². */
  score: number;
}

/** The fixed grid of L directions from which paths enter: u in [−1, 1], v in an interval. */
export class SearchGrid {
  readonly operator: SensingOperator;
  readonly interval: Interval;
  /** L */
  readonly size: number;
  /** The mean of ‖f‖². */
  readonly meanEnergy: number;
  private readonly lines: readonly Pick<Atom, 'v' | 'vertical' | 'energy'>[];
  private readonly sines: readonly number[];
  private readonly fft: FFT;
  private readonly folded: ComplexVector;
  private readonly spectrum: ComplexVector;
  private readonly scores: Float64Array;

  constructor(operator: SensingOperator, interval: Interval) {
    const { columns, rows, spacing } = operator.array;
    const width = interval.high - interval.low;
    const count = Math.max(1, Math.round(width * rows * spacing.vertical * OVERSAMPLING));
    const bins = 2 ** Math.ceil(Math.log2(OVERSAMPLING * columns));
    if (count * (bins + operator.bankEnds.length * operator.chains) > MOST_TABLE_ENTRIES) {
      throw new InputError(
        `The panel resolves too many directions to search (${count} elevations). ` +
          'Cover less elevation, or use fewer rows or a smaller vertical spacing.',
      );
    }
    this.operator = operator;
    this.interval = interval;
    this.lines = range(count).map((line) => {
      const { v, vertical, energy } = operator.atom(0, interval.low + ((line + 0.5) * width) / count);
      return { v, vertical, energy };
    });
    this.sines = range(bins).map((bin) => (bin < bins / 2 ? bin : bin - bins) / (bins * spacing.horizontal));
    this.size = count * this.sines.filter((u) => Math.abs(u) <= 1).length;
    this.meanEnergy = sum(this.lines.map(({ energy }) => energy)) / count;
    this.fft = new FFT(bins);
    this.folded = complexZeros(bins);
    this.spectrum = complexZeros(bins);
    this.scores = new Float64Array(count * bins);
  }

  /** ‖f‖², as scores use it. */
  flooredEnergy(energy: number): number {
    return energy + ENERGY_FLOOR * this.meanEnergy;
  }

  /** Fᴴr on the whole grid: for each v, a fold over the chains and one FFT over the columns. */
  private score(residual: ComplexVector): void {
    const { folded, spectrum, scores, sines } = this;
    const { bankEnds, columns, chains } = this.operator;
    this.lines.forEach(({ vertical, energy }, line) => {
      for (let bank = 0, place = 0, at = 0; bank < bankEnds.length; bank++) {
        for (; place < bankEnds[bank]; place++) {
          let re = 0;
          let im = 0;
          for (let i = 2 * bank * chains; i < 2 * (bank + 1) * chains; i += 2, at += 2) {
            re += vertical[i] * residual[at] + vertical[i + 1] * residual[at + 1];
            im += vertical[i] * residual[at + 1] - vertical[i + 1] * residual[at];
          }
          folded[2 * columns[place]] = re;
          folded[2 * columns[place] + 1] = im;
        }
      }
      this.fft.transform(spectrum, folded);
      const scale = 1 / this.flooredEnergy(energy);
      for (let bin = 0; bin < sines.length; bin++) {
        const power = spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
        scores[line * sines.length + bin] = Math.abs(sines[bin]) <= 1 ? scale * power : 0;
      }
    });
  }

  /** The local maxima that score above `least`. */
  peaks(residual: ComplexVector, least: number): Peak[] {
    this.score(residual);
    const { scores, sines, lines } = this;
    const bins = sines.length;
    const peaks: Peak[] = [];
    for (let at = 0; at < scores.length; at++) {
      const score = scores[at];
      if (!(score > least)) continue;
      const bin = at % bins;
      const start = at - bin;
      const isPeak =
        score >= scores[start + ((bin + 1) % bins)] &&
        score >= scores[start + ((bin + bins - 1) % bins)] &&
        (start === 0 || score >= scores[at - bins]) &&
        (start + bins === scores.length || score >= scores[at + bins]);
      if (isPeak) peaks.push({ u: sines[bin], v: lines[start / bins].v, score });
    }
    return peaks;
  }
}
