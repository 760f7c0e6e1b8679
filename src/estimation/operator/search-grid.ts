// The fixed grid of L directions, and the energy that a path from each would explain of a residual r:
//   score(u, v) = |fᴴr|² / (‖f‖² + ε), where ε is 0.1% of the mean ‖f‖².
// The sensing column f and r have R complex entries. The grid has lines of v in an interval, and on each the
// FFT's bins of u, so a line costs one FFT. A map holds one real number for each point, at line · bins + bin.
// The paper, section V-A, starts from a uniform grid of angles. The spacing in u and v, and ε, are ours.

import FFT from 'fft.js';
import { type ComplexVector, complexZeros } from '../../numerics/complex.ts';
import { mean, range } from '../../numerics/scalars.ts';
import type { Interval } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import type { Atom, SensingOperator } from './sensing-operator.ts';

/** Grid points for each beamwidth of the whole panel. */
const OVERSAMPLING = 2;
/** Bounds the grid's tables to about 250 MB. */
const MOST_TABLE_ENTRIES = 2 ** 23;
/** Keeps a direction in the beams' nulls, where a tiny ‖f‖² would mean a huge gain, from being chosen. */
const ENERGY_FLOOR = 1e-3;

/** The directions of the grid that share one v. */
export type GridLine = Pick<Atom, 'v' | 'vertical' | 'energy'>;

export class SearchGrid {
  readonly operator: SensingOperator;
  readonly interval: Interval;
  readonly lines: readonly GridLine[];
  readonly lineSpacing: number;
  /** The u of each bin. With columns closer than half a wavelength, some are no direction: |u| > 1. */
  readonly sines: Float64Array;
  /** L */
  readonly size: number;
  /** The mean of ‖f‖². */
  readonly meanEnergy: number;
  readonly fft: FFT;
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
    this.lineSpacing = width / count;
    const atom = operator.createAtom();
    this.lines = range(count).map((line) => {
      const { v, vertical, energy } = operator.aim(atom, 0, interval.low + (line + 0.5) * this.lineSpacing);
      return { v, vertical: vertical.slice(), energy };
    });
    this.sines = Float64Array.from(
      range(bins),
      (bin) => (bin < bins / 2 ? bin : bin - bins) / (bins * spacing.horizontal),
    );
    this.size = count * this.sines.filter((u) => Math.abs(u) <= 1).length;
    this.meanEnergy = mean(this.lines.map(({ energy }) => energy));
    this.fft = new FFT(bins);
    this.folded = complexZeros(bins);
    this.spectrum = complexZeros(bins);
    this.scores = this.createMap();
  }

  createMap(): Float64Array {
    return new Float64Array(this.lines.length * this.sines.length);
  }

  /** What is added to ‖f‖² wherever it divides. */
  get energyFloor(): number {
    return ENERGY_FLOOR * this.meanEnergy;
  }

  /**
   * fᴴr along one line, with phases referred to column 0: a fold over the chains, and one FFT over the
   * columns. The next call overwrites it.
   */
  correlateLine({ vertical }: GridLine, signal: ComplexVector): ComplexVector {
    const { folded } = this;
    const { bankEnds, columns, chains } = this.operator;
    for (let bank = 0, place = 0, at = 0; bank < bankEnds.length; bank++) {
      const first = 2 * bank * chains;
      const last = first + 2 * chains;
      for (const end = bankEnds[bank]; place < end; place++) {
        let re = 0;
        let im = 0;
        for (let i = first; i < last; i += 2, at += 2) {
          const upRe = vertical[i];
          const upIm = vertical[i + 1];
          const signalRe = signal[at];
          const signalIm = signal[at + 1];
          re += upRe * signalRe + upIm * signalIm;
          im += upRe * signalIm - upIm * signalRe;
        }
        folded[2 * columns[place]] = re;
        folded[2 * columns[place] + 1] = im;
      }
    }
    this.fft.transform(this.spectrum, folded);
    return this.spectrum;
  }

  private fillMap(signal: ComplexVector, isNormalised: boolean): Float64Array {
    const { scores, lines } = this;
    for (let line = 0, at = 0; line < lines.length; line++) {
      const spectrum = this.correlateLine(lines[line], signal);
      const scale = isNormalised ? 1 / (lines[line].energy + this.energyFloor) : 1;
      for (let i = 0; i < spectrum.length; i += 2) {
        scores[at++] = scale * (spectrum[i] * spectrum[i] + spectrum[i + 1] * spectrum[i + 1]);
      }
    }
    return scores;
  }

  /** The map of |fᴴr|². The grid's next map overwrites it. */
  powers(signal: ComplexVector): Float64Array {
    return this.fillMap(signal, false);
  }

  /** The map of the energy that a path would explain, |fᴴr|² / ‖f‖². The grid's next map overwrites it. */
  score(residual: ComplexVector): Float64Array {
    return this.fillMap(residual, true);
  }
}
