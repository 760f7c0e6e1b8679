// The fixed grid of L directions, and the energy that a path from each would explain of a residual r:
//   score(u, v) = |fᴴr|² / (‖f‖² + ε), where ε is 0.1% of the mean ‖f‖².
// The sensing column f and r have R complex entries. The grid has lines of v in an interval, and on each the
// FFT's bins of u, so a line costs one FFT. A map holds one real number for each point, at bin · stride + line.
// The paper, section V-A, starts from a uniform grid of angles. The spacing in u and v, and ε, are ours.

import type { ComplexVector } from '../../numerics/complex.ts';
import { clamp, mean, range } from '../../numerics/scalars.ts';
import { wholeVectors } from '../../numerics/simd/machine.ts';
import type { AntennaArray, Interval } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import type { Direction } from '../../design/steering.ts';
import { type GridMap, GridProducts } from './grid-products.ts';
import type { Atom, SensingOperator } from './sensing-operator.ts';

/** Grid points for each beamwidth of the whole panel. */
export const OVERSAMPLING = 2;
/** Bounds the grid's tables to about 250 MB. */
const MOST_TABLE_ENTRIES = 2 ** 23;
/** Keeps a direction in the beams' nulls, where a tiny ‖f‖² would mean a huge gain, from being chosen. */
const ENERGY_FLOOR = 1e-3;

/** The directions of the grid that share one v. */
export type GridLine = Pick<Atom, 'v' | 'vertical' | 'energy'>;

/** All v that are directions, or one period of them around the covered ones. */
export function wholeSky({ spacing }: AntennaArray, covered: Interval): Interval {
  const middle = (covered.low + covered.high) / 2;
  const half = 0.5 / spacing.vertical;
  if (half >= 1) return { low: -1, high: 1 };
  return { low: clamp(middle - half, -1, covered.low), high: clamp(middle + half, covered.high, 1) };
}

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
  /** The lines, and those that pad them to whole vectors, where every map is 0. */
  readonly stride: number;
  readonly products: GridProducts;
  private readonly scores: GridMap;
  private readonly ones: Float32Array;
  private readonly inverseEnergies: Float32Array;

  /** The FFT takes any `bins` that is a product of 2s, 3s and 5s. */
  constructor(
    operator: SensingOperator,
    interval: Interval,
    bins = 2 ** Math.ceil(Math.log2(OVERSAMPLING * operator.array.columns)),
  ) {
    const { rows, spacing } = operator.array;
    const width = interval.high - interval.low;
    const count = Math.max(1, Math.round(width * rows * spacing.vertical * OVERSAMPLING));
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
    this.stride = wholeVectors(count);
    this.products = new GridProducts(
      operator,
      this.lines.map(({ vertical }) => vertical),
      bins,
    );
    this.scores = this.createMap();
    this.ones = new Float32Array(this.stride).fill(1);
    this.inverseEnergies = new Float32Array(this.stride);
    this.lines.forEach(({ energy }, line) => (this.inverseEnergies[line] = 1 / (energy + this.energyFloor)));
  }

  createMap(): GridMap {
    return new Float32Array(this.stride * this.sines.length);
  }

  /** The index, in a map, of the grid point nearest to a direction. */
  nearestPoint({ u, v }: Direction): number {
    const { sines, lines, interval, lineSpacing } = this;
    const turns = u * this.operator.array.spacing.horizontal;
    const bin = Math.round((turns - Math.floor(turns)) * sines.length) % sines.length;
    return bin * this.stride + clamp(Math.floor((v - interval.low) / lineSpacing), 0, lines.length - 1);
  }

  /** What is added to ‖f‖² wherever it divides. */
  get energyFloor(): number {
    return ENERGY_FLOOR * this.meanEnergy;
  }

  /** Writes the map of |fᴴr|². */
  powers(signal: ComplexVector, map: GridMap): void {
    this.products.powers(signal, this.ones, map);
  }

  /** The map of the energy that a path would explain, |fᴴr|² / ‖f‖². The next call overwrites it. */
  score(residual: ComplexVector): GridMap {
    this.products.powers(residual, this.inverseEnergies, this.scores);
    return this.scores;
  }
}
