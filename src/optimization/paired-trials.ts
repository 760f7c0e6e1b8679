// Paired trials, by common random numbers: trial i has the same channel and the same noise for every design. What the
// designs share in a trial then cancels in their difference, so a small gain shows in few trials.

import { trialSeed } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { drawImported } from '../channels/imported.ts';
import { withoutContent } from '../scenario/channel.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { Batch } from '../experiments/batch.ts';
import { meanOf } from '../experiments/statistics.ts';
import { type JobRounds, mapJobs } from './jobs.ts';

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
  private readonly errors = new Map<Design, Float32Array>();

  constructor(series: TrialSeries) {
    this.series = series;
  }

  /** The NMSE of each trial so far, as ratios. */
  errorsOf(design: Design): Float32Array {
    return this.errors.get(design) ?? new Float32Array();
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
      const done = this.errorsOf(design).length;
      return range(Math.ceil((trials - done) / perBatch)).map((index) => {
        const first = done + index * perBatch;
        return { design, first, count: Math.min(perBatch, trials - first) };
      });
    });
    const results = yield* mapJobs('trialErrors', batches, (batch) => this.batchOf(batch));
    for (const design of designs) {
      const added = results.filter((_, index) => batches[index].design === design);
      this.errors.set(
        design,
        Float32Array.from([this.errorsOf(design), ...added].flatMap((part) => [...part])),
      );
    }
  }

  private batchOf({ design, first, count }: { design: Design; first: number; count: number }): Batch {
    const { scenario, seed, links } = this.series;
    const { channel } = scenario;
    const setup: Batch['setup'] = {
      design,
      scenario: { ...scenario, channel: withoutContent(channel) },
      beam: 'group-wise',
      seed,
      withEstimate: true,
      withBound: false,
      oracleTrials: 0,
    };
    const draws =
      typeof channel === 'string'
        ? undefined
        : range(count).map((i) =>
            drawImported(
              channel,
              trialSeed(seed, first + i),
              scenario.pilots,
              links[(first + i) % links.length],
            ),
          );
    return { setup, first, stride: 1, count, draws };
  }
}
