// The surrogate: the NMSE on channels of distinct paths, in closed form, so that a search can try thousands of designs.
//   NMSE = Σ count · error + false alarms, where the sum runs over a histogram of the paths.
// A path outside the searched elevations is lost, and its error is its whole power. A path inside them has the error
// of path-error.ts. The surrogate knows nothing of clusters, and is several decibels off for ambiguous designs.
// This is our addition.

import QuickLRU from 'quick-lru';
import { cached } from '../../numerics/collections.ts';
import type { ComplexVector } from '../../numerics/complex.ts';
import { fromDb, range, toRadians } from '../../numerics/scalars.ts';
import { narrowBeam } from '../../design/beams.ts';
import {
  elementCount,
  beamCentre,
  chainsPerColumn,
  columnsOf,
  type Design,
  groupCount,
  groupNumbers,
  type Interval,
  OFF,
  searchedInterval,
} from '../../design/design.ts';
import type { Settings } from '../../scenario/settings.ts';
import {
  type Aperture,
  columnMoments,
  type ColumnMoments,
  expectedSideLobe,
  highestSideLobe,
  TrackedAperture,
} from './aperture.ts';
import {
  floorTable,
  PathInformation,
  type PatternTable,
  patternTable,
  TABLE_FIELDS,
  tableLength,
  TINY,
} from './fisher.ts';
import { NODES_PER_PERIOD, nodeStep, type PathHistogram } from './histogram.ts';
import { PathError } from './path-error.ts';

/**
 * Penalties for two faults of real estimators. Sound designs hardly suffer from them, but a search would exploit
 * their absence from the formula. A value of 0 leaves a penalty out.
 */
export interface SurrogatePenalties {
  /** Other paths leak into a path that only R chains hear, so its SNR against its ambiguities is at most R / this. */
  crosstalk: number;
  /** Noise that is taken for a path gets a power of σ² / E. The penalty is this many times the mean of that. */
  falseAlarms: number;
}

export type SurrogateConditions = Pick<Settings, 'snrDb' | 'phaseErrorDeg' | 'gainErrorDb' | 'marginDeg'> &
  SurrogatePenalties;

/** The part of a design that its edges decide. */
export interface Beams {
  /** One for each group, and last the floor that failed elements add. */
  tables: readonly PatternTable[];
  searched: Interval;
}

/** A side lobe stands on both sides, and a path taken for it costs its own power and the false one's. */
const SIDE_LOBE_COST = 4;
/** An alias that the beams hear weakly gets a large gain, but at most this many times the path's power. */
const MOST_ALIAS_POWER = 8;
/** A group that hears less of a path does not shape its side lobes. */
const FAINT_SHARE = 0.01;
/** The least energy E, per antenna. It keeps a null finite, as the floor of the estimators' grid does. */
const LEAST_ENERGY = 3e-3;

/** The share of a bin's paths that the estimator looks for, if they are spread evenly. */
export function shareSearched(bin: Interval, { low, high }: Interval): number {
  if (bin.low >= low && bin.high <= high) return 1;
  const inside = Math.min(bin.high, high) - Math.max(bin.low, low);
  return inside > 0 ? inside / (bin.high - bin.low) : 0;
}

function addWeighted(sum: ComplexVector, weight: number, spectrum: ComplexVector): void {
  for (let i = 0; i < sum.length; i++) sum[i] += weight * spectrum[i];
}

/**
 * The beams and the apertures are made apart, so that a search remakes only the part that it changes. The surrogate
 * for the loss extends this one.
 */
export class Surrogate {
  readonly columns: ColumnMoments;
  protected readonly design: Design;
  protected readonly histogram: PathHistogram;
  protected readonly conditions: SurrogateConditions;
  private readonly noiseVariance: number;
  private readonly floor: PatternTable;
  private readonly tables = new QuickLRU<number, PatternTable>({ maxSize: 64 });
  protected readonly path: PathInformation;
  protected readonly pathError = new PathError();
  private readonly lobes: Float64Array;

  /** One surrogate serves every design that has the same panel as `design`. */
  constructor(design: Design, histogram: PathHistogram, conditions: SurrogateConditions) {
    const { array } = design;
    const { snrDb, phaseErrorDeg, gainErrorDb } = conditions;
    // Calibration errors scatter this share of each element's signal, which then acts as noise.
    const scattered = toRadians(phaseErrorDeg) ** 2 + ((gainErrorDb * Math.LN10) / 20) ** 2;
    this.columns = columnMoments(array, 'beam');
    this.design = design;
    this.histogram = histogram;
    this.conditions = conditions;
    this.noiseVariance = array.subarraySize * (fromDb(-snrDb) + scattered);
    this.floor = floorTable(array);
    this.path = new PathInformation(array);
    this.lobes = new TrackedAperture(this.columns, []).spectrum;
  }

  beamsOf(elevationEdgesDeg: readonly number[]): Beams {
    const design = { ...this.design, beams: { ...this.design.beams, elevationEdgesDeg } };
    const tables = groupNumbers(design).map((group) =>
      cached(this.tables, beamCentre(design, group), () =>
        patternTable(design.array, narrowBeam(design, group)),
      ),
    );
    return { tables: [...tables, this.floor], searched: searchedInterval(design, this.conditions.marginDeg) };
  }

  /** One for each group, and last the floor's if an element has failed. */
  aperturesOf(grouping: readonly number[], groups: number): TrackedAperture[] {
    const { array } = this.design;
    const own = range(groups).map(
      (index) => new TrackedAperture(this.columns, columnsOf(grouping, index + 1)),
    );
    if (array.failedElements.length === 0) return own;
    const active = range(array.columns).filter((column) => grouping[column] !== OFF);
    return [...own, new TrackedAperture(columnMoments(array, 'floor'), active)];
  }

  /** The NMSE, as a ratio. */
  cost(beams: Beams, apertures: readonly Aperture[]): number {
    const { path, pathError, noiseVariance, conditions } = this;
    let error = conditions.falseAlarms * noiseVariance * this.meanInverseEnergy(beams, apertures);
    for (const bin of this.histogram) {
      const searched = shareSearched(bin, beams.searched);
      error += (1 - searched) * bin.share;
      if (searched === 0) continue;
      this.listenAt(bin.node, beams, apertures, SIDE_LOBE_COST);
      for (const alias of this.aliasesOf(bin.node, beams.searched)) {
        const { correlation, energy } = this.likeness(bin.node, alias, beams, apertures);
        pathError.addAmbiguity(correlation, 1 + Math.min(path.energy / energy, MOST_ALIAS_POWER));
      }
      error += searched * pathError.errorOf(bin.classes);
    }
    return error;
  }

  predict(design: Design): number {
    const beams = this.beamsOf(design.beams.elevationEdgesDeg);
    return this.cost(beams, this.aperturesOf(design.grouping, groupCount(design)));
  }

  /** Fills `path` and `pathError` for a path at this node, as yet without its aliases. */
  protected listenAt(node: number, beams: Beams, apertures: readonly Aperture[], sideLobeCost: number): void {
    const { path, pathError, noiseVariance, conditions } = this;
    const at = this.offsetOf(node);
    path.fill(beams.tables, apertures, at);
    pathError.reset(
      path.energy / noiseVariance,
      path.bound * noiseVariance,
      path.chains / conditions.crosstalk,
    );
    pathError.addAmbiguity(this.sideLobe(beams, apertures, at), sideLobeCost);
  }

  /** Where a node's entries begin in the tables. */
  protected offsetOf(node: number): number {
    const length = tableLength(this.design.array);
    return TABLE_FIELDS * (((node % length) + length) % length);
  }

  /** The mean of 1 / E over the searched elevations. */
  private meanInverseEnergy({ tables, searched }: Beams, apertures: readonly Aperture[]): number {
    const { array } = this.design;
    const low = searched.low / nodeStep(array);
    const high = searched.high / nodeStep(array);
    let total = 0;
    for (let node = Math.floor(low); node < high; node++) {
      const at = this.offsetOf(node);
      let energy = LEAST_ENERGY * elementCount(array);
      for (let group = 0; group < apertures.length; group++)
        energy += tables[group][at + 2] * apertures[group].moments[0];
      total += (Math.min(node + 1, high) - Math.max(node, low)) / energy;
    }
    return total / (high - low);
  }

  private sideLobe({ tables }: Beams, apertures: readonly Aperture[], at: number): number {
    const { lobes, design, path } = this;
    if (apertures[0].spectrum === null)
      return expectedSideLobe(path.chains / chainsPerColumn(design.array), design.array.columns);
    lobes.fill(0);
    for (let group = 0; group < apertures.length; group++) {
      const { moments, spectrum } = apertures[group];
      const gain = tables[group][at + 2];
      if (spectrum && gain * moments[0] > FAINT_SHARE * path.energy) addWeighted(lobes, gain, spectrum);
    }
    return highestSideLobe(lobes);
  }

  /** The nodes of a path's aliases in an interval. Every Mth alias has the path's own array response, and does no harm. */
  protected aliasesOf(node: number, { low, high }: Interval): number[] {
    const { array } = this.design;
    const step = nodeStep(array);
    const first = Math.ceil((low / step - 0.5 - node) / NODES_PER_PERIOD);
    const last = Math.floor((high / step - 0.5 - node) / NODES_PER_PERIOD);
    const aliases = [];
    for (let alias = first; alias <= last; alias++)
      if (alias % array.subarraySize !== 0) aliases.push(node + alias * NODES_PER_PERIOD);
    return aliases;
  }

  /** An alias's energy, and its correlation with `path` at the path's own azimuth. */
  protected likeness(
    node: number,
    alias: number,
    { tables }: Beams,
    apertures: readonly Aperture[],
  ): { correlation: number; energy: number } {
    const at = this.offsetOf(node);
    const other = this.offsetOf(alias);
    let energy = TINY;
    let re = 0;
    let im = 0;
    for (let group = 0; group < apertures.length; group++) {
      const table = tables[group];
      const weight = apertures[group].moments[0];
      energy += weight * table[other + 2];
      re += weight * (table[at] * table[other] + table[at + 1] * table[other + 1]);
      im += weight * (table[at] * table[other + 1] - table[at + 1] * table[other]);
    }
    return { correlation: Math.sqrt((re * re + im * im) / (this.path.energy * energy)), energy };
  }
}
