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

/** The scenario's settings and the other axes are there too, each under its flag's name. */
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
  groups: 'G; each point gets a new grouping',
  subarraySize: 'M; each point gets a new grouping',
  phaseBits: 'bits of the phase shifters, or ideal',
};

function shard(text: string): Shard {
  if (!/^\d+\/\d+$/.test(text)) throw new InvalidArgumentError('Give I/N, such as 2/8, with I from 1 to N.');
  const [index, count] = text.split('/').map(Number);
  return { index, count };
}

/** Which trials there are. */
export const withTrialFlags = (command: Command): Command =>
  command
    .option('--trials <n>', 'for each point, over all shards', wholeNumber, SWEEP_DEFAULTS.trials)
    .addOption(seedOption('of the channels and the noise'))
    .option('--shard <I/N>', 'take every Nth trial, from the Ith; merge joins the results', shard);

export function withSweepFlags(command: Command): Command {
  withScenarioFlags(command, SWEPT_KEYS);
  for (const axis of DESIGN_AXIS_KEYS)
    command.option(`${AXIS_ROWS[axis].flag} <list>`, AXIS_MEANINGS[axis], numberList);
  command
    .option('--beam <list>', `of ${BEAM_NAMES.join(', ')} (default: group-wise)`, nameList)
    .option(
      '--symbols <n>',
      `how many the beam swept takes (default: ${SWEEP_DEFAULTS.symbols})`,
      wholeNumber,
    )
    .addOption(weightsOption('which joins the beams as own'))
    .option(
      '--estimator <list>',
      `of ${ESTIMATOR_IDS.join(', ')} (default: ${AUTOMATIC_ESTIMATOR})`,
      nameList,
    );
  return withTrialFlags(command)
    .addOption(jobsOption())
    .option('--resume <file>', 'go on from the JSON result of the same sweep, partial or shorter');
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
