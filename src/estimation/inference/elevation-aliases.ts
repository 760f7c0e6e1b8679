// The elevations v + k / (M·d_z) give a column's chains the same phases, so only the banks' gains tell them apart.
// Of these aliases, the likeliest for a signal s has the highest
//   |fᴴs|² / (‖f‖² σ²) − surcharge(v), in nats.
// The surcharge is 0 inside the expected elevations. Outside them it grows as the beams' gain falls, because a path
// must be that much stronger to be seen there. This choice is our addition.

import { type ComplexVector, complexZeros, innerProduct, power } from '../../numerics/complex.ts';
import { sum } from '../../numerics/scalars.ts';
import { type Interval, liesOutside } from '../../design/design.ts';
import { aliasPeriod } from '../../metrics/aliases.ts';
import type { SearchGrid } from '../operator/search-grid.ts';
import type { Atom } from '../operator/sensing-operator.ts';

/** In nats: for being outside, and for each factor of e by which ‖f‖² is below its mean inside. */
const SURCHARGE = { outside: 1, perLoss: 2 };

export interface Alias {
  v: number;
  /** |fᴴs|² / ‖f‖² */
  score: number;
  /** The score in nats, less the surcharge. */
  merit: number;
}

export class ElevationAliases {
  private readonly expected: SearchGrid;
  private readonly sky: Interval;
  /** These three have one entry for each chain of each bank. */
  private readonly summed: ComplexVector;
  private readonly vertical: ComplexVector;
  private readonly slope: ComplexVector;

  constructor(expected: SearchGrid, sky: Interval) {
    const outputs = expected.operator.bankEnds.length * expected.operator.chains;
    this.expected = expected;
    this.sky = sky;
    this.summed = complexZeros(outputs);
    this.vertical = complexZeros(outputs);
    this.slope = complexZeros(outputs);
  }

  isOutside(v: number): boolean {
    return liesOutside(this.expected.interval, v);
  }

  surcharge({ v, energy }: Pick<Atom, 'v' | 'energy'>): number {
    if (!this.isOutside(v)) return 0;
    return SURCHARGE.outside + SURCHARGE.perLoss * Math.log(Math.max(1, this.expected.meanEnergy / energy));
  }

  /** Steers each bank's columns to the atom's azimuth, which all its aliases share. */
  private sumColumns({ horizontal }: Atom, signal: ComplexVector): void {
    const { summed } = this;
    const { bankEnds, chains } = this.expected.operator;
    summed.fill(0);
    for (let bank = 0, n = 0, at = 0; bank < bankEnds.length; bank++) {
      for (; n < 2 * bankEnds[bank]; n += 2) {
        for (let i = 2 * bank * chains; i < 2 * (bank + 1) * chains; i += 2, at += 2) {
          summed[i] += horizontal[n] * signal[at] + horizontal[n + 1] * signal[at + 1];
          summed[i + 1] += horizontal[n] * signal[at + 1] - horizontal[n + 1] * signal[at];
        }
      }
    }
  }

  private weigh(v: number, noiseVariance: number): Alias {
    const { summed, vertical } = this;
    const { bankEnds, chains, subarrays } = this.expected.operator;
    subarrays.respond(v, vertical, this.slope);
    let re = 0;
    let im = 0;
    let energy = 0;
    for (let bank = 0, start = 0, i = 0; bank < bankEnds.length; start = bankEnds[bank++]) {
      for (const end = i + 2 * chains; i < end; i += 2) {
        re += vertical[i] * summed[i] + vertical[i + 1] * summed[i + 1];
        im += vertical[i] * summed[i + 1] - vertical[i + 1] * summed[i];
        energy += (bankEnds[bank] - start) * (vertical[i] ** 2 + vertical[i + 1] ** 2);
      }
    }
    const score = energy > 0 ? (re * re + im * im) / energy : 0;
    return { v, score, merit: score / noiseVariance - this.surcharge({ v, energy }) };
  }

  /** How much more of the signal the atom explains if each bank may have a gain of its own. */
  disagreement(atom: Atom, signal: ComplexVector): number {
    const { bankEnds, chains } = this.expected.operator;
    const { vertical } = atom;
    this.sumColumns(atom, signal);
    let apart = 0;
    for (let bank = 0, start = 0; bank < bankEnds.length; start = bankEnds[bank++]) {
      const from = 2 * bank * chains;
      const to = from + 2 * chains;
      const energy = (bankEnds[bank] - start) * innerProduct(vertical, vertical, from, to).re;
      if (energy > 0) apart += power(innerProduct(vertical, this.summed, from, to)) / energy;
    }
    return apart - power(innerProduct(vertical, this.summed)) / atom.energy;
  }

  /** The atom's own elevation first, and then its aliases in the sky, from the lowest up. */
  of(atom: Atom, signal: ComplexVector, noiseVariance: number): Alias[] {
    const period = aliasPeriod(this.expected.operator);
    this.sumColumns(atom, signal);
    const aliases = [this.weigh(atom.v, noiseVariance)];
    for (let k = Math.ceil((this.sky.low - atom.v) / period); atom.v + k * period < this.sky.high; k++)
      if (k !== 0) aliases.push(this.weigh(atom.v + k * period, noiseVariance));
    return aliases;
  }
}

export const likeliest = (aliases: readonly Alias[]): Alias =>
  aliases.reduce((best, alias) => (alias.merit > best.merit ? alias : best));

/** The posterior probability of the first. */
export const chanceOfOwn = (aliases: readonly Alias[]): number =>
  1 / sum(aliases.map(({ merit }) => Math.exp(merit - aliases[0].merit)));
