// Variational Bayesian inference for y = Fx + w over u, v and τ, off the grid. The posterior is taken as a product
//   q(x) = Π_blocks CN(μ_b, σ²Σ_b),
// over blocks of paths that share a delay and a sub-interval. Each round learns the priors from the paths so far,
// finds the residual's peaks, updates each block, moves all paths together, and then updates the noise:
//   σ² = ‖r‖² / (n·P·R − (1.5 + n)K), as a path has a place of three real unknowns, and a gain at each of n ports.
// It extends GW-SC-VBI, of the paper's section V, by a delay axis. That extension is our addition.

import { type ComplexVector, energy } from '../../numerics/complex.ts';
import { linspace, mean, sum } from '../../numerics/scalars.ts';
import type { Steps } from '../../numerics/steps.ts';
import { AliasCheck, type AliasVerdict } from './alias-check.ts';
import { descend } from './band-descent.ts';
import type { BandOperator, BandPath } from './band-operator.ts';
import { BandSearch, type Candidates } from './band-search.ts';
import {
  type BandTerm,
  copyOf,
  copyOfGains,
  meanSquareOf,
  ridgeOf,
  scaleGains,
  termUnknowns,
} from './band-term.ts';
import { PathSpace, type SearchedElevations } from './path-space.ts';
import { type BlockPosterior, termsOf, updateBlock } from './block-posterior.ts';
import { splitIntoBlocks } from './blocks.ts';
import { PlacePrior } from './place-prior.ts';
import { noisyPortsOf, shrinkWeakerPort } from './ports.ts';
import { allowedError } from './precision.ts';
import { weighAgainstNoise } from './presence.ts';

const MOST_PATHS = 1000;
/** Each path needs so many measurements. */
const LEAST_MEASUREMENTS = 5;
const MOST_ROUNDS = 30;
/** With more paths, one alone is not worth a new fit of all. */
const MOST_REFITTED = 64;
/** More paths than a cell's user has. They gain from more patience, and from a second round together. */
const MANY_PATHS = 128;
/** In noise variances. */
const CLEAR_GAIN = 5;
/** This share of the typical ‖f‖² is added to each, which keeps a direction in the beams' nulls from being chosen. */
const ENERGY_FLOOR = 0.003;
/** The least noise variance, as a share of ‖y‖², so that the operator's own error does not pass for paths. */
const NOISE_FLOOR = 1e-9;
/** The search ends once its level is below so many noise variances, and it adds less than `lastShare` of the paths. */
const LAST_LEVEL = 5;
/** A round that leaves less than this share of the misfit has uncovered weaker paths, even if it admitted none. */
const LEAST_LEFT = 0.7;
/** The descent ends with a step that explains less than so many noise variances for each path. */
const PATIENCE = {
  few: { searching: 0.24, settling: 0.028, lastShare: 0.13 },
  many: { searching: 0.12, settling: 0.02, lastShare: 0.07 },
};
/**
 * A step of the descent must gain this many times the level of admission. While paths are still missing, it does not
 * pay to place the others more exactly.
 */
const LEVELS_FOR_A_STEP = 6;

/** A round that multiplies the misfit by this much is undone. */
const MOST_SETBACK = 2;

const NO_CANDIDATES: Candidates = { terms: [], level: 0 };

interface Fit {
  terms: BandTerm[];
  /** ‖r‖² */
  misfit: number;
}

interface Judged extends Fit {
  verdicts: AliasVerdict[];
}

export interface BandSolution {
  paths: BandPath[];
  /**
   * Whether y seems to be noise alone. The paths are then faint, and no more than the best guess for a serving beam.
   */
  isNoise: boolean;
  noiseVariance: number;
}

export class BandVbi {
  private readonly space: PathSpace;
  private readonly prior: PlacePrior;
  private readonly search: BandSearch;
  private readonly aliases: AliasCheck;
  private readonly innerEdges: readonly number[];
  private readonly energyFloor: number;
  private noiseFloor = NaN;

  /** `innerEdges` part the sub-intervals, in v. */
  constructor(
    operator: BandOperator,
    { covered, sought }: SearchedElevations,
    innerEdges: readonly number[],
  ) {
    const { narrow, pilots } = operator;
    const atom = narrow.createAtom();
    const energies = linspace(covered.low, covered.high, 33).map(
      (v) => pilots * narrow.aim(atom, 0, v).energy,
    );
    this.space = new PathSpace(operator, sought);
    this.prior = new PlacePrior(this.space, covered, mean(energies));
    this.energyFloor = ENERGY_FLOOR * mean(energies);
    this.search = new BandSearch(this.space, this.prior, covered, this.energyFloor);
    this.aliases = new AliasCheck(this.space, this.prior, this.energyFloor);
    this.innerEdges = innerEdges;
  }

  /** From the operator's residual, which must be that of the fit. */
  private withPriors(fit: Fit): Fit {
    const { terms } = fit;
    const { operator } = this.space;
    if (operator.ports > 1) this.space.noisyPorts = noisyPortsOf(operator.residualMoments());
    this.search.survey(this.noiseOf(fit));
    for (const term of terms) {
      this.space.describe(term);
      const clutter = this.search.clutterAt(term.delay);
      term.relativeVariance *= term.clutter / clutter;
      term.clutter = clutter;
    }
    this.prior.learn(terms);
    for (const term of terms) term.ridge = ridgeOf(term, meanSquareOf(term));
    return fit;
  }

  /** Recomputes the residual and the priors, for terms that were changed outside a round. */
  private fitOf(terms: BandTerm[]): Fit {
    return this.withPriors({ terms, misfit: this.space.look(terms).misfit });
  }

  private updateBlocks(terms: readonly BandTerm[], candidates: Candidates): BlockPosterior[] {
    const { operator } = this.space;
    let places = Math.min(MOST_PATHS, Math.ceil(this.space.measurements / LEAST_MEASUREMENTS)) - terms.length;
    return splitIntoBlocks([...terms, ...candidates.terms], operator.pilots, this.innerEdges).map((block) => {
      const posterior = updateBlock(operator, block, {
        energyFloor: this.energyFloor,
        level: candidates.level,
        places,
      });
      places -= posterior.admitted - posterior.dropped;
      return posterior;
    });
  }

  private noiseOf({ terms, misfit }: Fit, ports = this.space.noisyPorts): number {
    const free = ports * this.space.measurements - (termUnknowns(ports) / 2) * terms.length;
    return this.noiseFloor + misfit / Math.max(1, free);
  }

  /** One update of everything, from the operator's residual. The terms change in place. */
  private round(before: Fit, isSearching: boolean): Fit & { hasFoundAll: boolean } {
    const earlier = before.terms.map((term) => ({ ...term, gains: copyOfGains(term.gains) }));
    const candidates = isSearching ? this.search.candidates(before.terms) : NO_CANDIDATES;
    const blocks = this.updateBlocks(before.terms, candidates);
    const terms = termsOf(blocks);
    const patience = terms.length > MANY_PATHS ? PATIENCE.many : PATIENCE.few;
    const leastGain = patience[isSearching ? 'searching' : 'settling'] * (terms.length + 3);
    const misfit = descend(this.space, blocks, (left) =>
      Math.max(LEVELS_FOR_A_STEP * candidates.level, leastGain * this.noiseOf({ terms, misfit: left })),
    );
    // Under very strong squint a block's FᴴF may be too far off, and the descent may not make up for it.
    if (!(misfit < MOST_SETBACK * before.misfit + this.noiseFloor))
      return { ...this.fitOf(earlier.map(copyOf)), hasFoundAll: true };
    const isNearNoise = candidates.level < LAST_LEVEL * this.noiseOf({ terms, misfit });
    const admitted = sum(blocks.map((block) => block.admitted));
    return {
      ...this.withPriors({ terms, misfit }),
      hasFoundAll:
        admitted <= (isNearNoise ? patience.lastShare * terms.length : 0) &&
        misfit > LEAST_LEFT * before.misfit,
    };
  }

  /** Fits again with each doubted path at its likeliest alias, and keeps what explains more with fewer paths. */
  private withoutWrongAliases(start: Fit): Judged {
    const { aliases } = this;
    const noise = this.noiseOf(start);
    const costOf = ({ terms, misfit }: Fit): number =>
      misfit / noise + sum(terms.map((term) => term.bar + aliases.surchargeOf(term)));
    const refitted = (terms: BandTerm[]): Fit => this.round(this.round(this.fitOf(terms), false), false);
    const judged = this.judged(start);
    for (const { path, patches, moved, needed } of aliases.doubts(start.terms, judged.verdicts)) {
      const terms = start.terms
        .filter((term) => !patches.includes(term))
        .map((term) => (term === path ? Object.assign(copyOf(term), moved) : copyOf(term)));
      const trial = refitted(terms);
      const beats = (other: Fit): boolean => costOf(trial) < costOf(other) - needed - CLEAR_GAIN;
      if (beats(start)) {
        // Close paths part slowly, so the gain may have come from the further rounds alone.
        const control = refitted(start.terms.map(copyOf));
        return this.withoutWrongAliases(beats(control) ? this.fitOf(trial.terms) : control);
      }
      // The trial has changed the operator’s residual and the priors, and this restores them.
      this.fitOf(start.terms);
    }
    return judged;
  }

  private judged({ terms, misfit }: Fit): Judged {
    return { terms, misfit, verdicts: this.aliases.verdicts(terms) };
  }

  /** Admits paths round by round, from the loaded y of this energy. */
  private *searched(total: number): Steps<Fit> {
    const { space, aliases } = this;
    this.search.start();
    let fit = this.withPriors({ terms: [], misfit: total });
    for (let count = 1; count <= MOST_ROUNDS; count++) {
      const { terms, misfit, hasFoundAll } = this.round(fit, true);
      const hasMoved = !hasFoundAll && aliases.correct(aliases.verdicts(terms));
      const isSharper = space.operator.sharpen(
        allowedError(this.noiseOf({ terms, misfit }), terms.length) / total,
      );
      fit = hasMoved || isSharper ? this.fitOf(terms) : { terms, misfit };
      yield 1 - 0.8 ** count;
      if (hasFoundAll) break;
    }
    return fit;
  }

  private settled(found: Fit): Judged {
    let fit = this.round(found, false);
    if (fit.terms.length > MANY_PATHS) fit = this.round(fit, false);
    const judged = fit.terms.length <= MOST_REFITTED ? this.withoutWrongAliases(fit) : this.judged(fit);
    return this.aliases.correct(judged.verdicts)
      ? this.judged(this.round(this.fitOf(judged.terms), false))
      : judged;
  }

  /** Takes every chain of every port for each pilot in turn. The noise variance is the mean of the ports'. */
  *solve(y: ComplexVector): Steps<BandSolution> {
    const { space } = this;
    const { operator, measurements } = space;
    const total = energy(y);
    this.noiseFloor = NOISE_FLOOR * total;
    operator.load(operator.gather(y), allowedError(1 / measurements, 0));
    if (total === 0) return { paths: [], isNoise: true, noiseVariance: 0 };
    const { terms, misfit, verdicts } = this.settled(yield* this.searched(total));
    const { trust, isNoise } = weighAgainstNoise(space, terms, (misfit + this.noiseFloor) / total);
    if (operator.ports > 1) shrinkWeakerPort(terms);
    this.aliases.hedge(verdicts);
    for (const term of terms) scaleGains(term, trust);
    const explained = isNoise ? { terms: [], misfit: total } : { terms, misfit };
    return {
      paths: terms,
      isNoise,
      noiseVariance: this.noiseOf(explained, operator.ports) - this.noiseFloor,
    };
  }
}
