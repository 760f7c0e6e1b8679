// Paired trials, by common random numbers: trial i has the same channel and the same noise for every design. What the
// designs share in a trial then cancels in their difference, so a small gain shows in few trials.

import { cached } from '../numerics/collections.ts';
import { range } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { withoutContent } from '../scenario/channel.ts';
import { estimatorOf, type Scenario } from '../scenario/scenario.ts';
import { type Batch, batchOf } from '../experiments/batch.ts';
import { countedValues } from '../experiments/measures.ts';
import { meanOf } from '../experiments/statistics.ts';
import { Tally } from '../experiments/tally.ts';
import type { TrialSetup } from '../experiments/trial.ts';
import { type JobRounds, mapJobs } from './rounds.ts';

interface TrialSeries {
  scenario: Scenario;
  seed: number;
  /** Indices into a file's channels, which the trials take in turn. A channel model has none. */
  links: readonly number[];
  /** Whether the links are a sample of a site's users, so that repeating one adds no evidence about the others. */
  isSample: boolean;
  perBatch: number;
}

export class PairedTrials {
  private readonly series: TrialSeries;
  private readonly tallies = new Map<Design, Tally>();

  constructor(series: TrialSeries) {
    this.series = series;
  }

  private tallyOf(design: Design): Tally {
    return cached(this.tallies, design, () => new Tally());
  }

  /** The NMSE of each trial so far, as ratios. A failed trial counts as in a sweep. */
  errorsOf(design: Design): Float32Array {
    return countedValues(this.tallyOf(design).upTo(Infinity), 'errors');
  }

  /** Independent samples of the error: the trials, or each link's mean where the links are a sample. */
  samplesOf(design: Design): Float32Array {
    const { links, isSample } = this.series;
    const errors = this.errorsOf(design);
    if (!isSample || errors.length <= links.length) return errors;
    return Float32Array.from(links, (_, link) =>
      meanOf(errors.filter((_, trial) => trial % links.length === link)),
    );
  }

  /** Runs the trials that each design still lacks to have this many. */
  *extend(designs: readonly Design[], trials: number): JobRounds<void> {
    const { perBatch } = this.series;
    const batches = designs.flatMap((design) => {
      const done = this.tallyOf(design).count;
      return range(Math.ceil((trials - done) / perBatch)).map((index) => {
        const first = done + index * perBatch;
        return { design, first, count: Math.min(perBatch, trials - first) };
      });
    });
    const results = yield* mapJobs('trials', batches, (batch) => this.batchFor(batch));
    batches.forEach(({ design, first }, index) => this.tallyOf(design).record(first, results[index]));
  }

  private batchFor({ design, first, count }: { design: Design; first: number; count: number }): Batch {
    const { scenario, seed, links } = this.series;
    const setup: TrialSetup = {
      design,
      scenario: { ...scenario, channel: withoutContent(scenario.channel) },
      beam: 'group-wise',
      symbols: 1,
      estimator: estimatorOf(scenario),
      seed,
      withBound: false,
      withService: false,
      oracleTrials: 0,
    };
    return batchOf(
      setup,
      scenario.channel,
      { first, stride: 1, count },
      (trial) => links[trial % links.length],
    );
  }
}
