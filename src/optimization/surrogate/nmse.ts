// The NMSE on channels of distinct paths, in closed form: Σ count · error over a histogram of the paths. A path is
// lost outside the searched interval, and inside it leaves the error of `Reception`.
// This is our addition. It knows nothing of clusters, and is several decibels off for ambiguous designs.

import QuickLRU from 'quick-lru';
import { cached } from '../../numerics/collections.ts';
import { fromDb, range, toRadians } from '../../numerics/scalars.ts';
import { narrowBeam } from '../../design/beams.ts';
import {
  antennaCount,
  beamCentre,
  chainsPerColumn,
  columnsOf,
  type Design,
  groupCount,
  groupNumbers,
  type Interval,
  OFF,
} from '../../design/design.ts';
import { searchedInterval } from '../../estimation/options.ts';
import type { Settings } from '../../scenario/settings.ts';
import { type Aperture, columnMoments, type ColumnMoments, TrackedAperture } from './aperture.ts';
import { type BeamTable, beamTable, floorTable, TABLE_FIELDS, tableLength } from './beam-table.ts';
import { PathFigures, TINY } from './fisher.ts';
import { type Bin, type Histogram, NODES_PER_PERIOD, nodeStep } from './histogram.ts';
import { Reception } from './path-error.ts';
import { addScaled, expectedSideLobe, highestSideLobe } from './side-lobes.ts';

/** Two faults of real estimators, which sound designs hardly have but a search would walk into. 0 leaves one out. */
export interface Cautions {
  /** Other paths leak into few chains: among its rivals, a path that R hear has a strength of R / this at most. */
  crosstalk: number;
  /** Noise that is taken for a path gets a gain of σ² / E. It costs this many times the mean of that. */
  ghosts: number;
}

export type Conditions = Pick<Settings, 'snrDb' | 'phaseErrorDeg' | 'gainErrorDb' | 'marginDeg'> & Cautions;

/** What the edges decide. */
export interface Beams {
  /** By group − 1, and last the floor's. */
  tables: readonly BeamTable[];
  searched: Interval;
}

/** A side lobe stands on both sides, and a path taken for it costs its own power and the false one's. */
const SIDE_LOBE_COST = 4;
/** An alias that the beams hear weakly gets a large gain, but at most this many times the path's power. */
const MOST_ALIAS_POWER = 8;
/** A group that hears less of a path does not shape its side lobes. */
const FAINT_SHARE = 0.01;
/** For each antenna. As in the estimators' grid, E counts as no less in a null. */
const LEAST_ENERGY = 3e-3;

/** The share of a bin's paths that the estimator looks for, if they are spread evenly. */
function shareSearched(bin: Bin, { low, high }: Interval): number {
  if (bin.low >= low && bin.high <= high) return 1;
  const inside = Math.min(bin.high, high) - Math.max(bin.low, low);
  return inside > 0 ? inside / (bin.high - bin.low) : 0;
}

export class Predictor {
  readonly columns: ColumnMoments;
  private readonly design: Design;
  private readonly histogram: Histogram;
  private readonly conditions: Conditions;
  private readonly noiseVariance: number;
  private readonly floor: BeamTable;
  private readonly tables = new QuickLRU<number, BeamTable>({ maxSize: 64 });
  private readonly path: PathFigures;
  private readonly reception = new Reception();
  private readonly lobes: Float64Array;

  /** For designs on the panel of this one. */
  constructor(design: Design, histogram: Histogram, conditions: Conditions) {
    const { array } = design;
    const { snrDb, phaseErrorDeg, gainErrorDb } = conditions;
    // Calibration errors scatter so much of each element's signal, which then acts as noise.
    const scattered = toRadians(phaseErrorDeg) ** 2 + ((gainErrorDb * Math.LN10) / 20) ** 2;
    this.columns = columnMoments(array, 'beam');
    this.design = design;
    this.histogram = histogram;
    this.conditions = conditions;
    this.noiseVariance = array.subarraySize * (fromDb(-snrDb) + scattered);
    this.floor = floorTable(array);
    this.path = new PathFigures(array);
    this.lobes = new TrackedAperture(this.columns, []).spectrum;
  }

  beamsOf(elevationEdgesDeg: readonly number[]): Beams {
    const design = { ...this.design, beams: { ...this.design.beams, elevationEdgesDeg } };
    const tables = groupNumbers(design).map((group) =>
      cached(this.tables, beamCentre(design, group), () =>
        beamTable(design.array, narrowBeam(design, group)),
      ),
    );
    return { tables: [...tables, this.floor], searched: searchedInterval(design, this.conditions.marginDeg) };
  }

  /** By group − 1, and last the floor's if an element has failed. */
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
    const { path, reception, noiseVariance, conditions } = this;
    let error = conditions.ghosts * noiseVariance * this.meanInverseEnergy(beams, apertures);
    for (const bin of this.histogram) {
      const searched = shareSearched(bin, beams.searched);
      error += (1 - searched) * bin.share;
      if (searched === 0) continue;
      const at = this.placeOf(bin.node);
      path.fill(beams.tables, apertures, at);
      reception.reset(
        path.energy / noiseVariance,
        path.bound * noiseVariance,
        path.chains / conditions.crosstalk,
      );
      reception.addRival(this.sideLobe(beams, apertures, at), SIDE_LOBE_COST);
      this.addAliases(beams, apertures, bin.node);
      error += searched * reception.errorOf(bin.classes);
    }
    return error;
  }

  private placeOf(node: number): number {
    const length = tableLength(this.design.array);
    return TABLE_FIELDS * (((node % length) + length) % length);
  }

  /** Over the searched elevations. */
  private meanInverseEnergy({ tables, searched }: Beams, apertures: readonly Aperture[]): number {
    const { array } = this.design;
    const [low, high] = [searched.low / nodeStep(array), searched.high / nodeStep(array)];
    let total = 0;
    for (let node = Math.floor(low); node < high; node++) {
      const at = this.placeOf(node);
      let energy = LEAST_ENERGY * antennaCount(array);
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
      if (spectrum && gain * moments[0] > FAINT_SHARE * path.energy) addScaled(lobes, gain, spectrum);
    }
    return highestSideLobe(lobes);
  }

  /** At the path's own azimuth. Every Mth alias has the path's own array response, and does no harm. */
  private addAliases({ tables, searched }: Beams, apertures: readonly Aperture[], node: number): void {
    const [{ array }, { energy }] = [this.design, this.path];
    const [at, step] = [this.placeOf(node), nodeStep(array)];
    const first = Math.ceil((searched.low / step - 0.5 - node) / NODES_PER_PERIOD);
    const last = Math.floor((searched.high / step - 0.5 - node) / NODES_PER_PERIOD);
    for (let alias = first; alias <= last; alias++) {
      if (alias % array.subarraySize === 0) continue;
      const other = this.placeOf(node + alias * NODES_PER_PERIOD);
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
      this.reception.addRival(correlation, 1 + Math.min(energy / otherEnergy, MOST_ALIAS_POWER));
    }
  }
}

/** As a ratio. */
export function predictNmse(design: Design, histogram: Histogram, conditions: Conditions): number {
  const predictor = new Predictor(design, histogram, conditions);
  const beams = predictor.beamsOf(design.beams.elevationEdgesDeg);
  return predictor.nmse(beams, predictor.aperturesOf(design.grouping, groupCount(design)));
}
