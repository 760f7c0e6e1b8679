// A path's elevation aliases, and what each would explain in its place. They share its u and τ, so they differ only in
// the vertical factor. An alias a is fitted to r + xf, the residual plus the path, by least squares in
//   gain · (a + δv ∂a/∂v) + tilt · ω a, where ω = 2π f_p / B.
// The tilt is fitted only under squint. Squint slides an alias along the flank of its beam, so its gain slopes across
// the band, and steeply near a null. Any unresolved path at a nearby delay leaves such a slope too. The tilt gives the
// slope to every alias alike, so that it is no evidence for one of them. This is our addition.

import QuickLRU from 'quick-lru';
import { cached } from '../../numerics/collections.ts';
import { type Complex, type ComplexVector, multiply, power } from '../../numerics/complex.ts';
import { range } from '../../numerics/scalars.ts';
import { aliasPeriod } from '../../metrics/aliases.ts';
import type { Atom } from '../operator/sensing-operator.ts';
import { CORRELATION_WIDTH } from './band-operator.ts';
import { type BandTerm, powerOf } from './band-term.ts';
import { LEAST_CURVATURE, type PathSpace } from './path-space.ts';

/** Steps of v, for each cell, at which the aliases are listed. */
const FINENESS = 4;
/**
 * An alias counts only if its squared correlation with the path is above this. Any other would have lost to the path in
 * the search.
 */
export const LEAST_SHARED = 0.5;
/** An alias that shares more is a twin, which only the squint tells from the path. With one beam, every alias is one. */
const TWIN_SHARED = 0.98;

/** The aliases of one elevation. */
interface AliasFamily {
  /** The numbers of periods by which a path from there may have gone astray. */
  shifts: number[];
  /** ‖f‖² of the twin in the strongest beam, or 0 without a twin. */
  twinEnergy: number;
}

/** At one port: aᴴy, (∂a)ᴴy and (ωa)ᴴy. */
type Seen = Record<'plain' | 'bySlope' | 'byTilt', Complex>;

/** Inner products over the band among an alias a, its slope ∂a/∂v, its tilt ωa, and y = r + xf. */
interface NormalEquations {
  seen: Seen[];
  /** ‖a‖², ‖∂a‖² and ‖ωa‖² */
  energy: number;
  slopeEnergy: number;
  tiltEnergy: number;
  /** aᴴ∂a, aᴴωa and (ωa)ᴴ∂a */
  withSlope: Complex;
  withTilt: number;
  tiltWithSlope: Complex;
}

function add(total: Complex, weight: number, { re, im }: Complex): Complex {
  total.re += weight * re;
  total.im += weight * im;
  return total;
}

/**
 * Eliminates the tilt. This gives what the tilt explains beyond the gains, how much of the pull along v it takes over,
 * and the curvature along v that the gains and the tilt leave.
 */
function fitTilt(
  { seen, energy, slopeEnergy, tiltEnergy, withSlope, withTilt, tiltWithSlope }: NormalEquations,
  gains: readonly Complex[],
): { explained: number; pull: number; curvatureV: number } {
  // The figures named `own` belong to the part of ωa that is orthogonal to a.
  const ownEnergy = Math.max(tiltEnergy - withTilt ** 2 / energy, LEAST_CURVATURE * energy);
  const ownWithSlope = add({ ...tiltWithSlope }, -withTilt / energy, withSlope);
  let explained = 0;
  let pull = 0;
  seen.forEach(({ plain, byTilt }, port) => {
    const ownSeen = add({ ...byTilt }, -withTilt / energy, plain);
    const moved = multiply(gains[port], ownWithSlope);
    explained += power(ownSeen) / ownEnergy;
    pull += (moved.re * ownSeen.re + moved.im * ownSeen.im) / ownEnergy;
  });
  const curvatureV = slopeEnergy - power(withSlope) / energy - power(ownWithSlope) / ownEnergy;
  return { explained, pull, curvatureV: Math.max(curvatureV, LEAST_CURVATURE * energy) };
}

export class AliasFits {
  /** 1 / (M d_z) */
  readonly period: number;
  private readonly space: PathSpace;
  /** What some paths bring to a column of each bank, at each port, for each sample of the band. */
  private readonly brought: ComplexVector[][];
  private readonly other: Atom;
  private readonly families = new QuickLRU<number, AliasFamily>({ maxSize: 4096 });

  constructor(space: PathSpace) {
    const { narrow, samples, ports } = space.operator;
    this.space = space;
    this.period = aliasPeriod(narrow);
    this.brought = samples.map(() => range(ports).map(() => narrow.createAtom().vertical));
    this.other = narrow.createAtom();
  }

  /**
   * The inner product of two paths that share u, at one pilot, from their vertical factors. Each bank counts once for
   * each column.
   */
  private overlap(first: ComplexVector, second: ComplexVector): Complex {
    const { bankEnds, chains } = this.space.operator.narrow;
    const total = { re: 0, im: 0 };
    for (let bank = 0, start = 0, i = 0; bank < bankEnds.length; start = bankEnds[bank++]) {
      let re = 0;
      let im = 0;
      for (const end = i + 2 * chains; i < end; i += 2) {
        re += first[i] * second[i] + first[i + 1] * second[i + 1];
        im += first[i] * second[i + 1] - first[i + 1] * second[i];
      }
      total.re += (bankEnds[bank] - start) * re;
      total.im += (bankEnds[bank] - start) * im;
    }
    return total;
  }

  familyAt(v: number): AliasFamily {
    const { operator, interval, up } = this.space;
    const step = Math.round(v * up * FINENESS);
    return cached(this.families, step, () => {
      const own = operator.narrow.createAtom(0, step / (up * FINENESS));
      const family: AliasFamily = { shifts: [], twinEnergy: 0 };
      for (let periods = Math.ceil((interval.low - own.v) / this.period); ; periods++) {
        const other = operator.narrow.aim(this.other, 0, own.v + periods * this.period);
        if (other.v > interval.high) return family;
        if (periods === 0) continue;
        const shared = power(this.overlap(own.vertical, other.vertical));
        if (shared > LEAST_SHARED * own.energy * other.energy) family.shifts.push(periods);
        if (shared > TWIN_SHARED * own.energy * other.energy)
          family.twinEnergy = Math.max(family.twinEnergy, operator.pilots * other.energy);
      }
    });
  }

  /** Stores the signal of the terms that an alias would replace, and returns the energy that they explain together. */
  bring(terms: readonly BandTerm[]): number {
    const { narrow, samples } = this.space.operator;
    const { vertical, slope } = this.other;
    let explained = 0;
    samples.forEach(({ scale, pilots }, sample) => {
      const totals = this.brought[sample];
      for (const total of totals) total.fill(0);
      for (const { v, gains } of terms) {
        narrow.subarrays.respond(scale * v, vertical, slope);
        gains.forEach(({ re, im }, port) => {
          const total = totals[port];
          for (let i = 0; i < total.length; i += 2) {
            total[i] += re * vertical[i] - im * vertical[i + 1];
            total[i + 1] += re * vertical[i + 1] + im * vertical[i];
          }
        });
      }
      for (const total of totals) explained += pilots * this.overlap(total, total).re;
    });
    for (const { gains, seen } of terms)
      gains.forEach(({ re, im }, port) => (explained += 2 * (re * seen[port].re + im * seen[port].im)));
    return explained;
  }

  /** The correlations of an alias at v with r begin at `at`. */
  private equationsAt(v: number, sums: Float64Array, at: number): NormalEquations {
    const { narrow, samples, ports } = this.space.operator;
    const { vertical, slope } = this.other;
    const seen: Seen[] = [];
    for (let from = at; seen.length < ports; from += CORRELATION_WIDTH) {
      seen.push({
        plain: { re: sums[from], im: sums[from + 1] },
        bySlope: { re: sums[from + 4], im: sums[from + 5] },
        // ∂a/∂τ = −jωa
        byTilt: { re: sums[from + 7], im: -sums[from + 6] },
      });
    }
    const equations = {
      seen,
      energy: 0,
      slopeEnergy: 0,
      tiltEnergy: 0,
      withSlope: { re: 0, im: 0 },
      withTilt: 0,
      tiltWithSlope: { re: 0, im: 0 },
    };
    samples.forEach(({ scale, pilots, rate }, sample) => {
      narrow.subarrays.respond(scale * v, vertical, slope);
      this.brought[sample].forEach((brought, port) => {
        const { plain, bySlope, byTilt } = seen[port];
        const shared = this.overlap(vertical, brought);
        add(plain, pilots, shared);
        add(bySlope, scale * pilots, this.overlap(slope, brought));
        add(byTilt, rate * pilots, shared);
      });
      const energy = this.overlap(vertical, vertical).re;
      const withSlope = this.overlap(vertical, slope);
      equations.energy += pilots * energy;
      equations.slopeEnergy += scale * scale * pilots * this.overlap(slope, slope).re;
      equations.tiltEnergy += rate * rate * pilots * energy;
      add(equations.withSlope, scale * pilots, withSlope);
      equations.withTilt += rate * pilots * energy;
      add(equations.tiltWithSlope, rate * scale * pilots, withSlope);
    });
    return equations;
  }

  /**
   * Gives the alias its best gains for r and what was brought, and returns what it would explain after a step along v.
   * It must have been described, and its correlations with r begin at `at`.
   */
  fit(alias: BandTerm, sums: Float64Array, at: number): number {
    const { space } = this;
    const { v } = alias;
    const equations = this.equationsAt(v, sums, at);
    const { seen, energy, withSlope } = equations;
    let rise = 0;
    alias.gains.forEach((gain, port) => {
      const { plain, bySlope } = seen[port];
      gain.re = plain.re / energy;
      gain.im = plain.im / energy;
      rise += gain.re * bySlope.re + gain.im * bySlope.im;
    });
    const squared = powerOf(alias);
    // Near a null, the curvature at the carrier alone is far too low, and would promise a huge gain from the step.
    const tilt = space.operator.squints
      ? fitTilt(equations, alias.gains)
      : { explained: 0, pull: 0, curvatureV: alias.curvatureV };
    const pull = rise - withSlope.re * squared - tilt.pull;
    const curvature = squared * tilt.curvatureV;
    space.move(alias, alias, 0, pull / curvature, 0);
    const step = alias.v - v;
    return squared * energy + tilt.explained + step * (2 * pull - step * curvature);
  }
}
