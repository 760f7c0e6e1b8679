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
import { type ElevationBin, NODES_PER_PERIOD, nodeStep, type PathHistogram } from './histogram.ts';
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
interface Beams {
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
/** For each antenna. In a null, E counts as no less than this, as it does in the estimators' grid. */
const LEAST_ENERGY = 3e-3;

/** The share of a bin's paths that the estimator looks for, if they are spread evenly. */
function shareSearched(bin: ElevationBin, { low, high }: Interval): number {
  if (bin.low >= low && bin.high <= high) return 1;
  const inside = Math.min(bin.high, high) - Math.max(bin.low, low);
  return inside > 0 ? inside / (bin.high - bin.low) : 0;
}

function addWeighted(sum: ComplexVector, weight: number, spectrum: ComplexVector): void {
  for (let i = 0; i < sum.length; i++) sum[i] += weight * spectrum[i];
}

/** The beams and the apertures are made apart, so that a search remakes only the part that it changes. */
export class Surrogate {
  readonly columns: ColumnMoments;
  private readonly design: Design;
  private readonly histogram: PathHistogram;
  private readonly conditions: SurrogateConditions;
  private readonly noiseVariance: number;
  private readonly floor: PatternTable;
  private readonly tables = new QuickLRU<number, PatternTable>({ maxSize: 64 });
  private readonly path: PathInformation;
  private readonly pathError = new PathError();
  private readonly lobes: Float64Array;

  /** It serves every design that has the same panel as this one. */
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

  /** As a ratio. */
  nmse(beams: Beams, apertures: readonly Aperture[]): number {
    const { path, pathError, noiseVariance, conditions } = this;
    let error = conditions.falseAlarms * noiseVariance * this.meanInverseEnergy(beams, apertures);
    for (const bin of this.histogram) {
      const searched = shareSearched(bin, beams.searched);
      error += (1 - searched) * bin.share;
      if (searched === 0) continue;
      const at = this.offsetOf(bin.node);
      path.fill(beams.tables, apertures, at);
      pathError.reset(
        path.energy / noiseVariance,
        path.bound * noiseVariance,
        path.chains / conditions.crosstalk,
      );
      pathError.addAmbiguity(this.sideLobe(beams, apertures, at), SIDE_LOBE_COST);
      this.addAliases(beams, apertures, bin.node);
      error += searched * pathError.errorOf(bin.classes);
    }
    return error;
  }

  /** Where a node's entries begin in the tables. */
  private offsetOf(node: number): number {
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

  /** The aliases lie at the path's own azimuth. Every Mth alias has the path's own array response, and does no harm. */
  private addAliases({ tables, searched }: Beams, apertures: readonly Aperture[], node: number): void {
    const { array } = this.design;
    const { energy } = this.path;
    const at = this.offsetOf(node);
    const step = nodeStep(array);
    const first = Math.ceil((searched.low / step - 0.5 - node) / NODES_PER_PERIOD);
    const last = Math.floor((searched.high / step - 0.5 - node) / NODES_PER_PERIOD);
    for (let alias = first; alias <= last; alias++) {
      if (alias % array.subarraySize === 0) continue;
      const other = this.offsetOf(node + alias * NODES_PER_PERIOD);
      let otherEnergy = TINY;
      let re = 0;
      let im = 0;
      for (let group = 0; group < apertures.length; group++) {
        const table = tables[group];
        const weight = apertures[group].moments[0];
        otherEnergy += weight * table[other + 2];
        re += weight * (table[at] * table[other] + table[at + 1] * table[other + 1]);
        im += weight * (table[at] * table[other + 1] - table[at + 1] * table[other]);
      }
      const correlation = Math.sqrt((re * re + im * im) / (energy * otherEnergy));
      this.pathError.addAmbiguity(correlation, 1 + Math.min(energy / otherEnergy, MOST_ALIAS_POWER));
    }
  }
}

/** As a ratio. */
export function predictNmse(
  design: Design,
  histogram: PathHistogram,
  conditions: SurrogateConditions,
): number {
  const surrogate = new Surrogate(design, histogram, conditions);
  const beams = surrogate.beamsOf(design.beams.elevationEdgesDeg);
  return surrogate.nmse(beams, surrogate.aperturesOf(design.grouping, groupCount(design)));
}
