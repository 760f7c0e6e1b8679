// The residual's peaks over u, v and τ, by their score Σ |fᴴr|² / (‖f‖² + ε) over the ports. Each half step of 1 / B has a map over
// the directions, as one pilot has. Few of them are computed: a map rests while the energy at its delay, or its own
// last peak, shows that it has nothing to offer. This is our addition.

import { type ComplexVector, complexZeros, totalPower } from '../../numerics/complex.ts';
import { clamp, range } from '../../numerics/scalars.ts';
import type { Interval } from '../../design/design.ts';
import type { GridMap } from '../operator/grid-products.ts';
import { findPeaks } from '../operator/peaks.ts';
import { OVERSAMPLING, SearchGrid } from '../operator/search-grid.ts';
import type { Place } from './band-operator.ts';
import { type BandTerm, createTerm, FEW_PATHS } from './band-term.ts';
import type { PathSpace } from './path-space.ts';
import { transformSize } from './delay-taps.ts';
import type { PlacePrior } from './place-prior.ts';

/** Weaker peaks wait for the next round, because they may be what the stronger ones leave behind. */
const LEAST_SHARE_OF_STRONGEST = 0.17;
/** A peak between the grid's points, or beside a path of the support, scores lower than it deserves. */
const SLACK = { onGrid: 0.8, atTop: 0.8 };
const MOST_CANDIDATES = 200;
/** In cells. One peak shows at two neighbouring delays. */
const ONE_LOBE = 0.55;
/** In cells, from a path of the support. */
const BESIDE = 1.3;
/** In cells, around the covered elevations. */
const INNER_MARGIN = 1.5;
/** In standard deviations of the noise's energy at one delay. Outside, a delay must show more than the noise. */
const DOUBT = { inside: 4, outside: -1, clutter: 2 };
/** With fewer chains, one path is a large share of the energy at its delay, which then says little of the clutter. */
const CHAINS_FOR_CLUTTER = 120;
/**
 * The clutter takes this share of a delay's energy beyond the noise. If it took all, no ray of a wide cluster might
 * stand out.
 */
const CLUTTER_SHARE = 0.85;
/** A map is done with once it has been searched in vain down to this share of the least bar. */
const DEEP_ENOUGH = 0.95;
/** While the level is above so many σ², a delay waits if it holds less than this share of its neighbour's energy. */
const FLANK = { leastLevel: 10, share: 0.5 };
/**
 * A candidate's priority rises to 1 as its share of the energy at its delay goes from `from` to `to`. That energy
 * counts as at least `leastEnergy` noise variances.
 */
const LONE = { from: 0.4, to: 0.7, leastEnergy: 100 };

interface Peak extends Place {
  score: number;
}

/** The covered elevations, or those below or above them. */
interface Zone {
  grid: SearchGrid;
  /** 1 / (‖f‖² + ε) for each line. */
  scales: Float32Array;
  map: GridMap;
  doubt: number;
  /** The price of a gain in its strongest line. */
  leastPrice: number;
  /** For each delay: the score below which its last map may hide peaks, and the highest peak that may be a path. */
  depths: Float64Array;
  tops: Float64Array;
}

export interface Candidates {
  terms: BandTerm[];
  /** What a path must explain to enter in this round. */
  level: number;
}

export class BandSearch {
  private readonly space: PathSpace;
  private readonly prior: PlacePrior;
  /** ε */
  private readonly energyFloor: number;
  private readonly zones: Zone[];
  private readonly signal: ComplexVector;
  /** The residual's energy at each half step of delay. */
  private readonly energies: Float64Array;
  private noise = NaN;
  /**
   * The noise variance as the lower quartile of the delays shows it. This holds while strong paths still swell `noise`.
   */
  private quiet = NaN;

  constructor(space: PathSpace, prior: PlacePrior, covered: Interval, energyFloor: number) {
    const { operator, interval, up } = space;
    const { narrow, pilots } = operator;
    this.space = space;
    this.prior = prior;
    this.energyFloor = energyFloor;
    this.signal = complexZeros(operator.ports * narrow.measurements);
    this.energies = new Float64Array(OVERSAMPLING * pilots);
    const low = Math.max(interval.low, covered.low - INNER_MARGIN / up);
    const high = Math.min(interval.high, covered.high + INNER_MARGIN / up);
    const outer = [
      { low: interval.low, high: low },
      { low: high, high: interval.high },
    ].filter((part) => (part.high - part.low) * up > 0.25);
    this.zones = [{ low, high }, ...outer].map((part, index) => {
      const grid = new SearchGrid(narrow, part, transformSize(OVERSAMPLING * narrow.array.columns));
      const scales = new Float32Array(grid.stride);
      grid.lines.forEach(({ energy }, line) => (scales[line] = 1 / (pilots * energy + energyFloor)));
      const leastPrice = prior.priceOfGain(pilots * Math.max(...grid.lines.map(({ energy }) => energy)));
      const doubt = index === 0 ? DOUBT.inside : DOUBT.outside;
      return {
        grid,
        scales,
        map: grid.createMap(),
        doubt,
        leastPrice,
        depths: this.energies.slice(),
        tops: this.energies.slice(),
      };
    });
  }

  /** For a new observation. */
  start(): void {
    for (const { depths } of this.zones) depths.fill(Infinity);
  }

  /** Takes in the operator's residual, and the noise variance as it is now known. */
  survey(noise: number): void {
    const { energies, space } = this;
    this.noise = noise;
    for (let step = 0; step < energies.length; step++)
      energies[step] = space.operator.atDelay(step / OVERSAMPLING);
    const chains = space.noisyPorts * space.operator.narrow.measurements;
    this.quiet = Math.min(
      noise,
      energies.toSorted()[energies.length >> 2] / (chains - 0.67 * Math.sqrt(chains)),
    );
  }

  /** The noise variance, and what else the residual holds at a delay. */
  clutterAt(delay: number): number {
    const { energies, noise } = this;
    const chains = this.space.operator.narrow.measurements;
    const step = Math.round(delay * OVERSAMPLING);
    const energy = energies[step - energies.length * Math.floor(step / energies.length)];
    const summed = this.space.noisyPorts * chains;
    const excess = energy / summed - noise * (1 + DOUBT.clutter / Math.sqrt(summed));
    return noise + CLUTTER_SHARE * Math.min(1, chains / CHAINS_FOR_CLUTTER) * Math.max(0, excess);
  }

  private isOnFlank(step: number): boolean {
    const { energies, quiet, space } = this;
    const floor = quiet * space.noisyPorts * space.operator.narrow.measurements;
    const beside = Math.max(energies.at(step - 1)!, energies[(step + 1) % energies.length]);
    return energies[step] - floor < FLANK.share * (beside - floor);
  }

  private peaks(): { peaks: Peak[]; level: number } {
    const { energies, signal, prior, noise, quiet, space } = this;
    const { operator } = space;
    const chains = space.noisyPorts * operator.narrow.measurements;
    const peaks: Peak[] = [];
    let level = 0;
    for (const step of range(energies.length).sort((a, b) => energies[b] - energies[a])) {
      if (level > FLANK.leastLevel * noise && this.isOnFlank(step)) continue;
      const delay = step / OVERSAMPLING;
      const clutter = this.clutterAt(delay);
      for (const { grid, scales, map, doubt, leastPrice, depths, tops } of this.zones) {
        const excess = energies[step] - quiet * (chains - doubt * Math.sqrt(chains));
        if (Math.min(Math.max(depths[step], tops[step]), excess) < SLACK.onGrid * level) continue;
        const leastBar = prior.leastBarAt(delay, grid.interval) + leastPrice;
        const least = SLACK.onGrid * Math.max(level, leastBar * clutter);
        const unseen = depths[step] > DEEP_ENOUGH * leastBar * noise ? depths[step] : 0;
        if (Math.min(Math.max(unseen, tops[step]), excess) < least) continue;
        operator.atDelay(delay, signal);
        const highest = grid.products.powers(signal, scales, map);
        depths[step] = Math.min(least, highest);
        tops[step] = 0;
        if (highest <= least) continue;
        for (const { u, v, score } of findPeaks(grid, map, least)) {
          const peak = { u, v, delay, score };
          if (!space.isVisible(peak)) continue;
          const { energy } = grid.lines[grid.nearestPoint(peak) % grid.stride];
          const bar = SLACK.onGrid * prior.barAt(peak, operator.pilots * energy);
          if (score > bar * noise) tops[step] = Math.max(tops[step], score);
          if (score < bar * clutter) continue;
          peak.score *= prior.priorityOf(operator.pilots * energy);
          level = Math.max(level, LEAST_SHARE_OF_STRONGEST * peak.score);
          peaks.push(peak);
        }
      }
    }
    return {
      peaks: peaks.filter(({ score }) => score > SLACK.onGrid * level).sort((a, b) => b.score - a.score),
      level,
    };
  }

  /** A candidate that explains nearly all at its delay does not wait, or an alias in a stronger beam would take its place. */
  private priorityOf({ seen, energy, delay }: BandTerm): number {
    const { operator, noisyPorts } = this.space;
    const usual = this.prior.priorityOf(energy);
    if (usual === 1) return usual;
    const heard = operator.atDelay(delay) - this.quiet * noisyPorts * operator.narrow.measurements;
    const share = totalPower(seen) / energy / Math.max(heard, LONE.leastEnergy * this.quiet);
    return usual + (1 - usual) * clamp((share - LONE.from) / (LONE.to - LONE.from), 0, 1);
  }

  /** The peaks that may be paths, each moved to its top. */
  candidates(support: readonly Place[]): Candidates {
    const { space, prior } = this;
    const { peaks, level } = this.peaks();
    const distinct: Peak[] = [];
    for (const peak of peaks) {
      if (distinct.length >= MOST_CANDIDATES) break;
      // Two paths that were taken for one leave a peak on each side, and one more path is enough.
      const isBeside =
        support.length <= FEW_PATHS && support.some((path) => space.distance(peak, path) < BESIDE);
      const apart = isBeside ? 2 * BESIDE : ONE_LOBE;
      if (distinct.every((other) => space.distance(peak, other) > apart)) distinct.push(peak);
    }
    const terms: BandTerm[] = [];
    for (const peak of distinct)
      for (const place of space.squintAliases(peak)) terms.push(createTerm(place, space.operator.ports));
    space.climb(terms);
    for (const term of terms) {
      term.clutter = this.clutterAt(term.delay);
      term.bar = prior.barAt(term, term.energy);
      term.priority = this.priorityOf(term);
    }
    const mayEnter = ({ seen, energy, clutter, bar, priority }: BandTerm): boolean =>
      totalPower(seen) / (energy + this.energyFloor) >
      SLACK.atTop * Math.max(level / priority, clutter * bar);
    return { terms: terms.filter(mayEnter), level };
  }
}
