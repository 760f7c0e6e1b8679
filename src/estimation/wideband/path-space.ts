// The space of paths, and the step that moves one path alone. Along each coordinate θ of u, v and τ,
//   δθ = Re(x* (∂f − c f)ᴴ r) / (|x|² ‖∂f − c f‖²), with c = fᴴ∂f / ‖f‖²,
// is the step of Gauss and Newton when the gain x follows it, by −c x δθ. Both sums go over the
// ports. This is our addition.

import { type Complex, totalPower } from '../../numerics/complex.ts';
import { clamp, range } from '../../numerics/scalars.ts';
import type { Interval } from '../../design/design.ts';
import type { Atom } from '../operator/sensing-operator.ts';
import { type BandOperator, CORRELATION_WIDTH, type Place } from './band-operator.ts';
import type { BandTerm } from './band-term.ts';

/** The longest step, in cells. Beyond it the step's linear model fails. */
const LONGEST_STEP = 0.4;
/**
 * The least curvature, as a share of ‖f‖². A single column or row has none, and rounding must not give it a negative
 * one.
 */
export const LEAST_CURVATURE = 1e-3;

function keepSeen(terms: readonly BandTerm[], sums: Float64Array): void {
  let at = 0;
  for (const term of terms) {
    for (const seen of term.seen) {
      seen.re = sums[at];
      seen.im = sums[at + 1];
      at += CORRELATION_WIDTH;
    }
  }
}

/** Σ Re(x* · sum) over the ports, where the first port's correlation lies at `at`. */
export function slopeAlong(gains: readonly Complex[], sums: Float64Array, at: number): number {
  let total = 0;
  for (const { re, im } of gains) {
    total += re * sums[at] + im * sums[at + 1];
    at += CORRELATION_WIDTH;
  }
  return total;
}

/** Paths are expected in `covered`, and sought in `sought`. */
export type SearchedElevations = Record<'covered' | 'sought', Interval>;

/** The space of (u, v, τ), in which a cell is one beamwidth by one beamwidth by 1 / B. */
export class PathSpace {
  readonly operator: BandOperator;
  /** The v in which paths are sought. */
  readonly interval: Interval;
  /** P · R */
  readonly measurements: number;
  /** How many ports' worth of noise the residual holds. It is below their number if one is quiet, or repeats the other. */
  noisyPorts = 1;
  /** Cells per unit of u, and of v. */
  readonly across: number;
  readonly up: number;
  /** ‖∂f/∂τ‖² / ‖f‖² */
  readonly delayCurvature: number;
  private readonly atom: Atom;
  /** The count, the sum and the sum of squares of each bank's column rates. */
  private readonly moments: Float64Array;

  constructor(operator: BandOperator, interval: Interval) {
    const { narrow, pilots } = operator;
    const { array, bankEnds, columnRates } = narrow;
    this.operator = operator;
    this.interval = interval;
    this.measurements = pilots * narrow.measurements;
    this.across = array.columns * array.spacing.horizontal;
    this.up = array.rows * array.spacing.vertical;
    this.delayCurvature = (Math.PI ** 2 / 3) * (1 - 1 / pilots ** 2);
    this.atom = narrow.createAtom();
    this.moments = new Float64Array(3 * bankEnds.length);
    for (let bank = 0, place = 0; bank < bankEnds.length; bank++)
      for (; place < bankEnds[bank]; place++)
        for (let order = 0; order < 3; order++) this.moments[3 * bank + order] += columnRates[place] ** order;
  }

  /** Whether it is within half a cell of a real direction. */
  isVisible({ u, v }: Place): boolean {
    return (
      Math.max(0, Math.abs(u) - 0.5 / this.across) ** 2 + Math.max(0, Math.abs(v) - 0.5 / this.up) ** 2 <= 1
    );
  }

  /** The largest of their gaps in u, v and τ, in cells. */
  distance(a: Place, b: Place): number {
    return Math.max(
      Math.abs(a.u - b.u) * this.across,
      Math.abs(a.v - b.v) * this.up,
      Math.abs(a.delay - b.delay),
    );
  }

  /** The columns see u only modulo 1 / d_y, unless the beams squint. Then each such direction is a place of its own. */
  squintAliases(place: Place): Place[] {
    if (!this.operator.squints) return [place];
    const spacing = this.operator.narrow.array.spacing.horizontal;
    const most = Math.ceil(spacing);
    return range(2 * most + 1)
      .map((index) => ({ ...place, u: place.u + (index - most) / spacing }))
      .filter((alias) => this.isVisible(alias));
  }

  /** Takes the terms from y, and writes what each sees of the residual. Gives ‖r‖², and the operator's correlations. */
  look(terms: readonly BandTerm[]): { misfit: number; sums: Float64Array } {
    const sums = new Float64Array(CORRELATION_WIDTH * this.operator.ports * terms.length);
    const misfit = this.operator.subtract(terms, sums);
    keepSeen(terms, sums);
    return { misfit, sums };
  }

  /** Writes what follows from the term's v. */
  describe(term: BandTerm): void {
    const { narrow, pilots } = this.operator;
    const { moments } = this;
    const { vertical: z, slope } = this.atom;
    narrow.subarrays.respond(term.v, z, slope);
    // In an exact null there would be nothing to divide by.
    let energy = 1e-9;
    let rate = 0;
    let squaredRate = 0;
    let steepness = 0;
    let re = 0;
    let im = 0;
    for (let at = 0, i = 0; at < moments.length; at += 3) {
      const count = moments[at];
      let own = 0;
      for (const end = i + 2 * narrow.chains; i < end; i += 2) {
        own += z[i] * z[i] + z[i + 1] * z[i + 1];
        steepness += count * (slope[i] * slope[i] + slope[i + 1] * slope[i + 1]);
        re += count * (z[i] * slope[i] + z[i + 1] * slope[i + 1]);
        im += count * (z[i] * slope[i + 1] - z[i + 1] * slope[i]);
      }
      energy += count * own;
      rate += moments[at + 1] * own;
      squaredRate += moments[at + 2] * own;
    }
    term.energy = pilots * energy;
    term.couplingU = rate / energy;
    term.couplingVRe = re / energy;
    term.couplingVIm = im / energy;
    term.curvatureU = pilots * Math.max(squaredRate - (rate * rate) / energy, LEAST_CURVATURE * energy);
    term.curvatureV = pilots * Math.max(steepness - (re * re + im * im) / energy, LEAST_CURVATURE * energy);
  }

  /** Sets a place to another plus a step, as far as that may go. */
  move(place: Place, from: Place, du: number, dv: number, delay: number): void {
    const { across, up, interval } = this;
    place.u = from.u + clamp(du * across, -LONGEST_STEP, LONGEST_STEP) / across;
    place.v = clamp(from.v + clamp(dv * up, -LONGEST_STEP, LONGEST_STEP) / up, interval.low, interval.high);
    place.delay = from.delay + clamp(delay, -LONGEST_STEP, LONGEST_STEP);
  }

  private lookAt(candidates: readonly BandTerm[]): Float64Array {
    const sums = this.operator.correlate(candidates);
    keepSeen(candidates, sums);
    for (const term of candidates) this.describe(term);
    return sums;
  }

  /** Moves candidates one step up their own peaks of the residual, and writes what they see there. */
  climb(candidates: readonly BandTerm[]): void {
    if (candidates.length === 0) return;
    const sums = this.lookAt(candidates);
    candidates.forEach((term, k) => {
      const { seen, energy } = term;
      const along = (i: number): number =>
        slopeAlong(seen, sums, CORRELATION_WIDTH * seen.length * k + i) / totalPower(seen);
      const du = (along(2) * energy) / term.curvatureU;
      const dv = ((along(4) - term.couplingVRe) * energy) / term.curvatureV;
      this.move(term, term, du, dv, along(6) / this.delayCurvature);
    });
    this.lookAt(candidates);
  }
}
