import { recordOf } from '../numerics/collections.ts';
import type { BatchResult } from './batch.ts';
import { emptySamples, MEASURE_KEYS, type Samples } from './measures.ts';

/** How much the earlier batches count in the pace. The first ones include compiling. */
const PACE_MEMORY = 0.6;

/** The samples of one setup's trials, which arrive in any order. */
export class Tally {
  /** How many trials are done without a gap, from the first on. */
  count = 0;
  /** Why a trial failed, if one did. */
  failure: string | null = null;
  /** The trained tilts of a rival, once a trial is done. */
  tiltsDeg: number[] | null = null;
  private samples = emptySamples(0);
  private ahead: { from: number; to: number }[] = [];
  private pace = { ms: 0, trials: 0 };

  /** The recent time of one whole trial, or null before the first. */
  get msPerTrial(): number | null {
    return this.pace.trials > 0 ? this.pace.ms / this.pace.trials : null;
  }

  /** The first trials, as far as they are done. */
  upTo(most: number): Samples {
    const end = Math.min(most, this.count);
    return recordOf(MEASURE_KEYS, (key) => this.samples[key].subarray(0, end));
  }

  /** Trials repeat exactly, so one that is recorded twice does no harm. */
  record(from: number, { samples, failure, tiltsDeg, elapsedMs }: BatchResult): void {
    const trials = samples.errors.length;
    this.reserve(from + trials);
    for (const key of MEASURE_KEYS) this.samples[key].set(samples[key], from);
    this.failure ??= failure;
    this.tiltsDeg ??= tiltsDeg;
    this.pace = {
      ms: PACE_MEMORY * this.pace.ms + elapsedMs,
      trials: PACE_MEMORY * this.pace.trials + trials,
    };
    const ranges = [...this.ahead, { from, to: from + trials }].sort((a, b) => a.from - b.from);
    for (const range of ranges) if (range.from <= this.count) this.count = Math.max(this.count, range.to);
    this.ahead = ranges.filter((range) => range.from > this.count);
  }

  /** Takes the first trials from an earlier run, whose pace says nothing of this machine's. */
  restore({ samples, failure, tiltsDeg }: Omit<BatchResult, 'elapsedMs'>): void {
    this.samples = samples;
    this.count = samples.errors.length;
    this.failure = failure;
    this.tiltsDeg = tiltsDeg;
  }

  private reserve(trials: number): void {
    const capacity = this.samples.errors.length;
    if (trials <= capacity) return;
    const larger = emptySamples(Math.max(trials, Math.ceil(1.5 * capacity)));
    for (const key of MEASURE_KEYS) larger[key].set(this.samples[key]);
    this.samples = larger;
  }
}
