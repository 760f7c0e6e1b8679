// A path's elevation aliases, and what each would explain in its place. They share its u and τ, so they differ only in
// the vertical factor. This is our addition.

import QuickLRU from 'quick-lru';
import { cached } from '../../numerics/collections.ts';
import { type Complex, power } from '../../numerics/complex.ts';
import { sum } from '../../numerics/scalars.ts';
import type { Atom } from '../operator/sensing-operator.ts';
import type { BandTerm } from './band-term.ts';
import type { PathSpace } from './path-space.ts';

/** Steps of v, for each cell, at which the aliases are listed. */
const FINENESS = 4;
/** Of an alias's energy. One that shares less with the path would have lost to it in the search. */
export const LEAST_SHARED = 0.5;

export class AliasFits {
  /** 1 / (M d_z) */
  readonly period: number;
  private readonly space: PathSpace;
  /** What some paths bring to a column of each bank, at each node of the squint. */
  private readonly brought: Atom[];
  private readonly other: Atom;
  private readonly lists = new QuickLRU<number, number[]>({ maxSize: 4096 });

  constructor(space: PathSpace) {
    const { narrow, nodes } = space.operator;
    this.space = space;
    this.period = 1 / (narrow.array.subarraySize * narrow.array.spacing.vertical);
    this.brought = nodes.map(() => narrow.createAtom());
    this.other = narrow.createAtom();
  }

  private overlap(first: Atom, second: Atom): Complex {
    return this.space.operator.narrow.gram(first, second, { re: 0, im: 0 });
  }

  /** The numbers of periods by which a path from v may have gone astray. */
  shiftsAt(v: number): number[] {
    const { operator, interval, up } = this.space;
    const step = Math.round(v * up * FINENESS);
    return cached(this.lists, step, () => {
      const own = operator.narrow.createAtom(0, step / (up * FINENESS));
      const shifts: number[] = [];
      for (let periods = Math.ceil((interval.low - own.v) / this.period); ; periods++) {
        const other = operator.narrow.aim(this.other, 0, own.v + periods * this.period);
        if (other.v > interval.high) return shifts;
        const isAlike = power(this.overlap(own, other)) > LEAST_SHARED * own.energy * other.energy;
        if (periods !== 0 && isAlike) shifts.push(periods);
      }
    });
  }

  /** Takes the terms that an alias would replace, and gives what they explain together. */
  bring(terms: readonly BandTerm[]): number {
    const { narrow, nodes } = this.space.operator;
    const energies = nodes.map(({ scale, pilots }, node) => {
      const brought = this.brought[node];
      const total = brought.vertical.fill(0);
      for (const { v, re, im } of terms) {
        const { vertical } = narrow.aim(this.other, 0, scale * v);
        for (let i = 0; i < total.length; i += 2) {
          total[i] += re * vertical[i] - im * vertical[i + 1];
          total[i + 1] += re * vertical[i + 1] + im * vertical[i];
        }
      }
      return pilots * this.overlap(brought, brought).re;
    });
    return sum(energies) + 2 * sum(terms.map(({ re, im, seen }) => re * seen.re + im * seen.im));
  }

  /**
   * Gives the alias its best gain for r and what was brought, and returns what it would explain after a step along v.
   * Its correlations with r begin at `at`.
   */
  fit(alias: BandTerm, sums: Float64Array, at: number): number {
    const { narrow, nodes } = this.space.operator;
    const seen = { re: sums[at], im: sums[at + 1] };
    const slope = { re: sums[at + 4], im: sums[at + 5] };
    const add = (total: Complex, weight: number, { re, im }: Complex): void => {
      total.re += weight * re;
      total.im += weight * im;
    };
    // ‖a‖², and half its derivative by v.
    let energy = 0;
    let growth = 0;
    nodes.forEach(({ scale, pilots }, node) => {
      const atom = narrow.aim(this.other, 0, scale * alias.v);
      const derivative = { ...atom, vertical: atom.slope };
      add(seen, pilots, this.overlap(atom, this.brought[node]));
      add(slope, scale * pilots, this.overlap(derivative, this.brought[node]));
      energy += pilots * atom.energy;
      growth += scale * pilots * this.overlap(atom, derivative).re;
    });
    this.space.describe(alias);
    alias.re = seen.re / energy;
    alias.im = seen.im / energy;
    const { v } = alias;
    const pull = alias.re * slope.re + alias.im * slope.im - growth * power(alias);
    const curvature = power(alias) * alias.curvatureV;
    this.space.move(alias, alias, 0, pull / curvature, 0);
    const step = alias.v - v;
    return power(alias) * energy + step * (2 * pull - step * curvature);
  }
}
