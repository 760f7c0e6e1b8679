// A search of the expected elevations alone explains one path from outside them with a dozen false ones. A search of
// the whole sky takes weak paths for their aliases. So the sky is searched only when the first fit shows signs of
// such a path, and the second fit is kept only if it clearly lowers
//   R ln ‖r‖² + K (ln L + 1) + the paths' surcharges,
// for a residual r of R measurements, K paths and L expected grid points. This second search is our addition.

import { type ComplexVector, energy, power } from '../../numerics/complex.ts';
import { sum } from '../../numerics/scalars.ts';
import { attempt } from '../../design/input-error.ts';
import type { Direction, PlaneWave } from '../../design/steering.ts';
import type { Solution } from '../estimators/solver.ts';
import { byScore, findPeaks, type Peak } from '../operator/peaks.ts';
import { SearchGrid, wholeSky } from '../operator/search-grid.ts';
import type { Atom } from '../operator/sensing-operator.ts';
import {
  admitPeaks,
  gridPeaks,
  LEAST_SHARE_OF_STRONGEST,
  NOISE_FLOOR,
  offerPath,
  pathCost,
  threshold,
} from './admission.ts';
import { type Alias, chanceOfOwn, ElevationAliases, likeliest } from './elevation-aliases.ts';
import { type PathFit, receivedEnergy, type Term } from './path-fit.ts';
import { Posterior } from './posterior.ts';
import { tangleOf, untangle } from './untangle.ts';

/** In nats: how far the second fit must lead. */
const CLEAR_LEAD = 8;
/**
 * A path that is stuck at an edge of the search is a sign of a path from outside, if it has this many noise variances
 * of energy.
 */
const LEAST_HELD_ENERGY = 15;
/**
 * A peak must pass the threshold by this many noise variances, because noise alone passes the threshold in about one
 * search in four.
 */
const CLEAR_PEAK = 3;
/**
 * This many of the strongest paths are checked. A path is doubted, and the sky is searched for a better one, if the
 * banks disagree about it by this share of its energy.
 */
const DOUBTED = { most: 4, leastShare: 0.02 };
/**
 * A peak outside competes with a doubted path from this share of the path's energy on. A peak's height between the
 * grid's points is known only roughly.
 */
const RIVAL_SHARE = 0.8;
/** The highest peaks of a round, whose aliases are tried. */
const MOST_PEAKS = 16;
/** The strongest paths from outside are tried again at other aliases. */
const MOST_RETRIED = 3;
const PATCH_BEAMWIDTHS = 1.5;
const MOST_ROUNDS = 30;
const MOST_MOVES = 3;
/** A round that explains less than this many noise variances is the last. */
const LEAST_PROGRESS = 2;
/** More paths are clusters of rays, which a second search would slow down and not mend. */
const MOST_PATHS = 24;

class FurtherSearch {
  private readonly first: Posterior;
  private readonly second: Posterior;
  private readonly aliases: ElevationAliases;
  private readonly probe: Atom;
  private readonly rest: ComplexVector;

  constructor(first: Posterior, sky: SearchGrid) {
    this.first = first;
    this.second = new Posterior(sky);
    this.aliases = new ElevationAliases(first.grid, sky.interval);
    this.probe = sky.operator.createAtom();
    this.rest = first.fit.y.slice();
  }

  private peaksOutside(signal: ComplexVector, least: number): boolean {
    const sky = this.second.grid;
    const highest = findPeaks(sky, sky.score(signal), least).at(0);
    return highest !== undefined && this.aliases.isOutside(highest.v);
  }

  /** Whether a path from outside explains `rest` better than this term, or its banks' gains better. */
  private isFalse(term: Term, least: number): boolean {
    const { aliases, rest } = this;
    const { operator, misfit } = this.first.fit;
    const own = receivedEnergy(term);
    // The weaker paths act as noise here, and give each bank about their mean power to disagree with.
    const left = (Math.max(misfit, energy(rest) - own) + NOISE_FLOOR) / operator.measurements;
    const byChance = operator.bankEnds.length * left;
    if (aliases.disagreement(term.atom, rest) < DOUBTED.leastShare * own + byChance) return false;
    return (
      aliases.isOutside(likeliest(aliases.of(term.atom, rest, left)).v) ||
      this.peaksOutside(rest, Math.max(least, RIVAL_SHARE * own))
    );
  }

  /** Whether a pick over the whole sky would have gone outside, in place of a strong path or after the last. */
  private wouldPickOutside(): boolean {
    const { fit, noiseVariance } = this.first;
    const least = threshold(this.second.grid, fit) + CLEAR_PEAK * noiseVariance;
    const strongestFirst = fit.terms.toSorted((a, b) => receivedEnergy(b) - receivedEnergy(a));
    this.rest.set(fit.y);
    for (const term of strongestFirst.slice(0, DOUBTED.most)) {
      if (this.isFalse(term, least)) return true;
      fit.operator.subtract(term.atom, term, this.rest);
    }
    return this.peaksOutside(fit.residual, least);
  }

  private showsSigns(): boolean {
    const { fit, grid, noiseVariance } = this.first;
    const isHeldAtEdge = (term: Term): boolean =>
      (term.atom.v <= grid.interval.low || term.atom.v >= grid.interval.high) &&
      receivedEnergy(term) > LEAST_HELD_ENERGY * noiseVariance;
    return fit.terms.some(isHeldAtEdge) || tangleOf(fit).length > 0 || this.wouldPickOutside();
  }

  /** The residual's highest peaks, each at its likeliest alias, if it can pay its surcharge there. */
  private peaks(): Peak[] {
    const { grid, fit, noiseVariance } = this.second;
    const least = threshold(this.first.grid, fit) / noiseVariance;
    const peaks = gridPeaks(grid, fit).slice(0, MOST_PEAKS);
    return peaks
      .filter(({ score }) => score >= LEAST_SHARE_OF_STRONGEST * peaks[0].score)
      .flatMap(({ u, v }) => {
        const alias = likeliest(
          this.aliases.of(grid.operator.aim(this.probe, u, v), fit.residual, noiseVariance),
        );
        return alias.merit > least ? [{ u, v: alias.v, score: alias.score }] : [];
      })
      .sort(byScore);
  }

  /** Moves each path to its likeliest alias, now that it is placed better and less else is left. */
  private moveToAliases(): boolean {
    const { fit, noiseVariance } = this.second;
    let hasMoved = false;
    for (const term of [...fit.terms]) {
      if (!fit.terms.includes(term)) continue;
      const { u, v, energy: before } = term.atom;
      const alias = likeliest(this.aliases.of(term.atom, fit.shareOf([term]), noiseVariance));
      if (alias.v === v) continue;
      fit.move(term, u, alias.v);
      // The gain's prior shrinks it as much as it did.
      term.ridge *= term.atom.energy / before;
      this.second.updateGains();
      hasMoved = true;
    }
    return hasMoved;
  }

  /** Returns whether the paths stayed few enough. */
  private search(): boolean {
    const { second } = this;
    const { grid, fit } = second;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const before = fit.misfit;
      second.initialisePriors(admitPeaks(grid, fit, this.peaks()));
      if (fit.terms.length > MOST_PATHS) return false;
      second.update();
      for (let move = 0; move < MOST_MOVES && this.moveToAliases(); move++) second.update();
      if (Math.abs(before - fit.misfit) < LEAST_PROGRESS * second.noiseVariance) break;
    }
    return true;
  }

  private lengthOf({ operator, misfit, terms }: PathFit): number {
    const costs = terms.map(({ atom }) => pathCost(this.first.grid) + this.aliases.surcharge(atom));
    return operator.measurements * Math.log(misfit + NOISE_FLOOR) + sum(costs);
  }

  /**
   * Removes the paths near a direction or near its aliases. They may be that path itself, or false paths that patch its
   * misfit.
   */
  private clearAround({ u, v }: Direction): void {
    const { fit } = this.second;
    const { columns, rows, subarraySize, spacing } = fit.operator.array;
    const isNear = (turns: number, count: number): boolean =>
      count * Math.abs(turns - Math.round(turns)) < PATCH_BEAMWIDTHS;
    const near = fit.terms.filter(
      ({ atom }) =>
        isNear((atom.u - u) * spacing.horizontal, columns) &&
        isNear((atom.v - v) * subarraySize * spacing.vertical, rows / subarraySize),
    );
    for (const term of near) fit.remove(term);
    this.second.updateGains();
  }

  /** Starts again with a path from outside at another alias, where its patches have kept it from moving. */
  private retry(doubted: Direction, choose: (others: readonly Alias[]) => Alias | undefined): void {
    const { second, aliases } = this;
    const { grid, fit, noiseVariance } = second;
    const saved = fit.save();
    const length = this.lengthOf(fit);
    this.clearAround(doubted);
    const atom = grid.operator.aim(this.probe, doubted.u, doubted.v);
    const others = aliases
      .of(atom, fit.residual, fit.misfit / grid.operator.measurements + NOISE_FLOOR)
      .slice(1);
    const start = others.length > 0 && choose(others);
    if (start && offerPath(grid, fit, { u: doubted.u, v: start.v }) > 0) {
      second.initialisePriors(1);
      second.update();
      if (this.search() && this.lengthOf(fit) < length) return;
    }
    fit.restore(saved);
    second.noiseVariance = noiseVariance;
    second.updateGains();
  }

  /** Multiplies the gain of each path from outside by the probability that the path is real and not an alias. */
  private hedgedWaves(): PlaneWave[] {
    const { fit, noiseVariance } = this.second;
    return fit.waves().map((wave, k) => {
      if (!this.aliases.isOutside(wave.v)) return wave;
      const term = fit.terms[k];
      const chance = chanceOfOwn(this.aliases.of(term.atom, fit.shareOf([term]), noiseVariance));
      return { ...wave, gain: { re: chance * wave.gain.re, im: chance * wave.gain.im } };
    });
  }

  /** The second fit's paths, if it has replaced the first. */
  run(y: ComplexVector): PlaneWave[] | null {
    const { first, second } = this;
    if (!this.showsSigns()) return null;
    second.start(y);
    if (!this.search()) return null;
    untangle(second, () => this.search());
    if (this.lengthOf(second.fit) + CLEAR_LEAD > this.lengthOf(first.fit)) return null;
    const outside = second.fit.save().filter(({ v }) => this.aliases.isOutside(v));
    for (const doubted of outside.sort((a, b) => power(b) - power(a)).slice(0, MOST_RETRIED)) {
      const isAbove = doubted.v > first.grid.interval.high;
      this.retry(doubted, likeliest);
      // A strong neighbour can make the next alias towards the beams look less likely than it is.
      this.retry(doubted, (others) =>
        isAbove ? others.findLast(({ v }) => v < doubted.v) : others.find(({ v }) => v > doubted.v),
      );
    }
    first.fit.restore(second.fit.save());
    first.noiseVariance = second.noiseVariance;
    return this.hedgedWaves();
  }
}

/**
 * Returns the function that finishes the posterior's fit of y, and gives its solution. Where the evidence asks for it,
 * a fit over the whole sky replaces the posterior's own.
 */
export function createFurtherSearch(posterior: Posterior): (y: ComplexVector) => Solution {
  const { operator, interval } = posterior.grid;
  const whole = wholeSky(operator.array, interval);
  const isWider = whole.low < interval.low || whole.high > interval.high;
  // The sky of the very tallest panels is too large to search.
  const sky = isWider ? attempt(() => new SearchGrid(operator, whole)) : null;
  const search = sky?.ok ? new FurtherSearch(posterior, sky.value) : null;
  return (y) => {
    const waves = search?.run(y) ?? posterior.fit.waves();
    return { waves, noiseVariance: posterior.noiseVariance };
  };
}
