// One series of channels and noise, on which several designs are tried alike.

import { trialSeed } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { drawImported } from '../channels/imported.ts';
import { withoutContent } from '../scenario/channel.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { Batch } from '../experiments/batch.ts';
import { meanOf } from '../experiments/statistics.ts';
import { forEach, type Rounds } from './rounds.ts';

interface Series {
  scenario: Scenario;
  seed: number;
  /** Of a file: trial i takes the ith of these, round and round. */
  links: readonly number[];
  /** Whether the links stand for others, so that repeating one adds no evidence. */
  areSample: boolean;
  perBatch: number;
}

export class Draws {
  private readonly series: Series;
  private readonly errors = new Map<Design, Float32Array>();

  constructor(series: Series) {
    this.series = series;
  }

  /** The NMSE of each trial so far, as ratios. */
  errorsOf(design: Design): Float32Array {
    return this.errors.get(design) ?? new Float32Array();
  }

  /** Independent samples of the error: the trials, or each link's mean where the links are a sample. */
  samplesOf(design: Design): Float32Array {
    const [errors, { links, areSample }] = [this.errorsOf(design), this.series];
    if (!areSample || errors.length <= links.length) return errors;
    return Float32Array.from(links, (_, link) =>
      meanOf(errors.filter((_, trial) => trial % links.length === link)),
    );
  }

  /** Gives each of the designs so many trials. */
  *extend(designs: readonly Design[], trials: number): Rounds<void> {
    const { perBatch } = this.series;
    const batches = designs.flatMap((design) => {
      const done = this.errorsOf(design).length;
      return range(Math.ceil((trials - done) / perBatch)).map((index) => {
        const first = done + index * perBatch;
        return { design, first, count: Math.min(perBatch, trials - first) };
      });
    });
    const results = yield* forEach('errorsOf', batches, (batch) => this.batchOf(batch));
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
