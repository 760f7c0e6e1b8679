import { InputError } from '../design/input-error.ts';
import { planDifference } from '../experiments/merge.ts';
import { hasOwnEstimator } from '../experiments/plan.ts';
import type { Shard } from '../experiments/shard.ts';
import { describeCount, progressOf } from '../experiments/schedule.ts';
import { createSweep, type Sweep, wouldLoseTrials } from '../experiments/sweep.ts';
import { isOwnRelease } from '../documents/result-file.ts';
import { readResult } from './input.ts';
import { note } from './messages.ts';

const shardText = ({ index, count }: Shard): string => `${index}/${count}`;

/** Adds the trials of an earlier result file, after checking that the file is of the same sweep. */
export async function resumed({ plan, shard }: Sweep, file: string): Promise<Sweep> {
  const { sweep: earlier, release } = await readResult(file);
  if (hasOwnEstimator(earlier.plan))
    throw new InputError(
      `${file} was scored from your own estimates, which a sweep cannot add to. Score a larger set instead.`,
    );
  if (!isOwnRelease(release)) {
    throw new InputError(
      `${file}: It was made by Beam Studio ${release}, whose estimators may differ. Use that release, or start afresh.`,
    );
  }
  const had = shardText(earlier.shard);
  const wanted = shardText(shard);
  const difference =
    planDifference(earlier.plan, plan) ?? (had === wanted ? null : `shard is ${had}, not ${wanted}`);
  if (difference)
    throw new InputError(`${file} is of another sweep: its ${difference}. Give the same arguments.`);
  if (wouldLoseTrials(earlier, plan.trials))
    throw new InputError(`${file} already holds more than ${plan.trials} trials. Raise --trials.`);
  const sweep = createSweep(plan, earlier);
  note(`${file} already holds ${describeCount(progressOf(sweep))}.`);
  return sweep;
}
