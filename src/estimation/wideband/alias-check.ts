// The chains see v only modulo 1 / (M d_z), so the beams' gains alone tell a path from its aliases. Outside the covered
// elevations those gains are much alike. Each path is therefore held against each alias a, on what it explains itself:
//   ln odds = (|aᴴ(r + xf)|² / ‖a‖² − |fᴴ(r + xf)|² / ‖f‖²) / clutter − (bar_a − bar_f) − (surcharge_a − surcharge_f).
// A path at a wrong alias gathers weaker ones at the others to patch it, so those count as part of it.
// A cluster's rays go astray together, so their odds are also taken together. All of this is our addition.

import { sum } from '../../numerics/scalars.ts';
import { AliasFits, LEAST_SHARED } from './alias-fits.ts';
import { CORRELATION_WIDTH } from './band-operator.ts';
import {
  type BandTerm,
  copyOfGains,
  createTerm,
  powerOf,
  scaleGains,
  strengthOf,
  zeroGains,
} from './band-term.ts';
import type { PathSpace } from './path-space.ts';
import type { PlacePrior } from './place-prior.ts';

/** A weaker path counts as a patch of another if it lies within this many cells of one of that path's aliases. */
const PATCH_DISTANCE = 0.3;
/** The logarithm of the odds at which a path moves. */
const MOVING_ODDS = 1;
/**
 * A wrong move into a weaker beam costs far more than staying would, so it needs higher odds. They rise by `share` of
 * the path's score, up to `most`. For each neighbour they also rise by `chains` over the panel's number of chains,
 * because few chains mix neighbours up.
 */
const RELUCTANCE = { share: 0.04, most: 10, chains: 380 };
/**
 * The surcharge, as a multiple of the price of a weak beam. The squint changes a path so little that an unresolved
 * neighbour can feign its evidence, and a path that is wrongly put in a beam 20 dB weaker comes out 20 dB too strong.
 */
const SURCHARGE = 3;
/**
 * Up to `most` paths are doubted. Each has at least `share` of the channel's power, and has patches, a surcharge, or a
 * variance that is inflated by more than `inflation`.
 */
const DOUBTED = { share: 0.01, inflation: 1.3, most: 2 };
/** An alias that trails by these odds, and by this share of the path's score, does not win a new fit either. */
const HOPELESS = { odds: 25, share: 0.03 };
/**
 * The odds from which a path in the covered elevations is hedged against an alias outside them. Where the beams cannot
 * tell the two apart, as with one phase bit, the prior's odds would otherwise take the same share from every gain.
 */
const HEDGING_ODDS = -1;

/** A path, moved by so many periods. */
interface Alias {
  periods: number;
  term: BandTerm;
  /** What it explains, over the clutter. */
  score: number;
}

interface Suspect {
  /** The path where it is, with its patches, comes first. */
  aliases: Alias[];
  patches: BandTerm[];
}

export interface AliasVerdict {
  path: BandTerm;
  patches: BandTerm[];
  /** The logarithm of each alias's odds against the path, highest first, and what they must pass for it to move. */
  rivals: { alias: BandTerm; odds: number; needed: number }[];
}

const movedTo = ({ v, gains, energy }: BandTerm): Partial<BandTerm> => ({
  v,
  gains: copyOfGains(gains),
  relativeVariance: 1 / energy,
});

export class AliasCheck {
  private readonly space: PathSpace;
  private readonly prior: PlacePrior;
  private readonly fits: AliasFits;
  private readonly leastEnergy: number;

  /** A direction whose ‖f‖² is below `energyFloor` lies in the beams' nulls. */
  constructor(space: PathSpace, prior: PlacePrior, energyFloor: number) {
    this.space = space;
    this.prior = prior;
    this.fits = new AliasFits(space);
    // Squint sweeps a null across a path. Its column then differs from the carrier's, on which the posterior rests.
    this.leastEnergy = space.operator.squints ? energyFloor : 0;
  }

  /** The evidence that the squint must give for a path outside the covered elevations, against its strongest twin. */
  surchargeOf(term: BandTerm): number {
    const { prior, space, fits } = this;
    if (!space.operator.squints || !prior.isOutside(term)) return 0;
    const ofTwin = prior.priceOfGain(fits.familyAt(term.v).twinEnergy);
    return SURCHARGE * Math.max(0, prior.priceOfGain(term.energy) - ofTwin);
  }

  /** The path where it is, and then the aliases to which it may move. */
  private aliasesOf({ u, v, delay }: BandTerm): Alias[] {
    const { space } = this;
    const aliases: Alias[] = [];
    for (const periods of [0, ...this.fits.familyAt(v).shifts]) {
      const term = createTerm({ u, v: v + periods * this.fits.period, delay }, space.operator.ports);
      space.describe(term);
      const isPossible = periods === 0 || (space.isVisible(term) && term.energy >= this.leastEnergy);
      if (isPossible) aliases.push({ periods, term, score: NaN });
    }
    return aliases;
  }

  private patchesOf(path: BandTerm, terms: readonly BandTerm[]): BandTerm[] {
    return terms.filter((other) => {
      if (Math.abs(other.delay - path.delay) > PATCH_DISTANCE || strengthOf(other) >= strengthOf(path))
        return false;
      const periods = Math.round((other.v - path.v) / this.fits.period);
      const shifted = { u: other.u, v: other.v - periods * this.fits.period, delay: other.delay };
      return periods !== 0 && this.space.distance(path, shifted) < PATCH_DISTANCE;
    });
  }

  private suspectsAmong(terms: readonly BandTerm[]): Map<BandTerm, Suspect> {
    const { space } = this;
    const suspects = new Map<BandTerm, Suspect>();
    for (const path of terms) {
      if (this.fits.familyAt(path.v).shifts.length === 0) continue;
      const aliases = this.aliasesOf(path);
      if (aliases.length > 1) suspects.set(path, { aliases, patches: this.patchesOf(path, terms) });
    }
    if (suspects.size === 0) return suspects;
    const sums = space.operator.correlate(
      [...suspects.values()].flatMap(({ aliases }) => aliases.map(({ term }) => term)),
    );
    let at = 0;
    for (const [path, { aliases, patches }] of suspects) {
      const patched = this.fits.bring([path, ...patches]) / path.clutter - sum(patches.map(({ bar }) => bar));
      for (const alias of aliases) {
        alias.score = this.fits.fit(alias.term, sums, at) / path.clutter;
        at += CORRELATION_WIDTH * space.operator.ports;
      }
      aliases[0].score = Math.max(aliases[0].score, patched);
    }
    return suspects;
  }

  /** From the operator's residual, which must be that of the terms. */
  verdicts(terms: readonly BandTerm[]): AliasVerdict[] {
    const { prior, space } = this;
    const suspects = this.suspectsAmong(terms);
    const merit = ({ score, term }: Alias): number => score - prior.priceOfGain(term.energy);
    // What a path adds to the odds that its whole cluster lies so many periods away.
    const vote = (path: BandTerm, periods: number): number => {
      const aliases = suspects.get(path)?.aliases;
      const alias = aliases?.find((each) => each.periods === periods);
      return aliases && alias
        ? merit(alias) - merit(aliases[0])
        : ((LEAST_SHARED - 1) * powerOf(path)) / (path.relativeVariance * path.clutter);
    };
    return Array.from(suspects, ([path, { aliases, patches }]) => {
      const [own, ...others] = aliases;
      const cluster = prior.neighboursOf(path);
      const reluctance =
        Math.min(RELUCTANCE.most, RELUCTANCE.share * own.score) +
        (RELUCTANCE.chains * (cluster.length - 1)) / space.operator.narrow.measurements;
      const surcharge = this.surchargeOf(path);
      const rivals = others.map(({ periods, term, score }) => {
        const odds = Math.max(
          score - own.score - prior.barAt(term, term.energy) + path.bar,
          sum(cluster.map((member) => vote(member, periods))) + prior.oddsOfElevations(term, path),
        );
        const extra = this.surchargeOf(term) - surcharge;
        // A path in a cluster is sure to have unresolved neighbours, so to move it pays the surcharge twice.
        const caution = reluctance + (cluster.length > 1 ? Math.max(0, extra) : 0);
        const isHomecoming = prior.isOutside(path) && !prior.isOutside(term);
        return {
          alias: term,
          odds: odds - extra,
          needed: MOVING_ODDS + (term.energy < path.energy && !isHomecoming ? caution : 0),
        };
      });
      return { path, patches, rivals: rivals.sort((a, b) => b.odds - a.odds) };
    });
  }

  /** Moves each path that has a likelier alias, and says whether any did. */
  correct(verdicts: readonly AliasVerdict[]): boolean {
    const moving = verdicts.filter(({ rivals: [{ odds, needed }] }) => odds > needed);
    for (const { path, patches, rivals } of moving) {
      Object.assign(path, movedTo(rivals[0].alias));
      // The next update of their blocks drops them.
      for (const patch of patches) patch.gains = zeroGains(patch.gains.length);
    }
    return moving.length > 0;
  }

  /**
   * Other paths may have taken up what a wrong alias leaves, and then only a new fit shows the right one. This gives
   * the strongest paths of which that may be true, each with its patches, how to move it, and the odds that this needs.
   */
  doubts(
    terms: readonly BandTerm[],
    verdicts: readonly AliasVerdict[],
  ): { path: BandTerm; patches: BandTerm[]; moved: Partial<BandTerm>; needed: number }[] {
    const least = DOUBTED.share * sum(terms.map(powerOf));
    const isDoubted = ({ path, patches, rivals }: AliasVerdict): boolean =>
      patches.length > 0 ||
      this.surchargeOf(path) > 0 ||
      (path.relativeVariance * path.energy > DOUBTED.inflation &&
        -rivals[0].odds < HOPELESS.odds + (HOPELESS.share * strengthOf(path)) / path.clutter);
    return verdicts
      .filter((verdict) => powerOf(verdict.path) > least && isDoubted(verdict))
      .sort((a, b) => powerOf(b.path) - powerOf(a.path))
      .slice(0, DOUBTED.most)
      .map(({ path, patches, rivals }) => ({
        path,
        patches,
        moved: movedTo(rivals[0].alias),
        needed: rivals[0].needed,
      }));
  }

  /**
   * Multiplies each path's gain by the probability that the path is real and not an alias. This gives the least mean
   * error.
   */
  hedge(verdicts: readonly AliasVerdict[]): void {
    const { prior } = this;
    for (const { path, rivals } of verdicts) {
      const likely = rivals.filter(
        ({ alias, odds }) => odds > HEDGING_ODDS || prior.isOutside(path) || !prior.isOutside(alias),
      );
      scaleGains(path, 1 / (1 + sum(likely.map(({ odds }) => Math.exp(odds)))));
    }
  }
}
