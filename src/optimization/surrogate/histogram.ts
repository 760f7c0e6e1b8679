// The training users' paths, counted in bins of v = sin(elevation), and within each bin in classes of power that are
// 2 dB wide. The surrogate evaluates a design once at the middle of each bin.

import { cached } from '../../numerics/collections.ts';
import { toDb } from '../../numerics/scalars.ts';
import type { AntennaArray } from '../../design/design.ts';

export interface HistogramPath {
  /** sin(elevation) */
  v: number;
  /** Its share of its channel's power. */
  power: number;
  /** How often it occurs in a channel, on average. One path of one of n channels has the count 1 / n. */
  count: number;
}

/** The paths with v from node · step to (node + 1) · step. */
export interface ElevationBin {
  node: number;
  /** The lowest and the highest v among them. */
  low: number;
  high: number;
  /** Σ count · power */
  share: number;
  /** For each class of power, from the weakest: its mean power, the root of that, and its count. */
  classes: Float64Array;
}

export type PathHistogram = readonly ElevationBin[];

export const CLASS_FIELDS = 3;
/** A beam's pattern is a sum of M phasors, so it changes little in a sixteenth of the aliasing period. */
export const NODES_PER_PERIOD = 16;
const CLASS_DB = 2;
/** Weaker paths share one class: no panel detects them at any usual SNR. */
const WEAKEST_DB = -80;

export const nodeStep = ({ subarraySize, spacing }: AntennaArray): number =>
  1 / (NODES_PER_PERIOD * subarraySize * spacing.vertical);

/** The paths of one bin that are alike in power. */
export interface PowerClass {
  count: number;
  share: number;
  /** Its place among the classes of all bins, once the histogram is finished. */
  place: number;
}

interface OpenBin {
  low: number;
  high: number;
  classes: Map<number, PowerClass>;
}

/** Collects paths one by one, so that those of a large file are never all held at once. */
export class HistogramBuilder {
  private readonly step: number;
  private readonly bins = new Map<number, OpenBin>();

  constructor(array: AntennaArray) {
    this.step = nodeStep(array);
  }

  add({ v, power, count }: HistogramPath): PowerClass {
    const bin = cached(this.bins, Math.floor(v / this.step), (): OpenBin => ({
      low: v,
      high: v,
      classes: new Map(),
    }));
    bin.low = Math.min(bin.low, v);
    bin.high = Math.max(bin.high, v);
    const level = Math.floor(Math.max(toDb(power), WEAKEST_DB) / CLASS_DB);
    const tally = cached(bin.classes, level, () => ({ count: 0, share: 0, place: 0 }));
    tally.count += count;
    tally.share += count * power;
    return tally;
  }

  /** The bins run from the lowest elevation up. */
  finish(): PathHistogram {
    const rising = <Value>(map: Map<number, Value>): [number, Value][] => [...map].sort(([a], [b]) => a - b);
    let place = 0;
    return rising(this.bins).map(([node, { low, high, classes }]) => {
      const tallies = rising(classes).map(([, tally]) => tally);
      for (const tally of tallies) tally.place = place++;
      return {
        node,
        low,
        high,
        share: tallies.reduce((total, { share }) => total + share, 0),
        classes: Float64Array.from(
          tallies.flatMap(({ count, share }) => [share / count, Math.sqrt(share / count), count]),
        ),
      };
    });
  }
}
