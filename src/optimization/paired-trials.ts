// Paired trials, by common random numbers: trial i has the same channel and the same noise for every design. What the
// designs share in a trial then cancels in their difference, so a small gain shows in few trials.

import { cached } from '../numerics/collections.ts';
import { range } from '../numerics/scalars.ts';
import type { Design, MeasuredObjective } from '../design/design.ts';
import { withoutContent } from '../scenario/channel.ts';
import { estimatorOf, type Scenario } from '../scenario/scenario.ts';
import { type Batch, batchOf } from '../experiments/batch.ts';
import { countedValues, FIGURES } from '../experiments/measures.ts';
import { meanOf } from '../experiments/statistics.ts';
import { Tally } from '../experiments/tally.ts';
import type { TrialSetup } from '../experiments/trial.ts';
import { OBJECTIVE_ROWS } from './objectives.ts';
import { type JobRounds, mapJobs } from './rounds.ts';

interface TrialSeries {
  scenario: Scenario;
  objective: MeasuredObjective;
  seed: number;
  /** Indices into a file's channels, which the trials take in turn. A channel model has none. */
  links: readonly number[];
  /** Whether the links are a sample of a site's users, so that repeating one adds no evidence about the others. */
  isSample: boolean;
  perBatch: number;
}

const isCounted = (value: number): boolean => !Number.isNaN(value);

export class PairedTrials {
  readonly objective: MeasuredObjective;
  private readonly series: TrialSeries;
  private readonly tallies = new Map<Design, Tally>();

  constructor(series: TrialSeries) {
    this.objective = series.objective;
    this.series = series;
  }

  private tallyOf(design: Design): Tally {
    return cached(this.tallies, design, () => new Tally());
  }

  /** A failed trial counts as in a sweep. A user who cannot be served has NaN, under every design alike. */
  private byTrial(design: Design): Float32Array {
    const { measure } = FIGURES[OBJECTIVE_ROWS[this.objective].figure];
    return countedValues(this.tallyOf(design).upTo(Infinity), measure);
  }

  trialsOf(design: Design): number {
    return this.tallyOf(design).count;
  }

  /** The objective's value in each trial that counts: an NMSE as a ratio, or a loss in dB. */
  valuesOf(design: Design): Float32Array {
    return this.byTrial(design).filter(isCounted);
  }

  /** Independent samples of that value: the trials, or each link's mean where the links are a sample. */
  samplesOf(design: Design): Float32Array {
    const { links, isSample } = this.series;
    const values = this.byTrial(design);
    if (!isSample || values.length <= links.length) return values.filter(isCounted);
    return Float32Array.from(links, (_, link) =>
      meanOf(values.filter((value, trial) => trial % links.length === link && isCounted(value))),
    ).filter(isCounted);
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
    const { scenario, objective, seed, links } = this.series;
    const setup: TrialSetup = {
      design,
      scenario: { ...scenario, channel: withoutContent(scenario.channel) },
      beam: 'group-wise',
      symbols: 1,
      estimator: estimatorOf(scenario),
      seed,
      withBound: false,
      withService: objective === 'loss',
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
