// A result as a table with a row for each point and trial. A cell is empty where its value is not known.

import { recordOf } from '../numerics/collections.ts';
import { trialSeed } from '../numerics/random.ts';
import { range, toDb } from '../numerics/scalars.ts';
import { channelIndex } from '../channels/imported.ts';
import { budgetUnder, pilotSnrDb } from '../channels/link-budget.ts';
import { modelOf } from '../scenario/channel-models.ts';
import { AXES, type Axis } from '../experiments/axes.ts';
import { countedValues } from '../experiments/measures.ts';
import { trialAt } from '../experiments/shard.ts';
import { ownTrials, type Point, type Sweep } from '../experiments/sweep.ts';
import { formatCsv } from '../encoding/csv.ts';

const ROWS_PER_PIECE = 10_000;

/** In snake case. The column `snr_db` holds each user's own SNR, so the swept SNR needs another name. */
const columnOf = (axis: Axis): string =>
  axis === 'snrDb' ? 'target_snr_db' : axis.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

/** To the precision that the samples have. */
const cell = (value: number): number | null => (Number.isFinite(value) ? Number(value.toPrecision(7)) : null);

function rowsOf(sweep: Sweep, { at, setup, tally }: Point): (place: number) => object {
  const { plan, shard } = sweep;
  const samples = tally.upTo(ownTrials(sweep));
  const errors = countedValues(samples, 'errors');
  const budget = budgetUnder(at.beam, setup.scenario);
  const { file } = modelOf(plan.channel);
  const varied = AXES.filter((axis) => plan[axis].length > 1);
  const ofPoint = {
    ...recordOf(['design', 'beam', 'estimator'] as const, (key) => at[key]),
    ...Object.fromEntries(varied.map((axis) => [columnOf(axis), at[axis]])),
  };
  return (place) => {
    const trial = trialAt(shard, place);
    const seed = trialSeed(plan.seed, trial);
    return {
      ...ofPoint,
      trial,
      seed,
      ...(file && { channel: channelIndex(file.count, seed) }),
      x_m: cell(samples.xM[place]),
      y_m: cell(samples.yM[place]),
      z_m: cell(samples.zM[place]),
      gain_db: cell(samples.gainsDb[place]),
      snr_db: cell(pilotSnrDb(budget, samples.gainsDb[place])),
      tilt_deg: cell(samples.heardTiltsDeg[place]),
      nmse_db: cell(toDb(errors[place])),
      loss_db: cell(samples.lossesDb[place]),
      rate: cell(samples.rates[place]),
      perfect_rate: cell(samples.perfectRates[place]),
    };
  };
}

/** In pieces, as a long run has millions of rows. */
export function* usersCsv(sweep: Sweep): Generator<string, void> {
  let isFirst = true;
  for (const point of sweep.points) {
    const rowAt = rowsOf(sweep, point);
    const done = Math.min(point.tally.count, ownTrials(sweep));
    for (let from = 0; from < done; from += ROWS_PER_PIECE) {
      const rows = range(Math.min(ROWS_PER_PIECE, done - from)).map((row) => rowAt(from + row));
      yield formatCsv(rows, isFirst);
      isFirst = false;
    }
  }
}
