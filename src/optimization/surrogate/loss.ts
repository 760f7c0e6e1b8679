// The surrogate for the mean beamforming loss. Maximum ratio keeps the share of the serving beam's power that the
// estimate has right. A user whose paths have the shares w of that power therefore loses, in nepers,
//   −ln(1 − 0.6 Σ w · e) + 2.6 Σ w^1.25 · a.
// e is a path's error as a share of its own power, and a is the probability that it is put in a wrong direction, both
// from path-error.ts. The second sum is there because a strong path in a wrong direction takes the serving beam with
// it. e and a are worked out once for each class of the histogram, and each user then looks up its own. The constants were
// fitted to single users' losses under some twenty designs in two macro cells. This is our addition.

import { complexZeros } from '../../numerics/complex.ts';
import { sum } from '../../numerics/scalars.ts';
import { type Design, type Interval } from '../../design/design.ts';
import type { Aperture } from './aperture.ts';
import { CLASS_FIELDS, type ElevationBin, nodeStep, type PathHistogram } from './histogram.ts';
import { type Beams, shareSearched, Surrogate, type SurrogateConditions } from './nmse.ts';

/** The training users who count in the loss. Their paths follow each other in `places` and `shares`. */
export interface ServedUsers {
  /** For each user, where its paths end, and its share of the users. */
  ends: Uint32Array;
  counts: Float32Array;
  /** For each path, the place of its class in the histogram, and its share w of the serving beam's power. */
  places: Uint32Array;
  shares: Float32Array;
  /** Over a band, the estimator searches the whole sky. On one pilot it begins between the edges. */
  isOverBand: boolean;
}

/** Even an estimate that misses every path keeps some of the gain. */
const LOST_IF_MISSED = 0.6;
/**
 * A user's only path costs this many nepers if it is put in a wrong direction. A weaker path moves the serving beam by
 * less than its share.
 */
const ASTRAY = { nepers: 2.6, exponent: 1.25 };
/** A path that joins several rays takes this many times the unknowns of one. */
const CROWDING = 3;
/** Weights of the two mistakes. At 2, an exact alias that the estimator prefers is always taken. */
const CONFUSION = { ofSideLobe: 0.4, ofAlias: 2 };
/**
 * The estimator's prior odds for a doubtful direction: a factor if it lies beyond the edges, and the exponent of the
 * energy that the beams collect from it.
 */
const ODDS = { outside: 0.15, ofEnergy: 8 };
/** On one pilot, the share of the paths beyond the edges that make the estimator search the whole sky. */
const FOUND_OUTSIDE = 0.9;
/** An alias that the estimator prefers less often than this is left out. */
const LEAST_PREFERENCE = 0.005;

export class LossSurrogate extends Surrogate {
  private readonly users: ServedUsers;
  /** For each class of the histogram: its error e, and what it would add to the mean loss if a were 1. */
  private readonly errors: Float64Array;
  private readonly stakes: Float64Array;

  constructor(design: Design, histogram: PathHistogram, conditions: SurrogateConditions, users: ServedUsers) {
    super(design, histogram, conditions);
    const { ends, counts, places, shares } = users;
    this.users = users;
    this.errors = new Float64Array(sum(histogram.map(({ classes }) => classes.length)) / CLASS_FIELDS);
    this.stakes = new Float64Array(this.errors.length);
    for (let user = 0, path = 0; user < ends.length; user++) {
      for (; path < ends[user]; path++)
        this.stakes[places[path]] += counts[user] * ASTRAY.nepers * shares[path] ** ASTRAY.exponent;
    }
  }

  /** The mean loss in nepers. A small one is about the NMSE within the serving beam, so both costs share a scale. */
  override cost(beams: Beams, apertures: readonly Aperture[]): number {
    const { errors, stakes, pathError } = this;
    const { ends, counts, places, shares, isOverBand } = this.users;
    let loss = 0;
    let place = 0;
    for (const bin of this.histogram) {
      const { classes } = bin;
      const searched = isOverBand ? 1 : 1 - (1 - FOUND_OUTSIDE) * (1 - shareSearched(bin, beams.searched));
      this.listenAt(bin.node, beams, apertures, CONFUSION.ofSideLobe);
      this.addAliases(bin, beams, apertures);
      for (let at = 0; at < classes.length; at += CLASS_FIELDS, place++) {
        const detection = pathError.detectionOf(classes[at]);
        const confusion = detection > 0 ? Math.min(1, pathError.confusionOf(classes[at + 1])) : 0;
        const ifFound = Math.min(1, (CROWDING * pathError.bound) / classes[at] + confusion);
        errors[place] = 1 - searched * detection * (1 - ifFound);
        // A path that is heard but not looked for is put somewhere between the edges.
        loss += stakes[place] * detection * (1 - searched + searched * confusion);
      }
    }
    for (let user = 0, path = 0; user < ends.length; user++) {
      let wrong = 0;
      for (const end = ends[user]; path < end; path++) wrong += shares[path] * errors[places[path]];
      loss -= counts[user] * Math.log(1 - LOST_IF_MISSED * wrong);
    }
    return loss;
  }

  /** In doubt, the estimator prefers the direction that lies between the edges, and the one that the beams hear better. */
  private addAliases(bin: ElevationBin, beams: Beams, apertures: readonly Aperture[]): void {
    const { path, pathError } = this;
    const { array } = this.design;
    const { isOverBand } = this.users;
    const oddsAt = (elevations: Interval): number =>
      ODDS.outside + (1 - ODDS.outside) * shareSearched(elevations, beams.searched);
    const isSkySearched = isOverBand || shareSearched(bin, beams.searched) < 0.5;
    // The rows tell directions apart within this much of v, each way.
    const reach = 0.5 / array.spacing.vertical;
    const sky = { low: Math.max(-1, bin.low - reach), high: Math.min(1, bin.low + reach) };
    const step = nodeStep(array);
    for (const alias of this.aliasesOf(bin.node, isSkySearched ? sky : beams.searched)) {
      const { correlation, energy } = this.likeness(bin.node, alias, beams, apertures);
      const odds =
        oddsAt({ low: alias * step, high: (alias + 1) * step }) * (energy / path.energy) ** ODDS.ofEnergy;
      const preference = odds / (odds + oddsAt(bin));
      if (preference < LEAST_PREFERENCE) continue;
      const highest =
        this.highestOverlap(bin.node, alias, beams, apertures) / Math.sqrt(energy * path.energy);
      const overlap = Math.max(correlation, highest);
      pathError.addAmbiguity(overlap, CONFUSION.ofAlias * preference);
    }
  }

  /**
   * The largest |Σ_g B_g(v) B̄_g(v′) · spectrum_g(ω)| over all azimuths. Where a group's columns stand together, a
   * shift in azimuth makes up for the phases by which the beams tell an alias. It is 0 before the columns are placed.
   */
  private highestOverlap(
    node: number,
    alias: number,
    { tables }: Beams,
    apertures: readonly Aperture[],
  ): number {
    const at = this.offsetOf(node);
    const other = this.offsetOf(alias);
    const samples = apertures[0].spectrum?.length ?? 0;
    if (samples === 0) return 0;
    const factors = complexZeros(apertures.length);
    for (let group = 0; group < apertures.length; group++) {
      const table = tables[group];
      factors[2 * group] = table[at] * table[other] + table[at + 1] * table[other + 1];
      factors[2 * group + 1] = table[at] * table[other + 1] - table[at + 1] * table[other];
    }
    let peak = 0;
    for (let i = 0; i < samples; i += 2) {
      // The spectrum at −ω is the conjugate of that at ω, so four sums serve both sides.
      let reRe = 0;
      let reIm = 0;
      let imRe = 0;
      let imIm = 0;
      for (let group = 0; group < apertures.length; group++) {
        const spectrum = apertures[group].spectrum!;
        reRe += factors[2 * group] * spectrum[i];
        reIm += factors[2 * group] * spectrum[i + 1];
        imRe += factors[2 * group + 1] * spectrum[i];
        imIm += factors[2 * group + 1] * spectrum[i + 1];
      }
      const even = reRe * reRe + reIm * reIm + imRe * imRe + imIm * imIm;
      peak = Math.max(peak, even + 2 * Math.abs(reIm * imRe - reRe * imIm));
    }
    return Math.sqrt(peak);
  }
}
