// Where paths are expected, learnt from the K that are found. The expected number in a cell of (u, v, τ) is
//   λ = (1 − π) · K / cells + π · Σ_k kernel(place − place_k),
// where π, the share of paths that lie beside others, is fitted by EM. A path's score must pass the bar
//   3.2 − 1.2 ln λ + 1.2 ln(typical ‖f‖² / ‖f‖²), with the last term at least 0.
// So a weak ray enters beside a cluster, and a lone peak must stand out of all the noise. The last term is the price
// of the large gain that a path in a weak beam needs. All of this is our addition.

import { clamp } from '../../numerics/scalars.ts';
import { type Interval, liesOutside } from '../../design/design.ts';
import type { Place } from './band-operator.ts';
import { type BandTerm, powerOf, strengthOf } from './band-term.ts';
import type { PathSpace } from './path-space.ts';

/** The kernel is (1 − d²)² in angle times the same in delay, for distances d in these radii, in cells. */
const ANGLE_RADIUS = 3.6;
const DELAY_RADIUS = 0.45;
const KERNEL_VOLUME = (Math.PI / 3) * ANGLE_RADIUS ** 2 * (16 / 15) * DELAY_RADIUS;
/** These and the figures below were tuned on CDL, sparse and ray-traced channels, on panels of 64 to 4,608 elements. */
const BASE = 3.2;
const SLOPE = 1.2;
/** Paths in a cell. A denser crowd lowers the bar no further. */
const MOST_CROWD = 0.5;
const WEAK_BEAM_PRICE = 1.2;
/** A candidate's priority falls once its ‖f‖² is down to about this share of the typical one. */
const HANDICAP = 0.25;
/**
 * With few chains, what a cluster leaves can pass for a far stronger path in a weak beam. Wariness of those sets in
 * over these shares of the found power that lie in the covered elevations, and is full for up to so many chains.
 */
const WARY = { from: 0.9, to: 0.98, chains: 32, handicap: 3 };
/** A cell outside the covered elevations, against one inside. */
const OUTSIDE_CHANCE = 0.1;
/** The lone paths that may still be missing, as a share of those that were found. */
const MISSING_SHARE = 0.25;
/** EM counts so many lone paths beside the real ones, or one close pair would make a cluster. */
const IMAGINED_PATHS = 4;
const EM_STEPS = 8;
/** A cluster's delay is taken from at least so many neighbours, and is never taken as sharper than this, in cells. */
const LEAST_NEIGHBOURS = 3;
const LEAST_DELAY_SPREAD = 0.035;
/** Only this share of the variance of the neighbours' delays counts, because much of it is their own error. */
const PULL_SPREAD = 0.6;

const bump = (squared: number): number => (squared < 1 ? (1 - squared) * (1 - squared) : 0);
/** To the nearest of the values that differ by whole periods. */
const nearest = (gap: number, period: number): number => gap - period * Math.floor(gap / period + 0.5);

export class PlacePrior {
  private readonly space: PathSpace;
  private readonly covered: Interval;
  private readonly typicalEnergy: number;
  private readonly cells: number;
  /** By the whole part of their delay, modulo P. Each is listed wherever its kernel reaches. */
  private readonly byDelay: BandTerm[][];
  /** π */
  private clustered = 0;
  /** From 0 to 1. It doubles the price of a weak beam. */
  private wariness = 0;
  /** λ of a cell that is covered, but has no path near it. */
  private background = NaN;

  constructor(space: PathSpace, covered: Interval, typicalEnergy: number) {
    const { pilots, narrow } = space.operator;
    this.space = space;
    this.covered = covered;
    this.typicalEnergy = typicalEnergy;
    this.cells = narrow.array.columns * Math.max(1, (covered.high - covered.low) * space.up) * pilots;
    this.byDelay = Array.from({ length: pilots }, () => []);
  }

  private listAt(delay: number): BandTerm[] {
    const { byDelay } = this;
    return byDelay[Math.floor(delay) - byDelay.length * Math.floor(delay / byDelay.length)];
  }

  private kernel(place: Place, other: Place): number {
    const { across, up, operator } = this.space;
    const y = ((place.v - other.v) * up) / ANGLE_RADIUS;
    if (y * y >= 1) return 0;
    const x = nearest((place.u - other.u) * across, operator.narrow.array.columns) / ANGLE_RADIUS;
    if (x * x + y * y >= 1) return 0;
    const z = nearest(place.delay - other.delay, operator.pilots) / DELAY_RADIUS;
    return bump(x * x + y * y) * bump(z * z);
  }

  /** The paths within the kernel's reach, a term itself among them. */
  neighboursOf(place: Place): BandTerm[] {
    return this.listAt(place.delay).filter((other) => this.kernel(place, other) > 0);
  }

  /** Σ kernel over the other paths, for each cell. Those within its reach are added to `others`. */
  private crowdAt(place: Place, others?: BandTerm[]): number {
    let total = 0;
    for (const other of this.listAt(place.delay)) {
      const nearness = other === place ? 0 : this.kernel(place, other);
      if (nearness > 0) others?.push(other);
      total += nearness;
    }
    return total / KERNEL_VOLUME;
  }

  isOutside({ v }: Pick<Place, 'v'>): boolean {
    return liesOutside(this.covered, v);
  }

  private chanceAt(place: Pick<Place, 'v'>): number {
    return this.isOutside(place) ? OUTSIDE_CHANCE : 1;
  }

  private barOf(chance: number, crowd: number): number {
    const { measurements, noisyPorts } = this.space;
    const forOne =
      BASE - SLOPE * Math.log(Math.min(chance * this.background + this.clustered * crowd, MOST_CROWD));
    const bar = forOne + (noisyPorts - 1) * Math.log(1 + forOne);
    // The same for many measurements. For few, a score's share of ‖r‖² follows a Beta law.
    const all = noisyPorts * measurements;
    return -all * Math.expm1(-bar / all);
  }

  /** The logarithm of the odds of one place against another, by their elevations alone. */
  oddsOfElevations(place: Place, other: Place): number {
    return SLOPE * Math.log(this.chanceAt(place) / this.chanceAt(other));
  }

  /** What a candidate's score counts for in the order of admission. A path in a weak beam waits for the others. */
  priorityOf(energy: number): number {
    const handicap = HANDICAP * (1 + WARY.handicap * this.wariness);
    return Math.min(1, ((1 + handicap) * energy) / (energy + handicap * this.typicalEnergy));
  }

  /** The last term of the bar. */
  priceOfGain(energy: number): number {
    return WEAK_BEAM_PRICE * (1 + this.wariness) * Math.max(0, Math.log(this.typicalEnergy / energy));
  }

  barAt(place: Place, energy: number): number {
    return this.barOf(this.chanceAt(place), this.crowdAt(place)) + this.priceOfGain(energy);
  }

  /** No direction in the interval has a lower one, apart from the price of its gain. */
  leastBarAt(delay: number, { low, high }: Interval): number {
    const { up, operator } = this.space;
    let crowd = 0;
    for (const other of this.listAt(delay)) {
      const y = (Math.max(0, low - other.v, other.v - high) * up) / ANGLE_RADIUS;
      const z = nearest(delay - other.delay, operator.pilots) / DELAY_RADIUS;
      crowd += bump(y * y) * bump(z * z);
    }
    return this.barOf(this.chanceAt({ v: clamp(this.covered.low, low, high) }), crowd / KERNEL_VOLUME);
  }

  /** A cluster's rays share their delay, so a weak one learns its own from the mean and the spread of the others'. */
  private pullTowardsCluster(term: BandTerm, neighbours: readonly BandTerm[]): void {
    const { delayCurvature, operator } = this.space;
    term.pull = 0;
    if (neighbours.length < LEAST_NEIGHBOURS) return;
    let total = 0;
    let first = 0;
    let second = 0;
    for (const other of neighbours) {
      const variance = (other.relativeVariance * other.clutter) / (2 * powerOf(other) * delayCurvature);
      const weight = 1 / (variance + LEAST_DELAY_SPREAD ** 2);
      const gap = nearest(other.delay - term.delay, operator.pilots);
      total += weight;
      first += weight * gap;
      second += weight * gap * gap;
    }
    const spread = second / total - (first / total) ** 2;
    term.clusterDelay = term.delay + first / total;
    term.pull = term.clutter / (2 * (PULL_SPREAD * spread + 1 / total + LEAST_DELAY_SPREAD ** 2));
  }

  private warinessOf(terms: readonly BandTerm[]): number {
    let all = Number.MIN_VALUE;
    let inside = 0;
    for (const term of terms) {
      all += strengthOf(term);
      if (!this.isOutside(term)) inside += strengthOf(term);
    }
    const fewness = Math.min(1, WARY.chains / this.space.operator.narrow.measurements);
    return fewness * clamp((inside / all - WARY.from) / (WARY.to - WARY.from), 0, 1);
  }

  /** Also writes each term's bar and its pull, from the others. */
  learn(terms: readonly BandTerm[]): void {
    this.wariness = this.warinessOf(terms);
    for (const list of this.byDelay) list.length = 0;
    for (const term of terms) {
      const early = this.listAt(term.delay - DELAY_RADIUS);
      const late = this.listAt(term.delay + DELAY_RADIUS);
      early.push(term);
      if (late !== early) late.push(term);
    }
    const crowds = new Float64Array(terms.length).map((_, k) => {
      const term = terms[k];
      const others: BandTerm[] = [];
      const crowd = this.crowdAt(term, others);
      this.pullTowardsCluster(term, others);
      return crowd;
    });
    const evenly = terms.length / this.cells;
    let share = 0.5;
    for (let step = 0; step < EM_STEPS; step++) {
      let beside = 0;
      for (const crowd of crowds) beside += (share * crowd) / (share * crowd + (1 - share) * evenly);
      share = beside / (terms.length + IMAGINED_PATHS);
    }
    this.clustered = share;
    this.background = (MISSING_SHARE * Math.max(1, (1 - share) * terms.length)) / this.cells;
    terms.forEach(
      (term, k) => (term.bar = this.barOf(this.chanceAt(term), crowds[k]) + this.priceOfGain(term.energy)),
    );
  }
}
