import { type Command, InvalidArgumentError } from 'commander';
import { recordOf } from '../numerics/collections.ts';
import { BEAM_NAMES, type BeamName } from '../design/beams.ts';
import { ESTIMATOR_IDS, type EstimatorId } from '../estimation/registry.ts';
import type { Channel } from '../scenario/channel-models.ts';
import { SWEPT_KEYS } from '../scenario/settings.ts';
import { AXIS_ROWS, DESIGN_AXIS_KEYS, type DesignAxis } from '../experiments/axes.ts';
import { SWEEP_DEFAULTS, type SweepSettings } from '../experiments/plan.ts';
import type { Shard } from '../experiments/shard.ts';
import type { SweepRequest } from '../experiments/sweep-request.ts';
import { weightsOption } from './beam-flags.ts';
import { nameList, numberList, seedOption, valueOfFlag, wholeNumber } from './options.ts';
import { AUTOMATIC_ESTIMATOR, scenarioSettingsOf, withScenarioFlags } from './scenario-flags.ts';
import { jobsOption } from './threads.ts';

/** The object also holds the scenario's settings and the design's axes, which `valueOfFlag` reads. */
export interface SweepFlags extends Pick<SweepSettings, 'trials' | 'seed'> {
  channel?: string;
  beam?: BeamName[];
  symbols?: number;
  estimator?: EstimatorId[];
  weights?: string;
  jobs?: number;
  shard?: Shard;
  resume?: string;
}

const AXIS_MEANINGS: Record<DesignAxis, string> = {
  groups: 'values of G, the number of groups; each point gets a new grouping',
  subarraySize: 'values of M, the subarray size; each point gets a new grouping',
  phaseBits: 'bits of the phase shifters, or ideal',
};

function shard(text: string): Shard {
  if (!/^\d+\/\d+$/.test(text)) throw new InvalidArgumentError('Give I/N, such as 2/8, with I from 1 to N.');
  const [index, count] = text.split('/').map(Number);
  return { index, count };
}

/** The flags that choose the trials, which `sweep` and `simulate` share. */
export const withTrialFlags = (command: Command): Command =>
  command
    .option(
      '--trials <n>',
      'trials at each point, counted over all shards',
      wholeNumber,
      SWEEP_DEFAULTS.trials,
    )
    .addOption(seedOption('of the channels and the noise'))
    .option(
      '--shard <I/N>',
      'run only every Nth trial, starting with trial I; merge joins the shards',
      shard,
    );

export function withSweepFlags(command: Command): Command {
  withScenarioFlags(command, SWEPT_KEYS);
  for (const axis of DESIGN_AXIS_KEYS)
    command.option(`${AXIS_ROWS[axis].flag} <list>`, AXIS_MEANINGS[axis], numberList);
  command
    .option(
      '--beam <list>',
      `the beams to compare: any of ${BEAM_NAMES.join(', ')} (default: group-wise)`,
      nameList,
    )
    .option(
      '--symbols <n>',
      `the number of symbols that --beam swept takes (default: ${SWEEP_DEFAULTS.symbols})`,
      wholeNumber,
    )
    .addOption(weightsOption('it is measured as the beam named own'))
    .option(
      '--estimator <list>',
      `the estimators to compare: any of ${ESTIMATOR_IDS.join(', ')} (default: ${AUTOMATIC_ESTIMATOR})`,
      nameList,
    );
  return withTrialFlags(command)
    .addOption(jobsOption())
    .option('--resume <file>', 'continue from a partial or shorter JSON result of the same sweep');
}

export function settingsOf(flags: SweepFlags, channel: Channel | undefined): SweepRequest {
  const { beam: beams, estimator: estimators, symbols, trials, seed } = flags;
  const lists = recordOf(
    DESIGN_AXIS_KEYS,
    (axis) => valueOfFlag(flags, AXIS_ROWS[axis].flag) as number[] | undefined,
  );
  return {
    ...scenarioSettingsOf<SweepSettings>(flags),
    ...lists,
    channel,
    beams,
    symbols,
    estimators,
    trials,
    seed,
  };
}
